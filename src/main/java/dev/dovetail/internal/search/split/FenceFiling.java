package dev.dovetail.internal.search.split;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Fences;

/** Puts a batch's {@link Fences} on a shard, in the sweeps' terms: each cell goes from 0 to 1. */
final class FenceFiling {
    private final Batch batch;
    private final Lanes[] cellEnds;

    FenceFiling(Batch batch, Lanes[] cellEnds) {
        this.batch = batch;
        this.cellEnds = cellEnds;
    }

    void store(Layout layout, Shard shard, int first) {
        Fences fences = batch.fences();
        for (int lane = 0; lane < batch.size; lane++) {
            shard.set(layout.doubt(), first + lane, Ticket.of(fences.doubt[lane], (int) fences.blame[lane], 0));
            for (int e = 0; e < layout.commons; e++) {
                shard.set(layout.reach(e), first + lane, reach(e, lane));
                // A derivative says where a minimizer is not only if the variable is free to go downhill.
                Lanes slope = batch.first[e + 1];
                shard.set(
                        Layout.slopes(e),
                        first + lane,
                        Layout.pack(
                                fences.heldDown[e][lane] == 0 ? slope.lo[lane] : -INF,
                                fences.heldUp[e][lane] == 0 ? slope.hi[lane] : INF));
            }
            for (int k = 0; k < layout.slabs; k++) {
                storeSlab(layout, shard, k, lane, first + lane);
            }
        }
    }

    /** Each share has three roundings, which the margin of packing covers. */
    private long reach(int e, int lane) {
        double from = cellEnds[e].lo[lane];
        double width = cellEnds[e].hi[lane] - from;
        return width > 0 && width < Inbox.WIDEST
                ? Layout.pack((batch.box[e].lo[lane] - from) / width, (batch.box[e].hi[lane] - from) / width)
                : Layout.pack(0, 1);
    }

    /** The limits move to the cells' corner, and take in the rounding errors of the rises. */
    private void storeSlab(Layout layout, Shard shard, int k, int lane, int box) {
        Fences fences = batch.fences();
        double lo = fences.lo[k][lane];
        double hi = fences.hi[k][lane];
        double shift = 0;
        double size = 0;
        for (int e = 0; e < layout.commons && (lo > -INF || hi < INF); e++) {
            double normal = fences.normal[k][e][lane];
            double rise = normal * (cellEnds[e].hi[lane] - cellEnds[e].lo[lane]);
            shift += normal * (batch.box[e].lo[lane] - cellEnds[e].lo[lane]);
            size += 2 * Math.abs(rise);
            shard.setDouble(layout.slab(k) + 2 + e, box, rise);
        }
        int roundings = layout.commons + 3;
        shard.setDouble(layout.slab(k), box, Rounding.safelyBelow(lo + shift, Math.abs(lo) + size, roundings));
        shard.setDouble(layout.slab(k) + 1, box, -Rounding.safelyBelow(-hi - shift, Math.abs(hi) + size, roundings));
    }
}
