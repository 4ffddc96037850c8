/**
 * Finds points that satisfy a tree's constraints, and proves that they do.
 *
 * <ul>
 *   <li>An <em>assembly</em> is the programs of a tree's subfunctions, seen as one objective and one list of
 *       <em>rows</em>, the constraints.
 *   <li>A <em>lead</em> is a point that the search suggests. To <em>dive</em> is to fix its integers one by one, and to
 *       <em>land</em> is to move a point that is nearly feasible to one that is provably so.
 * </ul>
 *
 * <p>Can make a bound false: {@code Assembly}, {@code Feasibility} and {@code Existence}. The rest only guess.
 * Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.feasible;

import org.jspecify.annotations.NullMarked;
