package dev.dovetail.internal.merge;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;

/** A growing list of boxes of one dimension, in one array. */
public final class Boxes {
    public final int dimension;

    private double[] ends = new double[0];
    private int size;

    Boxes(int dimension) {
        this.dimension = dimension;
    }

    public int size() {
        return size;
    }

    public double lo(int box, int j) {
        return ends[2 * (box * dimension + j)];
    }

    public double hi(int box, int j) {
        return ends[2 * (box * dimension + j) + 1];
    }

    /** Adds an empty box, for {@link #include} to grow. */
    int add() {
        reserve(1);
        for (int j = 0; j < dimension; j++) {
            set(size, j, INF, -INF);
        }
        return size++;
    }

    void addAll(Boxes other) {
        reserve(other.size);
        System.arraycopy(other.ends, 0, ends, 2 * size * dimension, 2 * other.size * dimension);
        size += other.size;
    }

    private void reserve(int more) {
        int needed = 2 * (size + more) * dimension;
        if (needed > ends.length) {
            ends = Arrays.copyOf(ends, Math.max(needed, ends.length + ends.length / 2));
        }
    }

    void removeLast() {
        size--;
    }

    void set(int box, int j, double lo, double hi) {
        ends[2 * (box * dimension + j)] = lo;
        ends[2 * (box * dimension + j) + 1] = hi;
    }

    void include(int box, int j, double lo, double hi) {
        set(box, j, Math.min(lo, lo(box, j)), Math.max(hi, hi(box, j)));
    }

    void include(int box, Boxes from, int other) {
        for (int j = 0; j < dimension; j++) {
            include(box, j, from.lo(other, j), from.hi(other, j));
        }
    }

    /** Whether two boxes are within {@code gap} of each other in every coordinate. */
    boolean isNear(int a, int b, double gap) {
        for (int j = 0; j < dimension; j++) {
            if (lo(a, j) - hi(b, j) > gap || lo(b, j) - hi(a, j) > gap) {
                return false;
            }
        }
        return true;
    }

    /** The hull of each group, given each box's group. Groups are numbered in order of first appearance. */
    Boxes hulls(int[] groups) {
        Boxes hulls = new Boxes(dimension);
        for (int box = 0; box < size; box++) {
            hulls.include(groups[box] < hulls.size ? groups[box] : hulls.add(), this, box);
        }
        return hulls;
    }
}
