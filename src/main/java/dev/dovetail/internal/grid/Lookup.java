package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

/** One curve at a time, made ready to be read at many points. */
final class Lookup {
    private static final int BUCKETS = 2048;
    /** For each interval of the curve: its two ends, the value at the first, the slope and the bend. */
    private static final int SLOTS = 5;

    private Curve curve = Curve.zero(new double[0]);
    private double lo;
    private double scale;
    private double[] intervals = {};

    /** Where the last interval starts. */
    private int last;

    /** For each of some equal parts of the range, the first interval of the curve that reaches into it. */
    private final short[] first = new short[BUCKETS + 1];

    Lookup load(Curve next) {
        curve = next;
        lo = curve.lo();
        scale = BUCKETS / (curve.hi() - lo);
        int count = curve.size() - 1;
        last = SLOTS * (count - 1);
        intervals = intervals.length >= SLOTS * count ? intervals : new double[2 * SLOTS * count];
        for (int i = 0, from = 0; i < count; i++) {
            intervals[SLOTS * i] = curve.point(i);
            intervals[SLOTS * i + 1] = curve.point(i + 1);
            intervals[SLOTS * i + 2] = curve.value(i);
            intervals[SLOTS * i + 3] = curve.slope(i);
            intervals[SLOTS * i + 4] = curve.bend(i);
            for (int to = i + 1 == count ? BUCKETS : bucket(curve.point(i + 1)); from <= to; from++) {
                first[from] = (short) (SLOTS * i);
            }
        }
        return this;
    }

    private int bucket(double x) {
        return (int) ((x - lo) * scale);
    }

    /** Adds the values at some points of the range to a row. */
    void addTo(double[] row, double[] points, int count) {
        double[] v = intervals;
        for (int i = 0; i < count; i++) {
            double x = points[i];
            int at = first[bucket(x)];
            at = x < v[at + 1] ? at : interval(x);
            double value = v[at + 2] + (x - v[at]) * (v[at + 3] + v[at + 4] * (x - v[at + 1]));
            row[i] += Math.abs(value) < INF ? value : curve.at(x);
        }
    }

    /** The {@link Curve#place} of x. */
    int place(double x) {
        int at = interval(x);
        return Curve.place(at / SLOTS, (x - intervals[at]) / (intervals[at + 1] - intervals[at]));
    }

    private int interval(double x) {
        int at = first[bucket(x)];
        while (intervals[at + 1] <= x && at < last) {
            at += SLOTS;
        }
        return at;
    }
}
