package dev.dovetail.internal.interval;

/** The exponential and the logarithm on the batch path. Errors are in units of u = 2^-53. */
final class ExpLoops {
    /** Up to this size of argument, the exponential is a normal double. */
    static final double EXP_LIMIT = 700;

    private static final double LN2_HEAD = 0x1.62e42feep-1;
    private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;
    private static final double LN2 = LN2_HEAD + LN2_TAIL;
    private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    private static final double[] EXP_SERIES = new double[14];
    private static final double[] ATANH_SERIES = new double[11];

    static {
        double factorial = 1;
        for (int j = 0; j < 14; j++) {
            EXP_SERIES[13 - j] = 1 / factorial;
            factorial *= j + 1;
        }
        for (int j = 0; j < 11; j++) {
            ATANH_SERIES[10 - j] = 2.0 / (2 * j + 1);
        }
    }

    private final double[] exponent = new double[Lanes.WIDTH];
    private final double[] reduced = new double[Lanes.WIDTH];
    private final double[] square = new double[Lanes.WIDTH];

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
