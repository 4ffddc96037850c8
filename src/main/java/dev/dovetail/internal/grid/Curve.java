package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Shelf.Room;
import java.util.Arrays;
import java.util.Objects;

/** A function of one variable, known at some points, and guessed between them. It is infinite where it has no value. */
public final class Curve {
    private static final int SHARE_BITS = 23;
    private static final int SHARE_MASK = (1 << SHARE_BITS) - 1;

    private final double[] points;
    private final int firstPoint;
    private final double[] values;
    private final int firstValue;
    private final int size;

    /** It keeps the arrays. The points rise. */
    public Curve(double[] points, double[] values) {
        this(points, 0, values, 0, points.length);
    }

    private Curve(double[] points, int firstPoint, double[] values, int firstValue, int size) {
        this.points = points;
        this.firstPoint = firstPoint;
        this.values = values;
        this.firstValue = firstValue;
        this.size = size;
    }

    static Curve zero(double[] points) {
        return new Curve(points, new double[points.length]);
    }

    /** One on the same points. */
    private Curve with(double[] others) {
        return new Curve(points, firstPoint, others, 0, size);
    }

    Curve copy() {
        return with(values());
    }

    /** One on the same points, whose values are what a room holds. */
    Curve withValuesIn(Room<double[]> room) {
        return new Curve(points, firstPoint, room.page(), room.from(), size);
    }

    /** A copy that lies in two rooms. */
    Curve copyTo(Room<double[]> forPoints, Room<double[]> forValues) {
        Objects.checkFromIndexSize(0, size, Math.min(forPoints.length(), forValues.length()));
        System.arraycopy(points, firstPoint, forPoints.page(), forPoints.from(), size);
        System.arraycopy(values, firstValue, forValues.page(), forValues.from(), size);
        return new Curve(forPoints.page(), forPoints.from(), forValues.page(), forValues.from(), size);
    }

    int size() {
        return size;
    }

    double point(int i) {
        return points[firstPoint + i];
    }

    double value(int i) {
        return values[firstValue + i];
    }

    void set(int i, double value) {
        values[firstValue + i] = value;
    }

    /** A copy. */
    double[] points() {
        return Arrays.copyOfRange(points, firstPoint, firstPoint + size);
    }

    /** A copy. */
    double[] values() {
        return Arrays.copyOfRange(values, firstValue, firstValue + size);
    }

    public double at(double x) {
        int i = before(x);
        return at(x, i, slope(i), bend(i));
    }

    double at(double x, int i, double slope, double bend) {
        double value = value(i) + (x - point(i)) * (slope + bend * (x - point(i + 1)));
        return Double.isFinite(value) ? value : x == point(i) ? value(i) : x == point(i + 1) ? value(i + 1) : INF;
    }

    /** A point's number and a share of the way to the next, in one integer. The number is below 512. */
    static int place(int point, double share) {
        return point << SHARE_BITS | Math.min((int) (share * (1 << SHARE_BITS)), SHARE_MASK);
    }

    /** At a {@link #place}, by a straight line. Beside a point with no value, the other point counts. */
    double along(int place) {
        int at = firstValue + (place >>> SHARE_BITS);
        return between(values[at], values[at + 1], (place & SHARE_MASK) * (1.0 / (1 << SHARE_BITS)));
    }

    /** A method of its own, so that both are short enough to inline under the launchers' flags. */
    private static double between(double before, double after, double share) {
        double between = before + share * (after - before);
        return Math.abs(between) < INF ? between : Math.min(before, after);
    }

    /** The lesser curvature at the two ends of an interval, so that a kink nearby does not spoil it. */
    double bend(int i) {
        double left = curvature(i > 0 ? i : 1);
        double right = curvature(i + 2 < size ? i + 1 : i);
        double bend = left * right > 0 ? (Math.abs(left) < Math.abs(right) ? left : right) : 0;
        return Double.isFinite(bend) ? bend : 0;
    }

    /** The last point that is not above x, but not the last of all. */
    private int before(double x) {
        return before(points, firstPoint, size, x);
    }

    static int before(double[] points, double x) {
        return before(points, 0, points.length, x);
    }

    private static int before(double[] points, int from, int size, double x) {
        int first = 0;
        for (int last = size - 2; first < last; ) {
            int middle = (first + last + 1) >>> 1;
            if (points[from + middle] <= x) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return first;
    }

    double slope(int i) {
        return (value(i + 1) - value(i)) / (point(i + 1) - point(i));
    }

    private double curvature(int i) {
        return (slope(i) - slope(i - 1)) / (point(i + 1) - point(i - 1));
    }

    /** The least value at the points from a to b, and at the next one on each side. */
    public double least(double a, double b) {
        double least = INF;
        for (int i = before(a), last = before(b) + 1; i <= last; i++) {
            least = Math.min(least, value(i));
        }
        return least;
    }

    /** This plus or minus a curve on the same points. */
    Curve plus(double sign, Curve other) {
        double[] sums = new double[size];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = other.value(i) < INF ? value(i) + sign * other.value(i) : INF;
        }
        return with(sums);
    }

    /**
     * Half the difference up to another, on this one's points. Where either has no value it counts as at its highest.
     */
    Curve halfwayTo(Curve other) {
        double[] theirs = other.on(points()).values;
        double most = Math.max(highest(), other.highest());
        double[] half = new double[size];
        Arrays.setAll(half, i -> 0.5 * (Math.min(theirs[i], most) - Math.min(value(i), most)));
        return with(half);
    }

    /** Whether a curve on the same points is this one plus a constant, to within a share of their heights. */
    boolean isParallelTo(Curve other, double share) {
        int lowest = lowest();
        double shift = other.value(lowest) - value(lowest);
        double allowed = share * (highest() - value(lowest));
        for (int i = 0; i < size; i++) {
            if (Math.abs(other.value(i) - value(i) - shift) > allowed) {
                return false;
            }
        }
        return true;
    }

    double lowestPoint() {
        return point(lowest());
    }

    private int lowest() {
        int lowest = 0;
        for (int i = 1; i < size; i++) {
            lowest = value(i) < value(lowest) ? i : lowest;
        }
        return lowest;
    }

    /**
     * By how much each point is above the one where going downhill from it ends. From a ridge, the higher end counts.
     */
    public Curve aboveValleys() {
        double[] rises = new double[size];
        for (int i = 1; i < rises.length; i++) {
            rises[i] = value(i) > value(i - 1) ? rises[i - 1] + (value(i) - value(i - 1)) : 0;
        }
        double back = 0;
        for (int i = rises.length - 2; i >= 0; i--) {
            back = value(i) > value(i + 1) ? back + (value(i) - value(i + 1)) : 0;
            rises[i] = rises[i] > 0 && back > 0 ? Math.min(rises[i], back) : rises[i] + back;
        }
        return with(rises);
    }

    int valleysAmongLowest(int count) {
        Shortlist lowest = lowest(count);
        int valleys = 0;
        for (int k = 0; k < lowest.size(); k++) {
            int i = lowest.get(k);
            double before = i > 0 ? value(i - 1) : INF;
            valleys += Shortlist.isValley(value(i), before, i + 1 < size ? value(i + 1) : INF) ? 1 : 0;
        }
        return valleys;
    }

    /** So many of its lowest points. */
    Shortlist lowest(int count) {
        Shortlist lowest = new Shortlist(count);
        for (int i = 0; i < size && count > 0; i++) {
            lowest.offer(i, value(i));
        }
        return lowest;
    }

    /** Makes the least value 0. If none is finite, all count alike. */
    void normalize() {
        double least = value(lowest());
        for (int i = 0; i < size; i++) {
            set(i, Double.isFinite(least) ? value(i) - least : 0);
        }
    }

    /**
     * The points, and more of them in the valleys that may turn out lowest: {@code radius} steps to each side of each,
     * and half as many beside the lowest points.
     */
    double[] refined(int valleys, int lows, double step, int radius) {
        Shortlist best = new Shortlist(valleys);
        best.offerValleys(values, firstValue, firstValue + size);
        Shortlist lowest = lowest(lows);
        int[] radii = new int[size];
        for (int k = 0; k < lowest.size(); k++) {
            radii[lowest.get(k)] = radius / 2;
        }
        for (int k = 0; k < best.size(); k++) {
            radii[best.get(k) - firstValue] = radius;
        }
        double[] more = new double[size + radius * (2 * best.size() + lowest.size())];
        int count = 0;
        for (int i = 0, old = 0; i < size; i++) {
            for (int offset = -radii[i]; offset <= radii[i]; offset++) {
                double x = point(i) + offset * step;
                while (old < size && point(old) <= x + 0.25 * step) {
                    more[count++] = point(old++);
                }
                if (count > 0 && old < size && x > more[count - 1] + 0.25 * step) {
                    more[count++] = x;
                }
            }
        }
        return Arrays.copyOf(more, count);
    }

    public double lo() {
        return point(0);
    }

    public double hi() {
        return point(size - 1);
    }

    /** The greatest finite value. */
    public double highest() {
        double highest = 0;
        for (int i = 0; i < size; i++) {
            highest = value(i) < INF ? Math.max(highest, value(i)) : highest;
        }
        return highest;
    }

    /** The same curve, on other points. */
    Curve on(double[] others) {
        double[] guessed = new double[others.length];
        for (int k = 0, i = 0; k < others.length; k++) {
            while (i + 2 < size && point(i + 1) <= others[k]) {
                i++;
            }
            guessed[k] = others[k] == point(i) ? value(i) : at(others[k], i, slope(i), bend(i));
        }
        return new Curve(others, guessed);
    }
}
