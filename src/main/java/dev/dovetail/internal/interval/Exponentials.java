package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;

/** Exponentials, logarithms, real powers and the hyperbolic functions, on one interval at a time. */
final class Exponentials {
    /** Just below -1/e, the minimum of {@code x * ln(x)}. */
    private static final double XLNX_MINIMUM = -0.3678794411714424;

    /**
     * From exponents of 2^31 on, the portable {@link Math#pow} errs by hundreds of ulp (JDK-8326547). It is what a JVM
     * with no intrinsic runs, so well before that size we do without it.
     */
    private static final double VAST_EXPONENT = 0x1p30;

    /** 1/ln(2) and 1/ln(10), rounded to nearest. */
    static final double LOG2_E = 1.4426950408889634;

    static final double LOG10_E = 0.4342944819032518;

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

    /**
     * The logarithm to base 2 or 10. It is exact at the powers of the base, so that {@code floor(log10(1000))} is 3.
     */
    static void log(double lo, double hi, int base, Enclosure out) {
        ln(lo, hi, out);
        if (!out.isEmpty()) {
            byte level = out.regularity;
            double factor = base == 2 ? LOG2_E : LOG10_E;
            Arithmetic.mul(out.lo, out.hi, Math.nextDown(factor), Math.nextUp(factor), out);
            out.set(exactLog(lo, base, out.lo), exactLog(hi, base, out.hi), level);
        }
    }

    /** The integer nearest to {@code bound}, if the base to that power is proved to be x; otherwise the bound. */
    private static double exactLog(double x, int base, double bound) {
        double k = Math.rint(bound);
        if (!(Math.abs(k - bound) < 1e-9)) {
            return bound;
        }
        // Powers of ten are doubles from 10^0 to 10^22, and then so is every product on the way.
        boolean exact = base == 2
                ? k >= -1074 && Math.scalb(1.0, (int) k) == x && x < INF
                : k >= 0 && k <= 22 && Arithmetic.power(base, (long) k, true) == x;
        return exact ? k : bound;
    }

    static void log1p(double lo, double hi, Enclosure out) {
        if (hi <= -1) {
            out.setEmpty();
            return;
        }
        throughOrigin(lo, hi, Math.log1p(Math.max(lo, -1)), Math.log1p(hi), out);
        out.regularity = lo > -1 ? Regularity.SMOOTH : Regularity.PARTIAL;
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
        if (base == 1 || exponent == 0) {
            out.set(Math.min(out.lo, 1), Math.max(out.hi, 1));
        } else if (Math.abs(exponent) >= VAST_EXPONENT && Math.abs(exponent) < INF && base > 0 && base < INF) {
            double lowest = out.lo;
            double highest = out.hi;
            ln(base, base, out);
            Arithmetic.mul(out.lo, out.hi, exponent, exponent, out);
            exp(out.lo, out.hi, out);
            out.set(Math.min(out.lo, lowest), Math.max(out.hi, highest));
        } else {
            double value = Math.pow(base + 0.0, exponent);
            out.lo = Math.min(out.lo, base == 0 ? value : Math.max(down(value), 0));
            out.hi = Math.max(out.hi, base == 0 ? value : up(value));
        }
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
