package dev.dovetail.internal.grid;

/** A curve, made ready to be read at many points. */
final class Lookup {
    private static final int BUCKETS = 512;
    private final Curve curve;
    private final double scale;
    private final double[] slopes;
    private final double[] bends;

    /** For each of some equal parts of the range, the first interval of the curve that reaches into it. */
    private final short[] first = new short[BUCKETS + 1];

    Lookup(Curve curve) {
        this.curve = curve;
        scale = BUCKETS / (curve.hi() - curve.lo());
        slopes = new double[curve.points().length - 1];
        bends = new double[slopes.length];
        for (int i = 0, next = 0; i < slopes.length; i++) {
            slopes[i] = curve.slope(i);
            bends[i] = curve.bend(i);
            for (int last = i + 1 == slopes.length ? BUCKETS : bucket(curve.points()[i + 1]); next <= last; next++) {
                first[next] = (short) i;
            }
        }
    }

    private int bucket(double x) {
        return (int) ((x - curve.lo()) * scale);
    }

    /** For a point of the range. */
    double at(double x) {
        int i = interval(x);
        return curve.at(x, i, slopes[i], bends[i]);
    }

    /** The number of the curve's point before x, plus the share of the way to the next. */
    float place(double x) {
        int i = interval(x);
        return (float) (i + (x - curve.points()[i]) / (curve.points()[i + 1] - curve.points()[i]));
    }

    private int interval(double x) {
        int i = first[bucket(x)];
        while (i + 1 < slopes.length && curve.points()[i + 1] <= x) {
            i++;
        }
        return i;
    }
}
