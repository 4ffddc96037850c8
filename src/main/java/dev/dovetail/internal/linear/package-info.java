/**
 * Small dense linear algebra, for the rules that use second derivatives.
 *
 * <p>Can make a bound false: {@code Curvatures}, which proves that an interval matrix lies above a convex one. {@code
 * Dense}, {@code Echelon} and {@code BoxQuadratic} only supply guesses, which their callers certify. Internal: it may
 * change in any release.
 */
@NullMarked
package dev.dovetail.internal.linear;

import org.jspecify.annotations.NullMarked;
