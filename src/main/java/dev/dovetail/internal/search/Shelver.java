package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Feature;
import java.util.Arrays;

/** Puts a batch's boxes on a shard, each in the smallest cells that hold it. */
final class Shelver {
    private final Batch batch;
    private final Cutter cutter;
    private final boolean affine;
    private final long[] packedCells = new long[Lanes.WIDTH];
    private final long[] column = new long[Lanes.WIDTH];
    private final double[] base = new double[Lanes.WIDTH];

    /** For each common variable, the ends of each box's cell. */
    private final Lanes[] cellEnds;

    Shelver(Settings settings, Batch batch) {
        this.batch = batch;
        affine = settings.has(Feature.AFFINE_BOUNDS);
        cellEnds = Lanes.atLeast(new Lanes[0], batch.cell.length, batch.width);
        cutter = new Cutter(settings, batch, cellEnds);
    }

    void store(Site site, Shard shard) {
        Layout layout = site.boxes.layout;
        int count = batch.size;
        int first = shard.add(count);
        if (affine) {
            System.arraycopy(batch.base, 0, base, 0, count);
        } else {
            Arrays.fill(base, 0, count, -INF);
        }
        for (int e = 0; e < layout.commons; e++) {
            place(site.sides[e].cells, e, batch.box[e], batch.cell[e], cellEnds[e]);
            shard.write(layout.cells(e), first, count, packedCells);
            pack(batch.first[e + 1]);
            shard.write(Layout.slopes(e), first, count, column);
            anchor(batch.box[e], cellEnds[e], batch.slope[e]);
        }
        for (int j = 0; j < layout.variables; j++) {
            shard.write(layout.lo(j), first, count, batch.box[j].lo);
            shard.write(layout.hi(j), first, count, batch.box[j].hi);
        }
        shard.write(Layout.LOWER, first, count, batch.lower);
        shard.write(Layout.BASE, first, count, base);
        cutter.issue(column);
        shard.write(Layout.TICKET, first, count, column);
    }

    private void place(CellTree tree, int e, Lanes x, int[] cells, Lanes ends) {
        for (int lane = 0; lane < batch.size; lane++) {
            int cell = cells[lane];
            if (x.hi[lane] - x.lo[lane] < tree.hi(cell) - tree.lo(cell) || x.hi[lane] - x.lo[lane] == INF) {
                cell = tree.descend(cell, x.lo[lane], x.hi[lane]);
            }
            ends.set(lane, tree.lo(cell), tree.hi(cell));
            packedCells[lane] = Layout.withCell(packedCells[lane], e, cell);
        }
    }

    private void pack(Lanes slope) {
        for (int lane = 0; lane < batch.size; lane++) {
            column[lane] = Layout.pack(slope.lo[lane], slope.hi[lane]);
        }
    }

    /** The rules anchor the plane at the box's lower corner, and the sweeps at the cell's. A vast cell has no plane. */
    private void anchor(Lanes x, Lanes ends, double[] slope) {
        for (int lane = 0; lane < batch.size; lane++) {
            if (!(ends.hi[lane] - ends.lo[lane] < Inbox.WIDEST)) {
                base[lane] = -INF;
            } else if (x.lo[lane] != ends.lo[lane]) {
                double shift = slope[lane] * (x.lo[lane] - ends.lo[lane]);
                base[lane] = Rounding.safelyBelow(base[lane] - shift, Math.abs(base[lane]) + Math.abs(shift), 3);
            }
        }
    }
}
