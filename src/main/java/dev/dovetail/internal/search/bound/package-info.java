/**
 * Turns what is known of single boxes into bounds on a whole tree, and discards the boxes that those rule out. Every
 * line that feeds a bound rounds outward, and has its argument beside it.
 *
 * <ul>
 *   <li>A <em>pass</em> scans one list. A <em>sweep</em> is a pass over every list: <em>up</em>, from the leaves to the
 *       root, gives the lower bound; <em>down</em> gives each box its total.
 *   <li>A box's <em>total</em> is its own bound, plus what the other side of each joint says of its cell.
 *   <li>A <em>joint</em> is a common variable, or a few, where the sides of its holders meet.
 *   <li>A <em>cell</em> is an interval of a common variable's range; see the package {@code index}.
 *   <li>A <em>slab</em> is a linear function of a box's common variables, with limits that its constraints imply.
 *   <li>A <em>cutoff</em> is a value that a subfunction cannot exceed at a minimizer.
 * </ul>
 *
 * <p>Every class here can make a bound false, but {@code Multiples} and {@code Losses}, which only choose. Internal: it
 * may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search.bound;

import org.jspecify.annotations.NullMarked;
