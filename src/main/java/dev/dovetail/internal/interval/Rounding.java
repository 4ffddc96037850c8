package dev.dovetail.internal.interval;

/**
 * Directed rounding, which Java lacks: each method rounds to nearest, finds the sign of the error exactly, and steps
 * one double outward only if it must. Exact results stay exact. A NaN result becomes the infinity on the safe side.
 */
public final class Rounding {
    public static final double INF = Double.POSITIVE_INFINITY;

    /** Twice the unit roundoff. {@code |s| * ULP} is at least the gap between a normal {@code s} and its neighbours. */
    public static final double ULP = 0x1p-52;

    /** Far above any error from underflow, and normal, since subnormal operands are slow on many processors. */
    public static final double TINY = 0x1p-1000;

    private static final double SPLITTER = 0x1p27 + 1;

    private Rounding() {}

    public static double addDown(double a, double b) {
        double s = a + b;
        // Knuth's two-sum: the error is exact, or NaN after an overflow, which takes the safe branch.
        double part = s - a;
        double error = (a - (s - part)) + (b - part);
        return error >= 0 ? s : below(s);
    }

    public static double addUp(double a, double b) {
        return 0 - addDown(-a, -b);
    }

    public static double subDown(double a, double b) {
        return addDown(a, -b);
    }

    public static double subUp(double a, double b) {
        return addUp(a, -b);
    }

    /** Zero times infinity is zero: an infinite end stands for large real numbers. */
    public static double mulDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double p = a * b;
        if (p == 0 && (a > 0) == (b > 0)) {
            return 0;
        }
        double size = Math.abs(p);
        return size > 0x1p-900 && size < 0x1p1000 && productError(a, b, p) >= 0 ? p : below(p);
    }

    public static double mulUp(double a, double b) {
        return 0 - mulDown(-a, b);
    }

    /** The divisor is not zero. */
    public static double divDown(double a, double b) {
        if (b < 0) {
            return divDown(-a, -b);
        }
        double q = a / b;
        if (q == 0 && (a >= 0 || b == INF)) {
            return 0;
        }
        return q < INF && mulUp(q, b) <= a ? q : below(q);
    }

    public static double divUp(double a, double b) {
        return 0 - divDown(-a, b);
    }

    public static double sqrtDown(double a) {
        double r = Math.sqrt(a);
        return r < INF && mulUp(r, r) <= a ? r : Math.nextDown(r);
    }

    public static double sqrtUp(double a) {
        double r = Math.sqrt(a);
        return mulDown(r, r) >= a ? r : Math.nextUp(r);
    }

    /** The next double down; minus infinity for NaN. */
    public static double below(double x) {
        return Double.isNaN(x) ? -INF : Math.nextDown(x);
    }

    /** The next double up; infinity for NaN. */
    public static double above(double x) {
        return Double.isNaN(x) ? INF : Math.nextUp(x);
    }

    /**
     * A lower bound on a real number, given its value after a few operations rounded to nearest.
     *
     * <p>If no term passes through more than {@code roundings} roundings, the error is at most {@code roundings * u *
     * magnitude} to first order (Higham, Accuracy and Stability of Numerical Algorithms, lemma 3.1). Twice that, and
     * one more, covers the higher orders and this subtraction; {@link #TINY} covers products that underflow, provided
     * that they are not scaled up afterwards.
     *
     * @param magnitude the sum of the absolute values of the terms
     */
    public static double safelyBelow(double value, double magnitude, int roundings) {
        double bound = value - (magnitude * ((roundings + 1) * ULP) + TINY);
        return bound < INF ? bound : -INF;
    }

    /** A weight from 0 to 1 near the given one, such that 1 less it is exact. NaN becomes a half. */
    public static double share(double wanted) {
        return Double.isNaN(wanted) ? 0.5 : Math.min(Math.max(Math.rint(wanted * 0x1p50) * 0x1p-50, 0), 1);
    }

    /** Dekker's exact {@code a * b - p}, for a product far from underflow; NaN if splitting overflows. */
    private static double productError(double a, double b, double p) {
        double ca = SPLITTER * a;
        double aHigh = ca - (ca - a);
        double aLow = a - aHigh;
        double cb = SPLITTER * b;
        double bHigh = cb - (cb - b);
        double bLow = b - bHigh;
        return (((aHigh * bHigh - p) + aHigh * bLow) + aLow * bHigh) + aLow * bLow;
    }
}
