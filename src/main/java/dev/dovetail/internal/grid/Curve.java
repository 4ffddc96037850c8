package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;

/**
 * A function of one variable, known at some points, and guessed between them. It is infinite where it has no value.
 *
 * @param points rising
 */
public record Curve(double[] points, double[] values) {
    static Curve zero(double[] points) {
        return new Curve(points, new double[points.length]);
    }

    Curve copy() {
        return new Curve(points, values.clone());
    }

    public double at(double x) {
        int i = before(x);
        return at(x, i, slope(i), bend(i));
    }

    double at(double x, int i, double slope, double bend) {
        double value = values[i] + (x - points[i]) * (slope + bend * (x - points[i + 1]));
        return Double.isFinite(value) ? value : x == points[i] ? values[i] : x == points[i + 1] ? values[i + 1] : INF;
    }

    /** The lesser curvature at the two ends of an interval, so that a kink nearby does not spoil it. */
    double bend(int i) {
        double left = curvature(i > 0 ? i : 1);
        double right = curvature(i + 2 < points.length ? i + 1 : i);
        double bend = left * right > 0 ? (Math.abs(left) < Math.abs(right) ? left : right) : 0;
        return Double.isFinite(bend) ? bend : 0;
    }

    /** The last point that is not above x, but not the last of all. */
    private int before(double x) {
        return before(points, x);
    }

    static int before(double[] points, double x) {
        int first = 0;
        for (int last = points.length - 2; first < last; ) {
            int middle = (first + last + 1) >>> 1;
            if (points[middle] <= x) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return first;
    }

    double slope(int i) {
        return (values[i + 1] - values[i]) / (points[i + 1] - points[i]);
    }

    private double curvature(int i) {
        return (slope(i) - slope(i - 1)) / (points[i + 1] - points[i - 1]);
    }

    /** The least value at the points from a to b, and at the next one on each side. */
    public double least(double a, double b) {
        double least = INF;
        for (int i = before(a), last = before(b) + 1; i <= last; i++) {
            least = Math.min(least, values[i]);
        }
        return least;
    }

    /** This plus or minus a curve on the same points. */
    Curve plus(double sign, Curve other) {
        double[] sums = new double[points.length];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = other.values[i] < INF ? values[i] + sign * other.values[i] : INF;
        }
        return new Curve(points, sums);
    }

    /**
     * Half the difference up to another, on this one's points. Where either has no value it counts as at its highest.
     */
    Curve halfwayTo(Curve other) {
        double[] theirs = other.on(points).values;
        double most = Math.max(highest(), other.highest());
        double[] half = new double[points.length];
        Arrays.setAll(half, i -> 0.5 * (Math.min(theirs[i], most) - Math.min(values[i], most)));
        return new Curve(points, half);
    }

    /** Whether a curve on the same points is this one plus a constant, to within a share of their heights. */
    boolean isParallelTo(Curve other, double share) {
        int lowest = lowest();
        double shift = other.values[lowest] - values[lowest];
        double allowed = share * (highest() - values[lowest]);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(other.values[i] - values[i] - shift) > allowed) {
                return false;
            }
        }
        return true;
    }

    double lowestPoint() {
        return points[lowest()];
    }

    private int lowest() {
        int lowest = 0;
        for (int i = 1; i < values.length; i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        return lowest;
    }

    /**
     * By how much each point is above the one where going downhill from it ends. From a ridge, the higher end counts.
     */
    public Curve aboveValleys() {
        double[] rises = new double[values.length];
        for (int i = 1; i < rises.length; i++) {
            rises[i] = values[i] > values[i - 1] ? rises[i - 1] + (values[i] - values[i - 1]) : 0;
        }
        double back = 0;
        for (int i = rises.length - 2; i >= 0; i--) {
            back = values[i] > values[i + 1] ? back + (values[i] - values[i + 1]) : 0;
            rises[i] = rises[i] > 0 && back > 0 ? Math.min(rises[i], back) : rises[i] + back;
        }
        return new Curve(points, rises);
    }

    int valleysAmongLowest(int count) {
        Shortlist lowest = lowest(count);
        int valleys = 0;
        for (int k = 0; k < lowest.size(); k++) {
            int i = lowest.get(k);
            double before = i > 0 ? values[i - 1] : INF;
            valleys += Shortlist.isValley(values[i], before, i + 1 < values.length ? values[i + 1] : INF) ? 1 : 0;
        }
        return valleys;
    }

    /** So many of its lowest points. */
    Shortlist lowest(int count) {
        Shortlist lowest = new Shortlist(count);
        for (int i = 0; i < values.length && count > 0; i++) {
            lowest.offer(i, values[i]);
        }
        return lowest;
    }

    /** Makes the least value 0. If none is finite, all count alike. */
    void normalize() {
        double least = values[lowest()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Double.isFinite(least) ? values[i] - least : 0;
        }
    }

    /**
     * The points, and more of them in the valleys that may turn out lowest: {@code radius} steps to each side of each,
     * and half as many beside the lowest points.
     */
    double[] refined(int valleys, int lows, double step, int radius) {
        Shortlist best = new Shortlist(valleys);
        best.offerValleys(values, 0, points.length);
        Shortlist lowest = lowest(lows);
        int[] radii = new int[points.length];
        for (int k = 0; k < lowest.size(); k++) {
            radii[lowest.get(k)] = radius / 2;
        }
        for (int k = 0; k < best.size(); k++) {
            radii[best.get(k)] = radius;
        }
        double[] more = new double[points.length + radius * (2 * best.size() + lowest.size())];
        int count = 0;
        for (int i = 0, old = 0; i < points.length; i++) {
            for (int offset = -radii[i]; offset <= radii[i]; offset++) {
                double x = points[i] + offset * step;
                while (old < points.length && points[old] <= x + 0.25 * step) {
                    more[count++] = points[old++];
                }
                if (count > 0 && old < points.length && x > more[count - 1] + 0.25 * step) {
                    more[count++] = x;
                }
            }
        }
        return Arrays.copyOf(more, count);
    }

    public double lo() {
        return points[0];
    }

    public double hi() {
        return points[points.length - 1];
    }

    /** The greatest finite value. */
    public double highest() {
        double highest = 0;
        for (double value : values) {
            highest = value < INF ? Math.max(highest, value) : highest;
        }
        return highest;
    }

    /** The same curve, on other points. */
    Curve on(double[] others) {
        double[] guessed = new double[others.length];
        for (int k = 0, i = 0; k < others.length; k++) {
            while (i + 2 < points.length && points[i + 1] <= others[k]) {
                i++;
            }
            guessed[k] = others[k] == points[i] ? values[i] : at(others[k], i, slope(i), bend(i));
        }
        return new Curve(others, guessed);
    }
}
