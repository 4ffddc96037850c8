/**
 * Holds the objective exactly, and rewrites it for tighter enclosures without changing its value or its domain.
 *
 * <ul>
 *   <li>A <em>node</em> is a piece of the formula as the user wrote it.
 *   <li>A <em>term</em> is a piece of its normal form, in which equal pieces are one object and like terms are
 *       collected.
 *   <li>A <em>problem</em> is the variables, their bounds and the objective. Its <em>fingerprint</em> identifies it in
 *       a checkpoint.
 * </ul>
 *
 * <p>Numbers are exact fractions, and nothing here recurses over a whole formula, so depth is no limit.
 *
 * <p>Every class here can make a bound false, except {@code Formula} and {@code Transcript}, which only print.
 * Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.expr;

import org.jspecify.annotations.NullMarked;
