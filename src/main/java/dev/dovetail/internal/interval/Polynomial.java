package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial in one variable, enclosed to within rounding on any interval, bounded or not.
 *
 * <p>Its turning points are enclosed once, in narrow zones outside which the derivative is not zero. The range over an
 * interval is then the hull of the values at its ends and in the zones that it meets.
 */
public final class Polynomial implements Shaving.Range {
    public static final int LARGEST_DEGREE = 24;

    /** The coefficients' ends, the leading one first. */
    private final double[] lo;

    private final double[] hi;

    /** Coefficients of a polynomial in |x| that bounds the error of Horner's rule on {@code lo}. */
    private final double[] error;

    private final @Nullable Polynomial derivative;

    /** Four numbers a zone: its ends, and the ends of the range over it. */
    private final double[] zones;

    /** Each coefficient, the leading one first, must pass {@link #accepts}. */
    public Polynomial(double[] lo, double[] hi) {
        this.lo = lo.clone();
        this.hi = hi.clone();
        int degree = lo.length - 1;
        error = new double[degree + 1];
        double[] slopeLo = new double[degree];
        double[] slopeHi = new double[degree];
        for (int i = 0; i <= degree; i++) {
            // Horner's rule rounds a term at most 2 * degree times; the rest covers the error's own evaluation.
            error[i] = 2 * (hi[i] - lo[i]) + (2 * degree + 2) * ULP * Math.abs(lo[i]);
            if (i < degree) {
                slopeLo[i] = mulDown(lo[i], degree - i);
                slopeHi[i] = mulUp(hi[i], degree - i);
            }
        }
        derivative = degree == 0 ? null : new Polynomial(slopeLo, slopeHi);
        zones = derivative == null || degree == 1 ? new double[0] : findZones(derivative);
    }

    /** Whether a coefficient is zero or moderate. Then Horner's rule underflows only for |x| below 1. */
    public static boolean accepts(double lo, double hi) {
        return (lo == 0 && hi == 0) || (Enclosure.mignitude(lo, hi) > 1e-100 && Enclosure.magnitude(lo, hi) < 1e100);
    }

    /** The derivative; null for a constant. */
    public @Nullable Polynomial derivative() {
        return derivative;
    }

    public int degree() {
        return lo.length - 1;
    }

    /** The value at a point, rounded to nearest. */
    public double estimate(double x) {
        double value = lo[0];
        for (int i = 1; i < lo.length; i++) {
            value = value * x + lo[i];
        }
        return value;
    }

    /** Encloses the range over [from, to]. */
    @Override
    public void enclose(double from, double to, Enclosure out) {
        horner(Math.min(to, Double.MAX_VALUE), to, out);
        if (from < to) {
            double atEndLo = out.lo;
            double atEndHi = out.hi;
            horner(from, Math.max(from, -Double.MAX_VALUE), out);
            out.include(atEndLo, atEndHi);
            includeZones(from, to, out);
        }
    }

    /** Cuts from [from, to] the ends on which the polynomial provably stays outside [rLo, rHi]. */
    public void preimage(double from, double to, double rLo, double rHi, Enclosure out) {
        Shaving.preimage(this, from, to, rLo, rHi, Long.SIZE, out);
    }

    private void horner(double from, double to, Enclosure out) {
        out.set(lo[0], hi[0]);
        for (int i = 1; i < lo.length; i++) {
            Arithmetic.mul(out.lo, out.hi, from, to, out);
            out.set(addDown(out.lo, lo[i]), addUp(out.hi, hi[i]));
        }
    }

    private void includeZones(double from, double to, Enclosure out) {
        for (int z = 0; z < zones.length; z += 4) {
            if (from <= zones[z + 1] && to >= zones[z]) {
                out.include(zones[z + 2], zones[z + 3]);
            }
        }
    }

    /** Cuts the line at the slope's own turning points, and narrows each piece to where the slope may vanish. */
    private double[] findZones(Polynomial slope) {
        int pieces = slope.zones.length / 4 + 1;
        double[] found = new double[4 * pieces];
        int size = 0;
        Enclosure zone = new Enclosure();
        Enclosure range = new Enclosure();
        double from = -INF;
        for (int piece = 0; piece < pieces; piece++) {
            double to = piece + 1 < pieces ? Enclosure.middle(slope.zones[4 * piece], slope.zones[4 * piece + 1]) : INF;
            slope.preimage(from, to, 0, 0, zone);
            if (!zone.isEmpty()) {
                // The mean-value form about a point of the zone.
                double centre = Enclosure.middle(zone.lo, zone.hi);
                slope.enclose(zone.lo, zone.hi, range);
                double reach = mulUp(Enclosure.magnitude(range.lo, range.hi), subUp(zone.hi, zone.lo));
                horner(centre, centre, range);
                found[size++] = zone.lo;
                found[size++] = zone.hi;
                found[size++] = subDown(range.lo, reach);
                found[size++] = addUp(range.hi, reach);
            }
            from = to;
        }
        return Arrays.copyOf(found, size);
    }

    /** Batch path: encloses the value at each point, or leaves a lane that is not finite. */
    void atPoints(double[] x, Lanes r, double[] scratch, int n) {
        Loops.magnitude(x, x, scratch, n);
        Loops.polynomial(scratch, error, r.hi, n);
        Loops.polynomial(x, lo, scratch, n);
        widen(scratch, r.hi, -1, r.lo, n);
        widen(scratch, r.hi, 1, r.hi, n);
    }

    private static void widen(double[] value, double[] error, double side, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = value[i] + side * (error[i] + TINY);
        }
    }

    /**
     * Batch path: adds the zones to the hull of the ends' values, and redoes lanes that overflowed or are near zero.
     */
    void finish(Lanes a, Lanes r, Enclosure scratch, int n) {
        for (int i = 0; i < n; i++) {
            if (r.hi[i] - r.lo[i] < INF && Math.abs(r.lo[i]) > 4 * TINY) {
                scratch.set(r.lo[i], r.hi[i]);
                includeZones(a.lo[i], a.hi[i], scratch);
            } else {
                enclose(a.lo[i], a.hi[i], scratch);
            }
            r.set(i, scratch.lo, scratch.hi);
        }
    }
}
