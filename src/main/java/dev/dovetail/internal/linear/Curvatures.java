package dev.dovetail.internal.linear;

import static dev.dovetail.internal.interval.Rounding.ULP;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Rounding;

/**
 * Puts a convex quadratic form under every symmetric matrix H within {@code middle +- radius}, with a proof.
 *
 * <p>For any L, {@code z'Hz = |L'z|^2 + z'Ez} with {@code E = H - LL'}. As {@code 2|z_i z_j| <= z_i^2 + z_j^2}, the
 * last term is at least the sum of {@code z_i^2 * excess_i}, where {@code excess_i = E_ii - sum of |E_ij| over j != i}.
 * L is chosen in plain doubles; only the excesses are bounded with care.
 */
public final class Curvatures {
    /** The matrices, in full, by rows of length n. */
    public final double[] middle;

    public final double[] radius;

    /** L, in the lower triangle. */
    public final double[] factor;

    /** The matrix of which L is the Cholesky factor, in full. */
    public final double[] convex;

    /** A lower bound on each row's excess. If all are positive, every H is positive definite. */
    public final double[] excess;

    public Curvatures(int capacity) {
        middle = new double[capacity * capacity];
        radius = new double[capacity * capacity];
        factor = new double[capacity * capacity];
        convex = new double[capacity * capacity];
        excess = new double[capacity];
    }

    /** Sets an entry and its mirror image to an interval times a scale, which may be off by two roundings. */
    public void set(int i, int j, int n, double lo, double hi, double scale) {
        double centre = (0.5 * lo + 0.5 * hi) * scale;
        double reach = ((0.5 * hi - 0.5 * lo) + 4 * ULP * Enclosure.magnitude(lo, hi) + Rounding.TINY) * scale;
        middle[i * n + j] = centre;
        middle[j * n + i] = centre;
        radius[i * n + j] = reach;
        radius[j * n + i] = reach;
    }

    /** Finds L and the excesses. False if the data are not finite, or if {@code definite} and H might not be. */
    public boolean decompose(int n, boolean definite) {
        double deficit = 0;
        System.arraycopy(middle, 0, convex, 0, n * n);
        for (int i = 0; i < n; i++) {
            double spread = 0;
            double size = 0;
            for (int j = 0; j < n; j++) {
                spread += radius[i * n + j];
                size += Math.abs(middle[i * n + j]) + Math.sqrt(Math.abs(middle[i * n + i] * middle[j * n + j]));
            }
            convex[i * n + i] -= spread + 8 * (n + 2) * ULP * (size + spread) + 4 * Rounding.TINY;
            double others = -Math.abs(middle[i * n + i]);
            for (int j = 0; j < n; j++) {
                others += Math.abs(middle[i * n + j]);
            }
            deficit = Math.max(deficit, others - convex[i * n + i]);
        }
        double shift = 0;
        for (int attempt = 0; !Dense.cholesky(convex, shift, n, factor); attempt++) {
            if (definite || attempt == 4) {
                return false;
            }
            // Gershgorin's bound always works, and a fraction of it often does.
            shift = 1.001 * deficit / (1 << (6 - 2 * attempt)) + 1e-200;
        }
        boolean positive = true;
        for (int i = 0; i < n; i++) {
            convex[i * n + i] += shift;
            excess[i] = excess(i, n);
            positive &= excess[i] > 0;
        }
        return positive || !definite;
    }

    private double excess(int i, int n) {
        double sum = 0;
        double size = 0;
        for (int j = 0; j < n; j++) {
            double rest = middle[i * n + j];
            size += Math.abs(rest) + radius[i * n + j];
            for (int k = Math.min(i, j); k >= 0; k--) {
                double product = factor[i * n + k] * factor[j * n + k];
                rest -= product;
                size += Math.abs(product);
            }
            sum += (i == j ? rest : -Math.abs(rest)) - radius[i * n + j];
        }
        return Rounding.safelyBelow(sum, size, 2 * n + 3);
    }
}
