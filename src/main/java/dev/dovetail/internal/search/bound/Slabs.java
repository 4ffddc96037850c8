package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;

/**
 * The slabs of a run of boxes, and the part of its cells that each box takes. Each cell goes from 0 to 1.
 *
 * <p>At a feasible point, a slab's function is within its limits. So any multiple of it, less the same multiple of the
 * limit on that side, is at most 0, and may be added to a plane that is under something. {@link Multiples} chooses
 * them.
 */
final class Slabs {
    /** For each common variable, the part of its cell that each box takes. */
    final double[][] from;

    final double[][] to;

    /** See {@link Layout#doubt}. */
    final long[] doubts = new long[Lanes.WIDTH];

    /** For each slab: its lower limit, its upper, and its rise across each cell. */
    final double[][][] columns;

    int commons;
    int count;

    /** Whether the last {@link #fall} used a slab. */
    boolean isUsed;

    private final long[] packed = new long[Lanes.WIDTH];
    private final Multiples multiples;

    Slabs(int mostCommons) {
        from = new double[mostCommons][Lanes.WIDTH];
        to = new double[mostCommons][Lanes.WIDTH];
        columns = new double[Layout.MOST_SLABS][2 + mostCommons][Lanes.WIDTH];
        multiples = new Multiples(mostCommons);
    }

    void load(Shard shard, Layout layout, int first, int boxes) {
        commons = layout.commons;
        count = layout.slabs;
        shard.read(layout.doubt(), first, boxes, doubts);
        for (int e = 0; e < commons; e++) {
            shard.read(layout.reach(e), first, boxes, packed);
            for (int i = 0; i < boxes; i++) {
                from[e][i] = Math.max(Layout.slopeLo(packed[i]), 0);
                to[e][i] = Math.min(Layout.slopeHi(packed[i]), 1);
            }
        }
        for (int k = 0; k < count; k++) {
            for (int c = 0; c < 2 + commons; c++) {
                shard.read(layout.slab(k) + c, first, boxes, columns[k][c]);
            }
        }
    }

    /** Leaves out what lies beyond a packed part of a cell. False if that is all. */
    boolean limit(int e, int box, long part) {
        from[e][box] = Math.max(from[e][box], Layout.slopeLo(part));
        to[e][box] = Math.min(to[e][box], Layout.slopeHi(part));
        return from[e][box] <= to[e][box];
    }

    /** Whether a box has that slab. */
    boolean has(int slab, int box) {
        return columns[slab][0][box] > -INF || columns[slab][1][box] < INF;
    }

    /**
     * Given the rises of a plane that is 0 at the cells' lower corner, finds a plane in the kept coordinates alone that
     * is under it at the box's feasible points. It returns the base of that, and leaves its rises in place of the
     * others.
     */
    double fall(int box, double[] rises, boolean[] kept) {
        double base = 0;
        double size = 0;
        isUsed = multiples.choose(this, box, rises, kept);
        for (int k = 0; isUsed && k < count; k++) {
            double multiple = multiples.chosen[k];
            if (multiple != 0) {
                double allowance = multiple * columns[k][multiple > 0 ? 1 : 0][box];
                base -= allowance;
                size += Math.abs(allowance);
                for (int e = 0; e < commons; e++) {
                    size += Math.abs(rises[e]) + Math.abs(multiple * columns[k][2 + e][box]);
                    rises[e] += multiple * columns[k][2 + e][box];
                }
            }
        }
        for (int e = 0; e < commons; e++) {
            base += kept[e] ? 0 : rises[e] * (rises[e] > 0 ? from : to)[e][box];
            size += Math.abs(rises[e]);
        }
        return Rounding.safelyBelow(base, size, commons + 2 * count + 2);
    }
}
