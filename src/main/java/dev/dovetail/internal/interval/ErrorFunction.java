package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

/**
 * erf and erfc at a point, with their errors in units of u = 2^-53. Let a = |x| and s = a^2. Both paths use these
 * formulas, with an exponential that errs by at most 20 u, and by s u more for the rounding of s.
 *
 * <ul>
 *   <li>Up to a = 2, {@code erf(a) = 2/sqrt(pi) * a * exp(-s) * sum of (2s)^n / (2n+1)!!}. The terms after n = 32 are
 *       under 0.01 u of the sum. All are positive, and term n passes through 4n+1 roundings. The mean n, weighted by
 *       the terms, is at most s, because the sum is exp(s) times a falling function of s. The constant and the products
 *       add 4 u, which makes (5s + 25) u.
 *   <li>Beyond, {@code erfc(a) = exp(-s) / (sqrt(pi) * t)}, with Laplace's fraction {@code t = a + (1/2)/(a + (2/2)/(a
 *       + ...))}. Consecutive depths lie on either side of t, and their ratio falls as a grows. It is within 0.07 u of
 *       1 at depth 64 for a = 2, and at depth 26 for a = 4. Level k passes on at most k/(k+8) of the error below it, so
 *       rounding adds under 2 u, and the total is (s + 26) u.
 * </ul>
 */
final class ErrorFunction {
    /** Where the series hands over to the fraction. */
    static final double SWITCH = 2;

    /** Beyond this, erfc is too near underflow, and is only known to lie between 0 and its value here. */
    static final double LIMIT = 26;

    static final int DEPTH = 64;

    /** In s, with the leading coefficient first. */
    static final double[] SERIES = series();

    private static final int SHALLOW_DEPTH = 26;
    private static final double TWO_OVER_ROOT_PI = 1.1283791670955126;

    private ErrorFunction() {}

    private static double[] series() {
        double[] coefficients = new double[33];
        coefficients[32] = 1;
        for (int n = 1; n <= 32; n++) {
            coefficients[32 - n] = 2 * coefficients[33 - n] / (2 * n + 1);
        }
        return coefficients;
    }

    static void enclose(double lo, double hi, boolean complement, Enclosure out) {
        out.set(at(complement ? hi : lo, complement, -1), at(complement ? lo : hi, complement, 1));
    }

    /** A bound on the given side, -1 or 1; or for side 0, the value. */
    static double at(double x, boolean complement, double side) {
        double a = Math.min(Math.abs(x), LIMIT);
        double factor = a <= SWITCH ? 0 : a;
        if (a <= SWITCH) {
            for (double coefficient : SERIES) {
                factor = factor * (a * a) + coefficient;
            }
        } else {
            for (int k = a < 4 ? DEPTH : SHALLOW_DEPTH; k > 0; k--) {
                factor = a + 0.5 * k / factor;
            }
        }
        return assemble(x, Math.exp(-a * a), factor, complement, side);
    }

    /** @param factor the series or the fraction, as the size of x decides */
    static double assemble(double x, double exponential, double factor, boolean complement, double side) {
        double a = Math.min(Math.abs(x), LIMIT);
        if (a == 0) {
            return complement ? 1 : 0;
        }
        boolean near = a <= SWITCH;
        double part =
                near ? TWO_OVER_ROOT_PI * exponential * factor * a : 0.5 * TWO_OVER_ROOT_PI * exponential / factor;
        double error = a == LIMIT ? 2 * part : part * (((near ? 3 : 1) * a * a + 16) * ULP) + Math.min(a, TINY);

        // erf(x) is whole + signed, and erfc(x) is 1 less both. The integers combine exactly; 4 u covers the last sums.
        double whole = near ? 0 : Math.signum(x);
        double signed = near == (x > 0) ? part : -part;
        double value = complement ? (1 - whole) - signed : whole + signed;
        double bound = value + side * (error + 2 * ULP * Math.abs(value));
        return Math.min(Math.max(bound, complement ? 0 : -1), complement ? 2 : 1);
    }
}
