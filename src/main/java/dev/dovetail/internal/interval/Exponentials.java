package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;

/** Exponentials, logarithms, real powers and the hyperbolic functions, on one interval at a time. */
final class Exponentials {
    /** Just below -1/e, the minimum of {@code x * ln(x)}. */
    private static final double XLNX_MINIMUM = -0.3678794411714424;

    private Exponentials() {}

    /**
     * A lower bound from a result of {@link Math}. Its stated errors are at most 2.5 ulp of the exact value, which is
     * at most 5 ulp of the computed one. The inverse hyperbolic functions below feed {@code log1p}, whose condition
     * number is below 1, with a relative error under 6 * 2^-53, so they are within 8 ulp. Ten covers all, and this
     * subtraction.
     */
    static double down(double value) {
        double finite = Math.min(value, Double.MAX_VALUE);
        return finite - 10 * Math.ulp(finite);
    }

    static double up(double value) {
        return -down(-value);
    }

    /** Bounds a rising function through the origin from its values at the ends, keeping signs and zeros. */
    static void throughOrigin(double lo, double hi, double atLo, double atHi, Enclosure out) {
        out.set(lo >= 0 ? Math.max(down(atLo), 0) : down(atLo), hi <= 0 ? Math.min(up(atHi), 0) : up(atHi));
    }

    static void exp(double lo, double hi, Enclosure out) {
        out.set(Math.max(down(Math.exp(lo)), lo >= 0 ? 1 : 0), Math.min(up(Math.exp(hi)), hi <= 0 ? 1 : INF));
    }

    static void ln(double lo, double hi, Enclosure out) {
        if (hi <= 0) {
            out.setEmpty();
            return;
        }
        throughOrigin(lo - 1, hi - 1, Math.log(Math.max(lo, 0)), Math.log(hi), out);
        out.regularity = lo > 0 ? Regularity.SMOOTH : Regularity.PARTIAL;
    }

    /** The function is convex, tends to 0 at 0, and has its minimum at 1/e. */
    static void xlnx(double lo, double hi, Enclosure out) {
        if (hi <= 0) {
            out.setEmpty();
            return;
        }
        double lower = 0;
        double upper = 0;
        if (lo > 0) {
            ln(lo, lo, out);
            lower = mulDown(lo, out.lo);
            upper = mulUp(lo, out.hi);
        }
        ln(hi, hi, out);
        boolean holdsMinimum = lo <= 0.3678794411714424 && hi >= 0.3678794411714422;
        out.set(
                holdsMinimum ? XLNX_MINIMUM : Math.min(lower, mulDown(hi, out.lo)),
                Math.max(upper, mulUp(hi, out.hi)),
                lo > 0 ? Regularity.SMOOTH : Regularity.PARTIAL);
    }

    /**
     * The power is monotone in each operand, so its extremes lie at corners. At 0^0 it encloses 1 but never claims to
     * be defined, which is true under either convention.
     */
    static void pow(double lo, double hi, double eLo, double eHi, Enclosure out) {
        if (hi < 0 || (hi == 0 && eHi < 0)) {
            out.setEmpty();
            return;
        }
        double base = Math.max(lo, 0);
        out.set(INF, 0);
        corner(base, eLo, out);
        corner(base, eHi, out);
        corner(hi, eLo, out);
        corner(hi, eHi, out);
        out.lo = Math.min(out.lo, Double.MAX_VALUE);
        out.regularity = lo == 0 && eLo <= 0 ? Regularity.PARTIAL : Arithmetic.closedEdge(lo, 0);
    }

    private static void corner(double base, double exponent, Enclosure out) {
        double value = base == 1 ? 1 : Math.pow(base + 0.0, exponent);
        boolean exact = base == 1 || base == 0 || exponent == 0;
        out.lo = Math.min(out.lo, exact ? value : Math.max(down(value), 0));
        out.hi = Math.max(out.hi, exact ? value : up(value));
    }

    static void cosh(double lo, double hi, Enclosure out) {
        double far = Enclosure.magnitude(lo, hi);
        out.set(Math.max(down(Math.cosh(Enclosure.mignitude(lo, hi))), 1), far == 0 ? 1 : up(Math.cosh(far)));
    }

    static void acosh(double lo, double hi, Enclosure out) {
        if (hi < 1) {
            out.setEmpty();
            return;
        }
        double from = Math.max(lo, 1);
        throughOrigin(from - 1, hi - 1, acosh(from), acosh(hi), out);
        out.regularity = Arithmetic.closedEdge(lo, 1);
    }

    static double acosh(double x) {
        double t = x - 1;
        return x > 1e150 ? Math.log(x) + Math.log(2) : Math.log1p(t + Math.sqrt(t * (t + 2)));
    }

    static void atanh(double lo, double hi, Enclosure out) {
        if (hi <= -1 || lo >= 1) {
            out.setEmpty();
            return;
        }
        throughOrigin(lo, hi, atanh(Math.max(lo, -1)), atanh(Math.min(hi, 1)), out);
        out.regularity = lo > -1 && hi < 1 ? Regularity.SMOOTH : Regularity.PARTIAL;
    }

    static double atanh(double x) {
        double a = Math.abs(x);
        return Math.copySign(0.5 * Math.log1p(2 * a / (1 - a)), x);
    }

    static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(
                a > 1e150 ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }
}
