/**
 * Bounds a fit on a box without splitting its linear variables, which is known as variable projection.
 *
 * <p>A fit's residuals are {@code r = g(t) + b_1 f_1(t) + ... + b_p f_p(t)}, with an entry for each row. The b are the
 * linear variables, or <em>coefficients</em>; the f and the offset g are the <em>parts</em>; and t stands for the other
 * variables. For one box:
 *
 * <ol>
 *   <li>{@code Linearization} encloses each part between two planes in t.
 *   <li>{@code Surrogate} finds the best fit that those planes allow. Its residuals are the <em>multipliers</em> u.
 *   <li>{@code Coefficients} proves how far the b can be from that fit's, and so gives them ranges if they had none.
 *   <li>{@code DualBound} proves a bound from {@code |r|^2 = 2u'r - |u|^2 + |r - u|^2}, which is true of any u.
 * </ol>
 *
 * <p>The bound loses only the curvature of the parts, however ill-conditioned the fit is. Where two parts become the
 * same, {@code Confluence} puts a derivative in place of one. Near the best fit, {@code Cancellation} wins most of the
 * curvature back.
 *
 * <p>Can make a bound false: all but {@code Surrogate} and {@code Blame}. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.projection;

import org.jspecify.annotations.NullMarked;
