package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Where a subfunction's boxes publish, cell by cell, lower bounds on their side of a common variable. Every value is an
 * atomic minimum, so the result is the same in any order, and any number of threads can publish at once.
 *
 * <p>A minimum of lines is concave, so it lies above the chord through its values at a cell's ends: two minima keep it.
 */
public final class Outbox {
    private static final VarHandle VALUES = MethodHandles.arrayElementVarHandle(double[].class);
    private static final int SLOTS = 5;

    /** For each cell: the constant, the line's two ends, the least derivative, and minus the greatest. */
    private double[] values = new double[0];

    private boolean shared;

    /** Empties the outbox for a tree's cells. {@code concurrent} says whether several threads will publish. */
    public void open(CellTree cells, boolean concurrent) {
        int length = SLOTS * cells.size();
        if (values.length < length) {
            values = new double[length + length / 2];
        }
        Arrays.fill(values, 0, length, INF);
        shared = concurrent;
    }

    public void publish(int cell, double constant, double left, double right, double slopeLo, double slopeHi) {
        int at = SLOTS * cell;
        if (shared) {
            lower(at, constant);
            lower(at + 1, left);
            lower(at + 2, right);
            lower(at + 3, slopeLo);
            lower(at + 4, -slopeHi);
        } else {
            double[] v = values;
            v[at] = Math.min(v[at], constant + 0.0);
            v[at + 1] = Math.min(v[at + 1], left + 0.0);
            v[at + 2] = Math.min(v[at + 2], right + 0.0);
            v[at + 3] = Math.min(v[at + 3], slopeLo + 0.0);
            v[at + 4] = Math.min(v[at + 4], 0 - slopeHi);
        }
    }

    /** Adding 0 turns minus zero into zero, so that which of the two is kept cannot depend on the order. */
    private void lower(int at, double value) {
        // Values only fall, so a stale read is too high at worst, and the atomic loop then finds the truth.
        if (value < values[at]) {
            lowerAtomically(at, value + 0.0);
        }
    }

    private void lowerAtomically(int at, double value) {
        double seen = (double) VALUES.getVolatile(values, at);
        while (value < seen && !VALUES.compareAndSet(values, at, seen, value)) {
            seen = (double) VALUES.getVolatile(values, at);
        }
    }

    /**
     * Pushes what was published down to the leaves, and lists them in a profile. Every live box must have published,
     * since cells without one are forgotten.
     */
    public void collect(CellTree cells, Profile profile) {
        profile.clear(cells.lo(CellTree.ROOT));

        descend(cells, profile, CellTree.ROOT, INF, INF, INF, INF, INF);
    }

    /** Takes the ancestors' minima, and says whether a box has published to this cell or below it. */
    private boolean descend(
            CellTree cells,
            Profile profile,
            int cell,
            double above,
            double aboveLeft,
            double aboveRight,
            double aboveLo,
            double aboveHi) {
        int at = SLOTS * cell;
        double constant = Math.min(above, values[at]);
        double left = Math.min(aboveLeft, values[at + 1]);
        double right = Math.min(aboveRight, values[at + 2]);
        double slopeLo = Math.min(aboveLo, values[at + 3]);
        double minusSlopeHi = Math.min(aboveHi, values[at + 4]);
        int child = cells.child(cell);
        if (child == 0) {
            profile.append(cells.hi(cell), constant, left, right, slopeLo, -minusSlopeHi);
            return values[at] < INF;
        }
        double middle =
                left == right ? left : Profile.lineAt(left, right, cells.lo(cell), cells.hi(cell), cells.hi(child));
        boolean lowerHalf = descend(cells, profile, child, constant, left, middle, slopeLo, minusSlopeHi);
        boolean upperHalf = descend(cells, profile, child + 1, constant, middle, right, slopeLo, minusSlopeHi);
        if (!lowerHalf && !upperHalf) {
            cells.prune(cell);
        }
        return lowerHalf || upperHalf || values[at] < INF;
    }
}
