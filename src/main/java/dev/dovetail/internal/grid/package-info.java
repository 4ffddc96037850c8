/**
 * Solves a tree on a grid, without proof, to guess a good point and the exchange functions of its cuts.
 *
 * <ul>
 *   <li>A <em>valley</em> is a local minimum among samples.
 *   <li>A <em>message</em> is what one side of a common variable is worth along it. A <em>link</em> is a subfunction
 *       with the messages that it hears, its <em>costs</em>.
 *   <li>A <em>pass</em> sweeps from the leaves to the root and back. Each has more points in the lowest valleys of the
 *       last.
 *   <li>The <em>slack</em> of a variable's value is what the whole tree loses by taking that value.
 * </ul>
 *
 * <p>No class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.grid;

import org.jspecify.annotations.NullMarked;
