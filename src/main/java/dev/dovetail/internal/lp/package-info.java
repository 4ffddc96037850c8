/**
 * Small linear programs, solved in plain doubles and proved afterwards from their multipliers.
 *
 * <ul>
 *   <li>A <em>polytope</em> is a range for each <em>column</em>, and <em>rows</em>: sums of columns, each of which lies
 *       between two <em>sides</em>.
 *   <li>A <em>multiplier</em> is the weight of a row in a proof. Any multipliers prove something, so the simplex
 *       method, which looks for the best, needs no care.
 * </ul>
 *
 * <p>Can make a bound false: {@code Affine}, {@code Polytope} and {@code Proof}. Internal: it may change in any
 * release.
 */
@NullMarked
package dev.dovetail.internal.lp;

import org.jspecify.annotations.NullMarked;
