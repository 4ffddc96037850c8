package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * An array of patches. A patch is a tile, with two lower bounds on a side over it, and the hull of that side's
 * derivatives in each of the joint's variables. One bound is a constant. The other is the <em>sheet</em>: the
 * multilinear function through a value at each corner, where bit d of a corner's number says which end of variable d.
 *
 * <p>At each point a sheet is a mean of its corners, with weights that depend only on the point. So sheets are added,
 * and one is put under several, corner by corner; and a plane is a sheet. Along a cell with no end a sheet is level. A
 * dead patch, where the side has no box, has infinite bounds and an empty hull.
 */
final class Patches {
    private static final VarHandle VALUES = MethodHandles.arrayElementVarHandle(double[].class);

    final int width;
    final int corners;

    /**
     * The slots of a patch: the ends of its cells; the constant; the corners; least derivatives; minus greatest ones.
     */
    private final int constant;

    private final int slopes;
    private final int stride;
    private double[] values = new double[0];

    /** For a joint of so many variables. */
    Patches(int width) {
        this.width = width;
        corners = 1 << width;
        constant = 2 * width;
        slopes = constant + 1 + corners;
        stride = slopes + 2 * width;
    }

    /** Makes room for so many, and keeps those that there are. */
    void reserve(int count) {
        if (values.length < (long) stride * count) {
            resize(count + count / 2);
        }
    }

    void resize(int count) {
        values = Arrays.copyOf(values, (int) Math.min((long) stride * count, Integer.MAX_VALUE));
    }

    int capacity() {
        return values.length / stride;
    }

    long bytes() {
        return (long) Double.BYTES * values.length;
    }

    double lo(int patch, int d) {
        return values[stride * patch + 2 * d];
    }

    double hi(int patch, int d) {
        return values[stride * patch + 2 * d + 1];
    }

    double constant(int patch) {
        return values[stride * patch + constant];
    }

    double corner(int patch, int corner) {
        return values[stride * patch + constant + 1 + corner];
    }

    double slopeLo(int patch, int d) {
        return values[stride * patch + slopes + d];
    }

    double slopeHi(int patch, int d) {
        return -values[stride * patch + slopes + width + d];
    }

    /** The sheet's value in the middle, to within rounding. */
    double middle(int patch) {
        double sum = 0;
        for (int c = 0; c < corners; c++) {
            sum += corner(patch, c);
        }
        return sum / corners;
    }

    /** Makes a dead patch of a tile, whose cells' ends lie in pairs in an array. */
    void setDead(int patch, double[] ends, int from) {
        int at = stride * patch;
        for (int slot = 0; slot < stride; slot++) {
            values[at + slot] = slot < constant ? ends[from + slot] : INF;
        }
    }

    void copy(int patch, Patches source, int from) {
        System.arraycopy(source.values, stride * from, values, stride * patch, stride);
    }

    /** Lowers the constant. With {@code shared}, as in the next two, any number of threads may do so at once. */
    void lowerConstant(int patch, double value, boolean shared) {
        lower(stride * patch + constant, value, shared);
    }

    void lowerCorner(int patch, int corner, double value, boolean shared) {
        lower(stride * patch + constant + 1 + corner, value, shared);
    }

    void widenSlopes(int patch, int d, double lo, double hi, boolean shared) {
        lower(stride * patch + slopes + d, lo, shared);
        lower(stride * patch + slopes + width + d, -hi, shared);
    }

    /**
     * Values only fall, so a stale read is too high at worst, and the atomic loop then finds the truth. Adding 0 turns
     * minus zero into zero, so that which of the two is kept cannot depend on the order.
     */
    private void lower(int at, double value, boolean shared) {
        double seen = values[at];
        if (!shared) {
            values[at] = value < seen ? value + 0.0 : seen;
            return;
        }
        while (value < seen && !VALUES.compareAndSet(values, at, seen, value + 0.0)) {
            seen = (double) VALUES.getVolatile(values, at);
        }
    }

    /** Puts a patch under another of the same tile as well. */
    void lower(int patch, Patches other, int from) {
        for (int slot = constant; slot < stride; slot++) {
            values[stride * patch + slot] = Math.min(values[stride * patch + slot], other.values[stride * from + slot]);
        }
    }

    /** Adds another patch of the same tile. Neither may be dead. */
    void add(int patch, Patches other, int from) {
        for (int slot = constant; slot < stride; slot++) {
            values[stride * patch + slot] = addDown(values[stride * patch + slot], other.values[stride * from + slot]);
        }
    }

    /** Narrows a patch to what it has in common with a tile that it overlaps. */
    void restrict(int patch, double[] ends, int from) {
        for (int d = 0; d < width; d++) {
            restrict(patch, d, ends[from + 2 * d], ends[from + 2 * d + 1]);
        }
    }

    void restrict(int patch, int d, double lo, double hi) {
        double a = lo(patch, d);
        double b = hi(patch, d);
        if (lo <= a && hi >= b) {
            return;
        }
        double from = Math.max(a, lo);
        double to = Math.min(b, hi);
        int at = stride * patch + constant + 1;
        for (int c = 0, bit = 1 << d; c < corners; c = (c + bit + 1) & ~bit) {
            double left = values[at + c];
            double right = values[at + c + bit];
            values[at + c] = Profile.lineAt(left, right, a, b, from);
            values[at + c + bit] = Profile.lineAt(left, right, a, b, to);
        }
        values[stride * patch + 2 * d] = from;
        values[stride * patch + 2 * d + 1] = to;
    }

    /** Raises the constant to the lowest corner, and takes it for the sheet too if that is no higher in the middle. */
    void settle(int patch) {
        int at = stride * patch + constant;
        double lowest = INF;
        for (int c = 1; c <= corners; c++) {
            lowest = Math.min(lowest, values[at + c]);
        }
        if (middle(patch) > values[at]) {
            values[at] = Math.max(values[at], lowest);
        } else {
            Arrays.fill(values, at + 1, at + 1 + corners, values[at]);
        }
    }

    /**
     * Extends a patch over its upper neighbour along a variable, with whose cell its own makes a larger one. A sheet is
     * under two others if it is so on each edge along that variable.
     *
     * @return an estimate of the height that this loses
     */
    double join(int patch, Patches other, int upper, int d, Chord chord) {
        int at = stride * patch;
        double share = (hi(patch, d) - lo(patch, d)) / (other.hi(upper, d) - lo(patch, d));
        double mean = share * middle(patch) + (1 - share) * other.middle(upper);
        values[at + 2 * d + 1] = other.hi(upper, d);
        values[at + constant] = Math.min(constant(patch), other.constant(upper));
        if (constant(patch) == INF) {
            return 0;
        }
        for (int c = 0, bit = 1 << d; c < corners; c = (c + bit + 1) & ~bit) {
            double lowerLeft = corner(patch, c);
            double lowerRight = corner(patch, c + bit);
            double upperLeft = other.corner(upper, c);
            double upperRight = other.corner(upper, c + bit);
            if (!chord.putUnder(lowerLeft, lowerRight, upperLeft, upperRight, share)) {
                chord.left = Math.min(Math.min(lowerLeft, lowerRight), Math.min(upperLeft, upperRight));
                chord.right = chord.left;
            }
            values[at + constant + 1 + c] = chord.left;
            values[at + constant + 1 + c + bit] = chord.right;
        }
        for (int slot = slopes; slot < stride; slot++) {
            values[at + slot] = Math.min(values[at + slot], other.values[stride * upper + slot]);
        }
        settle(patch);
        double loss = mean - middle(patch);
        return loss > 0 ? loss : 0;
    }
}
