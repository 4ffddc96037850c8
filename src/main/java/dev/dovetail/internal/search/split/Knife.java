package dev.dovetail.internal.search.split;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.search.state.WorkList;
import java.util.Objects;

/** Cuts the boxes of a batch. The two lanes of a cut start as copies, and between them keep all that the box owned. */
final class Knife {
    /** A box that takes less than this share of a cell should be in a smaller one. */
    private static final double SLIM = 0.5;

    private final Batch batch;

    Knife(Batch batch) {
        this.batch = batch;
    }

    /** If the point is not inside, the lane on whose side the box lies keeps all of it. */
    void cut(Lanes x, int lower, int upper, double point) {
        if (x.lo[lower] <= point && point < x.hi[lower] && point > -INF) {
            x.hi[lower] = point;
            x.lo[upper] = point;
        } else {
            batch.vacate(x.lo[lower] > point ? lower : upper);
        }
    }

    /** A common variable is cut where its cell is. A box that has been narrowed may lie wholly on one side of that. */
    void cutCell(CellTree cells, int e, int lower, int upper) {
        int cell = batch.cell[e][lower];
        if (!Bisection.isDivisible(cells.lo(cell), cells.hi(cell))) {
            batch.vacate(upper);
            return;
        }
        int child = cells.divide(cell);
        batch.cell[e][lower] = child;
        batch.cell[e][upper] = child + 1;
        cut(batch.box[e], lower, upper, cells.hi(child));
    }

    /** An integer at which a box has been cut stays in the lower half alone, whose cell is the one that owns it. */
    void separate(WorkList list, int j, int lower, int upper) {
        Lanes x = batch.box[j];
        boolean isInteger = Objects.requireNonNull(list.subject.constraints).program.isInteger[j];
        if (isInteger && !batch.isGone(lower) && !batch.isGone(upper) && Math.abs(x.lo[upper]) < 0x1p52) {
            x.lo[upper] = Math.floor(x.lo[upper]) + 1;
            if (x.lo[upper] > x.hi[upper]) {
                batch.vacate(upper);
            }
        }
    }

    /**
     * Cuts each box that contraction has left in a cell far wider than itself, because it lies across the cell's
     * middle. Says whether there was one.
     */
    boolean align(WorkList list) {
        batch.compact();
        int count = batch.size;
        for (int lane = 0; lane < count && batch.size < batch.width; lane++) {
            int e = slimmest(list, lane);
            if (e >= 0) {
                int upper = batch.copy(lane);
                cutCell(list.sides[e].cells, e, lane, upper);
                separate(list, e, lane, upper);
            }
        }
        batch.forget();
        batch.compact();
        return batch.size != count;
    }

    /** The common variable to cut, or -1. The box is moved to its smallest cell of that. */
    private int slimmest(WorkList list, int lane) {
        int slimmest = -1;
        double least = SLIM;
        for (int e = 0; e < list.sides.length; e++) {
            CellTree cells = list.sides[e].cells;
            double lo = batch.box[e].lo[lane];
            double hi = batch.box[e].hi[lane];
            int cell = cells.descend(batch.cell[e][lane], lo, hi);
            double middle = Bisection.point(cells.lo(cell), cells.hi(cell));
            double share = (hi - lo) / (cells.hi(cell) - cells.lo(cell));
            if (share < least && lo <= middle && middle < hi) {
                least = share;
                slimmest = e;
                batch.cell[e][lane] = cell;
            }
        }
        return slimmest;
    }

    /**
     * A cell does not own its lower end, unless the range starts there. So a box that has shrunk to that end holds no
     * point of its own.
     */
    void dropDisowned(WorkList list) {
        for (int e = 0; e < list.sides.length; e++) {
            CellTree cells = list.sides[e].cells;
            for (int lane = 0; lane < batch.size; lane++) {
                double end = cells.lo(batch.cell[e][lane]);
                if (batch.box[e].hi[lane] == end && end > cells.lo(CellTree.ROOT)) {
                    batch.vacate(lane);
                }
            }
        }
    }
}
