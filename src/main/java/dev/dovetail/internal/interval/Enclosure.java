package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;

/** The result of a scalar operation. It is mutable and reused, so that evaluation allocates nothing. */
public final class Enclosure {
    public double lo;
    public double hi;

    /** A level of {@link Regularity}. */
    public byte regularity;

    public void set(double newLo, double newHi) {
        set(newLo, newHi, Regularity.SMOOTH);
    }

    public void set(double newLo, double newHi, byte level) {
        lo = newLo;
        hi = newHi;
        regularity = level;
    }

    public void setEmpty() {
        set(-INF, INF, Regularity.EMPTY);
    }

    public boolean isEmpty() {
        return regularity == Regularity.EMPTY;
    }

    /** Keeps the part within the given interval. */
    public void intersect(double otherLo, double otherHi) {
        lo = Math.max(lo, otherLo);
        hi = Math.min(hi, otherHi);
        if (lo > hi) {
            setEmpty();
        }
    }

    /** Grows to hold the given interval, if that is not empty. */
    public void include(double otherLo, double otherHi) {
        if (otherLo > otherHi) {
            return;
        }
        if (isEmpty()) {
            set(otherLo, otherHi);
        } else {
            lo = Math.min(lo, otherLo);
            hi = Math.max(hi, otherHi);
        }
    }

    /** The largest absolute value in an interval. */
    public static double magnitude(double lo, double hi) {
        return Math.max(-lo, hi);
    }

    /** The smallest absolute value in an interval. */
    public static double mignitude(double lo, double hi) {
        return Math.max(Math.max(lo, -hi), 0);
    }

    /** A finite point of an interval: its middle if it is bounded, or else the point nearest to zero. */
    public static double middle(double lo, double hi) {
        double middle = 0.5 * lo + 0.5 * hi;
        return Math.min(Math.max(Double.isFinite(middle) ? middle : 0, lo), hi);
    }

    /** A new enclosure. */
    public static Enclosure of(double lo, double hi, byte level) {
        Enclosure enclosure = new Enclosure();
        enclosure.set(lo, hi, level);
        return enclosure;
    }
}
