package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.sqrtDown;
import static dev.dovetail.internal.interval.Rounding.sqrtUp;

/** The cube root and the hypotenuse, on one interval at a time. */
final class Roots {
    private Roots() {}

    /** It is continuous through 0, but its slope there is infinite, which for the rules is as bad as an edge. */
    static void cbrt(double lo, double hi, Enclosure out) {
        double atLo = Math.cbrt(lo);
        double atHi = Math.cbrt(hi);
        Exponentials.throughOrigin(lo, hi, atLo, atHi, out);
        out.set(
                isCube(atLo, lo) ? atLo : out.lo,
                isCube(atHi, hi) ? atHi : out.hi,
                lo > 0 || hi < 0 ? Regularity.SMOOTH : Regularity.EDGE);
    }

    private static boolean isCube(double root, double x) {
        double size = Math.abs(root);
        return size < INF
                && Arithmetic.power(size, 3, false) == Math.abs(x)
                && Arithmetic.power(size, 3, true) == Math.abs(x);
    }

    static void hypot(double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        double a = Enclosure.mignitude(aLo, aHi);
        double b = Enclosure.mignitude(bLo, bHi);
        out.set(
                hypot(a, b, false),
                hypot(Enclosure.magnitude(aLo, aHi), Enclosure.magnitude(bLo, bHi), true),
                a > 0 || b > 0 ? Regularity.SMOOTH : Regularity.KINK);
    }

    /**
     * For sides that are not negative. Directed rounding keeps exact results, but only {@link Math} cannot overflow.
     */
    private static double hypot(double a, double b, boolean up) {
        double longer = Math.max(a, b);
        if (a == 0 || b == 0) {
            return longer;
        }
        if (longer > 1e-100 && longer < 1e100) {
            return up
                    ? sqrtUp(addUp(mulUp(a, a), mulUp(b, b)))
                    : Math.max(sqrtDown(addDown(mulDown(a, a), mulDown(b, b))), longer);
        }
        return up ? Exponentials.up(Math.hypot(a, b)) : Math.max(Exponentials.down(Math.hypot(a, b)), longer);
    }

    /** {@code a / hypot(a, b)} rises with a, and is nearest to 0 where b is largest. At the origin it is [-1, 1]. */
    static void hypotSlope(double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        double near = Enclosure.mignitude(bLo, bHi);
        double far = Enclosure.magnitude(bLo, bHi);
        out.set(leastSlope(aLo, near, far), -leastSlope(-aHi, near, far));
    }

    private static double leastSlope(double a, double near, double far) {
        if (a > 0) {
            return divDown(a, hypot(a, far, true));
        }
        return near == 0 || a == -INF ? -1 : Math.max(divDown(a, hypot(-a, near, false)), -1);
    }
}
