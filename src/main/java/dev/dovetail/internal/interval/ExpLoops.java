package dev.dovetail.internal.interval;

import java.util.Arrays;

/**
 * The exponential, the logarithm and their kin on the batch path. Errors are in units of u = 2^-53. A side of 0 gives
 * the value with no widening.
 */
final class ExpLoops {
    /** Up to this size of argument, the exponential is a normal double. */
    static final double EXP_LIMIT = 700;

    private static final double LN2_HEAD = 0x1.62e42feep-1;
    private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;
    private static final double LN2 = LN2_HEAD + LN2_TAIL;
    private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    private static final double[] EXP_SERIES = new double[14];
    private static final double[] EXPM1_SERIES = new double[14];
    private static final double[] ATANH_SERIES = new double[11];

    static {
        double factorial = 1;
        for (int j = 0; j < 14; j++) {
            EXP_SERIES[13 - j] = 1 / factorial;
            factorial *= j + 1;
            EXPM1_SERIES[13 - j] = 1 / factorial;
        }
        for (int j = 0; j < 11; j++) {
            ATANH_SERIES[10 - j] = 2.0 / (2 * j + 1);
        }
    }

    private final double[] exponent = new double[Lanes.WIDTH];
    private final double[] reduced = new double[Lanes.WIDTH];
    private final double[] square = new double[Lanes.WIDTH];
    private final double[] shifted = new double[Lanes.WIDTH];

    /**
     * Bounds {@code exp(x) = 2^k exp(r)} on the given side, -1 or 1. LN2_HEAD has 32 bits, so only the last subtraction
     * of the reduction rounds (0.3 u). For |r| below 0.3466 the series to degree 13 leaves 0.06 u, and the term of
     * degree j passes through at most 2j+2 roundings, which sums to 3.9 u, or 5.5 u of the result. Widening takes 8 u.
     */
    void exp(double[] x, double side, double[] r, int n) {
        octaves(x, exponent, n);
        reduce(x, exponent, reduced, n);
        Loops.polynomial(reduced, EXP_SERIES, r, n);
        rescale(exponent, 1 + side * 0x1p-50, r, n);
    }

    /**
     * Bounds {@code expm1(x) = 2^k expm1(r) + (2^k - 1)}. The series of {@code expm1(r)/r} to degree 13 leaves 0.01 u,
     * its roundings sum to 3.5 u of it, and the product adds 1 u. The reduction, which is exact for k = 0, adds at most
     * 2.1 u of the result. The first term is at most 1.5 times as large as the result and the second 2.5 times, so with
     * the two sums that is under 13 u. Widening takes 16 u, and keeps {@code expm1(0) = 0}. The caller redoes subnormal
     * results.
     */
    void expm1(double[] x, double side, double[] r, int n) {
        octaves(x, exponent, n);
        reduce(x, exponent, reduced, n);
        Loops.polynomial(reduced, EXPM1_SERIES, r, n);
        Loops.times(r, reduced, r, n);
        Arrays.fill(square, 0, n, 1);
        rescale(exponent, 1, square, n);
        addOctaves(square, side * 0x1p-49, r, n);
    }

    private static void addOctaves(double[] power, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double sum = power[i] * r[i] + (power[i] - 1);
            r[i] = sum + Math.abs(sum) * outward;
        }
    }

    /**
     * Bounds {@code log1p(x) = ln(w) + log1p(d)}, where w is 1 + x rounded and {@code d = (x - (w - 1))/w}. For x above
     * -1 and up to 2^52 both differences are exact, and |d| is at most u and at most |x|. The logarithm, which is at
     * most twice as large as the result, has 11 u; taking d for {@code log1p(d)}, the quotient and the sum have under 4
     * u together. Widening takes 32 u. The caller redoes subnormal results.
     */
    void log1p(double[] x, double side, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            shifted[i] = 1 + x[i];
        }
        ln(shifted, 0, r, n);
        correct(x, shifted, side * 0x1p-48, r, n);
    }

    private static void correct(double[] x, double[] w, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double sum = r[i] + (x[i] - (w[i] - 1)) / w[i];
            r[i] = sum + Math.abs(sum) * outward;
        }
    }

    /**
     * Bounds the cube root of a normal x. {@code exp(ln|x| / 3)} is within 1e-12 of it, and one step of Newton's method
     * squares that. The step's quotient has 2 u and a third of the weight, and its sum and division 1 u each. Widening
     * takes 8 u.
     */
    void cbrt(double[] x, double side, double[] r, int n) {
        Loops.magnitude(x, x, shifted, n);
        ln(shifted, 0, r, n);
        for (int i = 0; i < n; i++) {
            shifted[i] = r[i] * (1.0 / 3);
        }
        exp(shifted, 0, r, n);
        newtonStep(x, side * 0x1p-50, r, n);
    }

    private static void newtonStep(double[] x, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double root = (2 * Math.copySign(r[i], x[i]) + x[i] / (r[i] * r[i])) / 3;
            r[i] = root + Math.abs(root) * outward;
        }
    }

    private static void octaves(double[] x, double[] k, int n) {
        for (int i = 0; i < n; i++) {
            k[i] = Math.rint(x[i] * (1 / LN2));
        }
    }

    private static void reduce(double[] x, double[] k, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = (x[i] - k[i] * LN2_HEAD) - k[i] * LN2_TAIL;
        }
    }

    /** Adding 2^52 leaves the biased exponent in the low bits, with no conversion to an integer. */
    private static void rescale(double[] k, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(k[i] + (0x1p52 + 1023)) << 52;
            r[i] = r[i] * outward * Double.longBitsToDouble(bits);
        }
    }

    /**
     * Bounds {@code ln(x) = k ln 2 + 2 atanh(s)} for a normal x, with {@code s = (m-1)/(m+1)} and m within a factor
     * sqrt(2) of 1. Relative to the second term, s errs by 2.1 u, the series to degree 21 by 0.01 u, and its evaluation
     * by 3.2 u. That term is no larger than the result, and the first, with 2 u, at most twice as large. With the sum
     * that is under 11 u of the result. Widening takes 16 u, and keeps {@code ln(1) = 0}.
     */
    void ln(double[] x, double side, double[] r, int n) {
        split(x, exponent, reduced, n);
        ratio(reduced, n);
        Loops.times(reduced, reduced, square, n);
        Loops.polynomial(square, ATANH_SERIES, r, n);
        assemble(exponent, reduced, side * 0x1p-49, r, n);
    }

    private static void split(double[] x, double[] k, double[] m, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(x[i]);
            long octave = (bits - SQRT_HALF_BITS) >> 52;
            k[i] = (double) octave;
            m[i] = Double.longBitsToDouble(bits - (octave << 52));
        }
    }

    private static void ratio(double[] m, int n) {
        for (int i = 0; i < n; i++) {
            m[i] = (m[i] - 1) / (m[i] + 1);
        }
    }

    private static void assemble(double[] k, double[] s, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double sum = k[i] * LN2 + s[i] * r[i];
            r[i] = sum + Math.abs(sum) * outward;
        }
    }
}
