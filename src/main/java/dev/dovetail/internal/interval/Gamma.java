package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.ULP;

/** The gamma function, its logarithm and that one's derivatives, for positive arguments. Errors are in u = 2^-53. */
final class Gamma {
    /** {@code lgamma(x)} is found from {@code lgamma(x + SHIFT)}, where Stirling's series is accurate. */
    static final int SHIFT = 8;

    /** Up to here, the product of the shift cannot overflow. Beyond, no shift is needed. */
    static final double LARGEST_SHIFTED = 1e30;

    /** Up to here, Stirling's series cannot overflow. */
    private static final double LARGEST = 1e305;

    /** lgamma is convex. Its minimum lies between the first two, and is just above the third. */
    private static final double TURN_LO = 1.461632144968362;

    private static final double TURN_HI = 1.461632144968363;
    private static final double LEAST = -0.1214862905358497;

    private static final double HALF_LN_TWO_PI = 0.9189385332046728;

    /** The Bernoulli numbers B2, B4, ..., B18. */
    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510, 43867.0 / 798
    };

    /** Stirling's series up to B16, in 1/z^2, with the leading coefficient first. */
    static final double[] STIRLING = stirling();

    /** 22! is the last factorial that is a double. */
    private static final int LARGEST_EXACT = 23;

    private Gamma() {}

    private static double[] stirling() {
        double[] coefficients = new double[8];
        for (int j = 1; j <= 8; j++) {
            coefficients[8 - j] = BERNOULLI[j - 1] / (2 * j * (2 * j - 1));
        }
        return coefficients;
    }

    static void gamma(double lo, double hi, Enclosure out) {
        if (lo == hi && lo >= 1 && lo <= LARGEST_EXACT && Math.rint(lo) == lo) {
            out.set(factorial((int) lo - 1), factorial((int) lo - 1));
            return;
        }
        lgamma(lo, hi, out);
        byte level = out.regularity;
        if (!out.isEmpty()) {
            Exponentials.exp(out.lo, out.hi, out);
            out.regularity = level;
        }
    }

    private static double factorial(int n) {
        double product = 1;
        for (int k = 2; k <= n; k++) {
            product *= k;
        }
        return product;
    }

    static void lgamma(double lo, double hi, Enclosure out) {
        if (hi <= 0) {
            out.setEmpty();
            return;
        }
        out.set(
                holdsMinimum(lo, hi) ? LEAST : lgamma(Math.min(lo > TURN_HI ? lo : hi, LARGEST), -1),
                lo <= 0 || hi > LARGEST
                        ? INF
                        : Math.max(lo > TURN_HI ? LEAST : lgamma(lo, 1), hi < TURN_LO ? LEAST : lgamma(hi, 1)),
                lo > 0 ? Regularity.SMOOTH : Regularity.PARTIAL);
    }

    private static boolean holdsMinimum(double lo, double hi) {
        return lo <= TURN_HI && hi >= TURN_LO;
    }

    /** A lower bound on lgamma over [lo, hi], given lower bounds at the ends. */
    static double least(double lo, double hi, double atLo, double atHi) {
        return holdsMinimum(lo, hi) ? LEAST : Math.min(atLo, atHi);
    }

    /** A bound on the given side, -1 or 1, for a positive x up to {@link #LARGEST}; or for side 0, the value. */
    static double lgamma(double x, double side) {
        if (x == 1 || x == 2) {
            return 0;
        }
        int shift = x <= LARGEST_SHIFTED ? SHIFT : 0;
        double product = 1;
        for (int k = 0; k < shift; k++) {
            product *= x + k;
        }
        double z = x + shift;
        double series = 0;
        for (double coefficient : STIRLING) {
            series = series * (1 / (z * z)) + coefficient;
        }
        return assemble(z, Math.log(z), series, Math.log(product), side);
    }

    /**
     * {@code lgamma(x) = (z - 1/2) ln z - z + ln(2 pi)/2 + series/z - ln(x (x+1) ... (z-1))}, for z of at least 8.
     *
     * <p>Let the size be {@code z ln z} plus that of the last logarithm. The logarithms err by at most 20 u of it, the
     * rounding of z by 1 u, and the five other operations by 1 u each. The product adds 14 u; it is exact while it is
     * subnormal, since its other factors are then integers. The constant and the series add 3 u, of which the first
     * term left out, which bounds all the rest, is 0.8 u. The size is above 16, so that is under 28 u of it, and we
     * take 32.
     */
    static double assemble(double z, double lnZ, double series, double lnProduct, double side) {
        double value = ((z - 0.5) * lnZ - z) + (HALF_LN_TWO_PI + series / z) - lnProduct;
        return value + side * (16 * ULP) * (z * lnZ + Math.abs(lnProduct));
    }

    /** The derivative of order n+1 of lgamma. It is {@code (-1)^(n+1) n!} times {@link #zeta}, which falls. */
    static void polygamma(double lo, double hi, int n, Enclosure out) {
        if (hi <= 0) {
            out.setEmpty();
            return;
        }
        // Below this, a power could overflow. Raising x only lowers the lower bound.
        double smallest = Math.scalb(1.0, -1000 / (n + 1));
        double least = zeta(n + 1, Math.max(hi, smallest), -1);
        double most = lo < smallest ? INF : zeta(n + 1, lo, 1);
        double scale = n % 2 == 0 ? -factorial(n) : factorial(n);
        Arithmetic.mul(n > 0 ? Math.max(least, 0) : least, most, scale, scale, out);
        out.regularity = lo > 0 ? Regularity.SMOOTH : Regularity.PARTIAL;
    }

    static double polygamma(double x, int n) {
        return (n % 2 == 0 ? -factorial(n) : factorial(n)) * zeta(n + 1, x, 0);
    }

    /**
     * Hurwitz's sum of {@code (x+k)^-s} over all k, or for s = 1 minus the digamma function: some terms as they are,
     * and the rest by Euler and Maclaurin. The summand's derivatives alternate in sign, so the first term left out
     * bounds the remainder. No term passes through more than 3s + 100 roundings, if the logarithm's error counts as 20.
     */
    private static double zeta(int s, double x, double side) {
        double sum = 0;
        int direct = x > 20 ? 0 : 10 + s;
        for (int k = 0; k < direct; k++) {
            sum += power(1 / (x + k), s);
        }
        double z = x + direct;
        double r = 1 / z;
        double integral = s == 1 ? -Math.log(z) : power(r, s - 1) / (s - 1);
        sum += 0.5 * power(r, s);
        double size = sum + Math.abs(integral);
        sum += integral;
        double factor = 0.5 * s * power(r, s + 1);
        for (int j = 1; j < BERNOULLI.length; j++) {
            sum += BERNOULLI[j - 1] * factor;
            size += Math.abs(BERNOULLI[j - 1] * factor);
            factor *= r * r * ((s + 2.0 * j - 1) * (s + 2 * j) / ((2 * j + 1) * (2 * j + 2)));
        }
        double remainder = 2 * BERNOULLI[BERNOULLI.length - 1] * factor;
        return side == 0 ? sum : -side * Rounding.safelyBelow(-side * sum - remainder, size + remainder, 3 * s + 101);
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int k = 0; k < exponent; k++) {
            product *= base;
        }
        return product;
    }
}
