package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.sqrtDown;
import static dev.dovetail.internal.interval.Rounding.sqrtUp;

/** Products, quotients, integer powers and the piecewise operations, on one interval at a time. */
public final class Arithmetic {
    private Arithmetic() {}

    public static void mul(double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        if (aLo >= 0) {
            out.set(mulDown(bLo >= 0 ? aLo : aHi, bLo), mulUp(bHi >= 0 ? aHi : aLo, bHi));
        } else if (aHi <= 0) {
            out.set(mulDown(bHi >= 0 ? aLo : aHi, bHi), mulUp(bLo >= 0 ? aHi : aLo, bLo));
        } else {
            out.set(Math.min(mulDown(aLo, bHi), mulDown(aHi, bLo)), Math.max(mulUp(aLo, bLo), mulUp(aHi, bHi)));
        }
    }

    public static void div(double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        if (bLo == 0 && bHi == 0) {
            out.setEmpty();
        } else if (bHi <= 0) {
            div(-aHi, -aLo, -bHi, -bLo, out);
        } else if (bLo > 0) {
            out.set(divDown(aLo, aLo >= 0 ? bHi : bLo), divUp(aHi, aHi >= 0 ? bLo : bHi));
        } else if (bLo == 0) {
            out.set(aLo >= 0 ? divDown(aLo, bHi) : -INF, aHi <= 0 ? divUp(aHi, bHi) : INF, Regularity.PARTIAL);
        } else {
            double bound = aLo == 0 && aHi == 0 ? 0 : INF;
            out.set(-bound, bound, Regularity.PARTIAL);
        }
    }

    static void powi(double lo, double hi, long exponent, Enclosure out) {
        if (exponent < 0) {
            powi(lo, hi, -exponent, out);
            div(1, 1, out.lo, out.hi, out);
        } else if (exponent % 2 == 0) {
            out.set(
                    power(Enclosure.mignitude(lo, hi), exponent, false),
                    power(Enclosure.magnitude(lo, hi), exponent, true));
        } else {
            out.set(
                    lo >= 0 ? power(lo, exponent, false) : -power(-lo, exponent, true),
                    hi >= 0 ? power(hi, exponent, true) : -power(-hi, exponent, false));
        }
    }

    /** A power of a number that is not negative, by repeated squaring with every product rounded the same way. */
    static double power(double base, long exponent, boolean up) {
        double result = 1;
        boolean started = false;
        double square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                result = started ? product(result, square, up) : square;
                started = true;
            }
            if (rest > 1) {
                square = product(square, square, up);
            }
        }
        return result;
    }

    private static double product(double a, double b, boolean up) {
        return up ? mulUp(a, b) : mulDown(a, b);
    }

    static void sqrt(double lo, double hi, Enclosure out) {
        if (hi < 0) {
            out.setEmpty();
        } else {
            out.set(sqrtDown(Math.max(lo, 0)), sqrtUp(hi), closedEdge(lo, 0));
        }
    }

    /** The regularity of a function whose domain starts at {@code edge}, on an interval that starts at {@code lo}. */
    static byte closedEdge(double lo, double edge) {
        return lo > edge ? Regularity.SMOOTH : lo == edge ? Regularity.EDGE : Regularity.PARTIAL;
    }

    /** The regularity of a choice between two operands, which is smooth only where they are strictly apart. */
    static byte kink(double aLo, double aHi, double bLo, double bHi) {
        return aLo > bHi || aHi < bLo ? Regularity.SMOOTH : Regularity.KINK;
    }

    /** A rising step function, from its values at the ends and whether an end lies on a jump. */
    static void step(double atLo, double atHi, boolean touchesJump, Enclosure out) {
        out.set(atLo, atHi, atLo != atHi ? Regularity.JUMP : touchesJump ? Regularity.EDGE : Regularity.SMOOTH);
    }
}
