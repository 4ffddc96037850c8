package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Exponentials.down;
import static dev.dovetail.internal.interval.Exponentials.up;
import static dev.dovetail.internal.interval.Rounding.INF;

/**
 * The circular functions and their inverses, on one interval at a time.
 *
 * <p>Turning points and poles are found from the signs of {@link Math#sin} and {@link Math#cos}. Those are within one
 * ulp for every double, so their signs are right however large the argument.
 */
public final class Trigonometry {
    /** The doubles on either side of pi. */
    public static final double PI_LO = Math.PI;

    public static final double PI_HI = Math.nextUp(Math.PI);

    /** An interval narrower than this holds at most one turning point, or one pole. */
    private static final double BELOW_PI = 3.1;

    private Trigonometry() {}

    static void wave(double lo, double hi, boolean cosine, Enclosure out) {
        out.set(INF, -INF);
        includeWave(lo, hi, cosine, out);
        out.intersect(-1, 1);
    }

    private static void includeWave(double lo, double hi, boolean cosine, Enclosure out) {
        if (!(hi - lo < BELOW_PI)) {
            double middle = 0.5 * lo + 0.5 * hi;
            if (hi - lo < 7 && lo < middle && middle < hi) {
                includeWave(lo, middle, cosine, out);
                includeWave(middle, hi, cosine, out);
            } else {
                out.include(-1, 1);
            }
            return;
        }
        includeValue(lo, cosine, out);
        if (lo < hi) {
            includeValue(hi, cosine, out);
            double slopeAtLo = cosine ? -Math.sin(lo) : Math.cos(lo);
            double slopeAtHi = cosine ? -Math.sin(hi) : Math.cos(hi);
            if (slopeAtLo > 0 && slopeAtHi < 0) {
                out.hi = 1;
            } else if (slopeAtLo < 0 && slopeAtHi > 0) {
                out.lo = -1;
            }
        }
    }

    private static void includeValue(double x, boolean cosine, Enclosure out) {
        double value = cosine ? Math.cos(x) : Math.sin(x);
        out.include(x == 0 ? value : down(value), x == 0 ? value : up(value));
    }

    static void tan(double lo, double hi, Enclosure out) {
        double middle = 0.5 * lo + 0.5 * hi;
        boolean narrow = hi - lo < 3.2 && middle - lo < BELOW_PI && hi - middle < BELOW_PI;
        boolean side = Math.cos(middle) > 0;
        if (narrow && (Math.cos(lo) > 0) == side && (Math.cos(hi) > 0) == side) {
            out.set(lo == 0 ? 0 : down(Math.tan(lo)), hi == 0 ? 0 : up(Math.tan(hi)));
        } else {
            out.set(-INF, INF, Regularity.PARTIAL);
        }
    }

    static void arc(double lo, double hi, boolean cosine, Enclosure out) {
        if (hi < -1 || lo > 1) {
            out.setEmpty();
            return;
        }
        double from = Math.max(lo, -1);
        double to = Math.min(hi, 1);
        if (cosine) {
            Exponentials.throughOrigin(1 - to, 1 - from, Math.acos(to), Math.acos(from), out);
        } else {
            Exponentials.throughOrigin(from, to, Math.asin(from), Math.asin(to), out);
        }
        out.regularity = Arithmetic.closedEdge(-Enclosure.magnitude(lo, hi), -1);
    }

    /** Away from the cut along the negative x axis, the angle has its extremes at corners other than the origin. */
    static void atan2(double yLo, double yHi, double xLo, double xHi, Enclosure out) {
        boolean holdsOrigin = yLo <= 0 && yHi >= 0 && xLo <= 0 && xHi >= 0;
        if (xLo < 0 && yLo < 0 && yHi >= 0) {
            out.set(-PI_HI, PI_HI, holdsOrigin ? Regularity.PARTIAL : Regularity.JUMP);
            return;
        }
        out.setEmpty();
        includeAngle(yLo, xLo, out);
        includeAngle(yLo, xHi, out);
        includeAngle(yHi, xLo, out);
        includeAngle(yHi, xHi, out);
        if (!out.isEmpty()) {
            out.regularity =
                    holdsOrigin ? Regularity.PARTIAL : xLo < 0 && yLo == 0 ? Regularity.EDGE : Regularity.SMOOTH;
        }
    }

    private static void includeAngle(double y, double x, Enclosure out) {
        if (y == 0 && x > 0) {
            out.include(0, 0);
        } else if (y != 0 || x != 0) {
            double angle = Math.atan2(y + 0.0, x);
            out.include(down(angle), up(angle));
        }
    }
}
