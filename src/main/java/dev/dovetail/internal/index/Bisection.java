package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

/** Where an interval is cut. It depends on the ends alone, so all subfunctions cut a variable alike. */
public final class Bisection {
    /** An interval whose ends differ by more than this factor is cut at their geometric mean. */
    private static final double SKEW = 0x1p16;

    /** Below this size, an interval from zero also shrinks geometrically. */
    private static final double MINUTE = 0x1p-64;

    private Bisection() {}

    /** A point strictly inside the interval; or, if there is no such double, one that is not. */
    public static double point(double lo, double hi) {
        double width = hi - lo;
        return width < SKEW / 2 && width > MINUTE && lo * hi >= 0 ? lo + 0.5 * width : unusualPoint(lo, hi);
    }

    private static double unusualPoint(double lo, double hi) {
        if (hi <= 0 && lo < 0) {
            return 0 - unusualPoint(-hi, -lo);
        }
        if (lo < 0) {
            return hi - lo > SKEW * SKEW || Math.max(-lo, hi) > SKEW * Math.min(-lo, hi) ? 0 : 0.5 * lo + 0.5 * hi;
        }
        if (hi == INF) {
            return Math.min(lo < 0.5 ? 1 : lo * Math.max(16, lo > SKEW ? lo : 0), Double.MAX_VALUE);
        }
        double from = Math.max(lo, hi < MINUTE ? Double.MIN_VALUE : 1);
        return hi > SKEW * from ? Math.sqrt(from) * Math.sqrt(hi) : lo + 0.5 * (hi - lo);
    }

    public static boolean isDivisible(double lo, double hi) {
        return Math.nextUp(lo) < hi;
    }
}
