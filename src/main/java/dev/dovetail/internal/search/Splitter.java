package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.rules.Rule;
import org.jspecify.annotations.Nullable;

/** Takes the boxes that are due out of a shard, halves them, runs the rules on the halves, and puts the survivors back. */
final class Splitter {
    /** A rule on trial sees the first batch of one shard in this many. */
    private static final int SAMPLING = 8;

    /** The most operations times boxes in one batch, so that a stop is noticed soon even on a vast formula. */
    private static final int LONGEST_BATCH = 1 << 23;

    private final Context context;
    private final Batch batch;
    private final Rule[] onSelected;
    private final Rule[] onNew;
    private final Cutter cutter;
    private final int[] coordinates = new int[Lanes.WIDTH];

    Splitter(Context context, Batch batch) {
        this.context = context;
        this.batch = batch;
        Recipe recipe = context.settings.recipe().get();
        onSelected = recipe.onSelected().toArray(new Rule[0]);
        onNew = recipe.onNew().toArray(new Rule[0]);
        cutter = new Cutter(context.settings, batch);
    }

    /** Returns the number of boxes split. It stops early, losing nothing, if time or memory runs out. */
    int split(Site site, int number, Turn turn, int pass) {
        batch.isSample = (number + pass) % Math.min(SAMPLING, site.boxes.shardCount()) == 0;
        return process(site, site.boxes.shard(number), turn);
    }

    /** Evaluates each box as it stands. */
    void refresh(Site site, int number) {
        batch.isSample = true;
        process(site, site.boxes.shard(number), null);
    }

    /** New boxes go after the old ones, and at the end the last of them fill the gaps. */
    private int process(Site site, Shard shard, @Nullable Turn turn) {
        batch.subject = site.subject;
        batch.size = 0;
        int lanes = Math.min(batch.width, 2 + LONGEST_BATCH / (1 + site.subject.kernel.firstOrder.length()));
        int capacity = turn == null ? lanes : lanes / 2;
        int end = shard.size();
        int kept = end;
        boolean halted = isHalted(turn);
        for (int box = end - 1; box >= shard.asleep && !halted; box--) {
            if (turn == null || turn.isDue(site, Layout.ticket(shard.page(box), shard.offset(box)))) {
                load(site, shard.page(box), shard.offset(box));
                shard.move(--kept, box);
                if (batch.size == capacity) {
                    flush(site, shard, turn != null);
                    halted = isHalted(turn);
                }
            }
        }
        if (batch.size > 0) {
            flush(site, shard, turn != null);
        }
        int size = shard.size();
        for (int gap = kept; gap < end && size - (gap - kept) > end; gap++) {
            shard.move(size - 1 - (gap - kept), gap);
        }
        shard.truncate(size - (end - kept));
        return end - kept;
    }

    private boolean isHalted(@Nullable Turn turn) {
        return context.isStopping() || (turn != null && context.memory.isFull());
    }

    private void load(Site site, long[] page, int at) {
        Layout layout = site.boxes.layout;
        int lane = batch.add(Layout.lower(page, at));
        for (int j = 0; j < layout.variables; j++) {
            batch.box[j].set(lane, layout.lo(page, at, j), layout.hi(page, at, j));
        }
        for (int e = 0; e < layout.commons; e++) {
            batch.cell[e][lane] = layout.cell(page, at, e);
        }
        long ticket = Layout.ticket(page, at);
        coordinates[lane] = Ticket.coarse(ticket) >= 0 ? Ticket.coarse(ticket) : Ticket.coordinate(ticket);
    }

    private void flush(Site site, Shard shard, boolean halve) {
        long start = context.observer.startBatch();
        if (halve) {
            for (Rule rule : onSelected) {
                rule.apply(batch);
            }
            for (int lane = batch.size - 1; lane >= 0; lane--) {
                if (!batch.isGone(lane)) {
                    halve(site, lane, coordinates[lane]);
                }
            }
            batch.compact();
        }
        int count = batch.size;
        batch.tally.add(Count.BOXES, count);
        site.evaluated.addAndGet(count);
        for (Rule rule : onNew) {
            rule.apply(batch);
        }
        for (int lane = 0; lane < batch.size; lane++) {
            if (!batch.isGone(lane)) {
                int box = shard.add();
                store(site, lane, shard.page(box), shard.offset(box));
            }
        }
        batch.clear();
        context.observer.endBatch(start, count);
    }

    /** A common variable is cut where its cell is. A box that has been narrowed may lie wholly on one side of that. */
    private void halve(Site site, int lane, int j) {
        Lanes x = batch.box[j];
        if (j >= site.sides.length) {
            double cut = Bisection.point(x.lo[lane], x.hi[lane]);
            x.lo[batch.duplicate(lane)] = cut;
            x.hi[lane] = cut;
            return;
        }
        CellTree cells = site.sides[j].cells;
        int lowerCell = cells.divide(batch.cell[j][lane]);
        double cut = cells.hi(lowerCell);
        if (x.lo[lane] <= cut && x.hi[lane] > cut) {
            int upper = batch.duplicate(lane);
            x.lo[upper] = cut;
            batch.cell[j][upper] = lowerCell + 1;
            x.hi[lane] = cut;
        }
        batch.cell[j][lane] = x.hi[lane] <= cut ? lowerCell : lowerCell + 1;
    }

    private void store(Site site, int lane, long[] page, int at) {
        Layout layout = site.boxes.layout;
        for (int j = 0; j < layout.variables; j++) {
            layout.setRange(page, at, j, batch.box[j].lo[lane], batch.box[j].hi[lane]);
        }
        // The plane is anchored at the box's lower corner so far; the sweeps want it at the cells' lower ends.
        double base = context.affine ? batch.base[lane] : -INF;
        double shift = 0;
        double size = 0;
        for (int e = 0; e < layout.commons; e++) {
            CellTree cells = site.sides[e].cells;
            double lo = batch.box[e].lo[lane];
            int cell = cells.descend(batch.cell[e][lane], lo, batch.box[e].hi[lane]);
            long slopes = Layout.pack(batch.first[e + 1].lo[lane], batch.first[e + 1].hi[lane]);
            double cellLo = cells.lo(cell);
            double cellHi = cells.hi(cell);
            double step = Layout.slope(slopes) * (lo - cellLo);
            shift += step;
            size += Math.abs(step);
            base = Math.abs(Layout.slope(slopes) * (cellHi - cellLo)) < INF ? base : -INF;
            layout.setCell(page, at, e, cell);
            Layout.setSlopes(page, at, e, slopes);
            cutter.noteCell(e, cellLo, cellHi);
        }
        base = size == 0 ? base : Rounding.safelyBelow(base - shift, Math.abs(base) + size, layout.commons + 2);
        Layout.setBounds(page, at, batch.lower[lane], base);
        Layout.setTicket(page, at, cutter.ticket(lane));
    }
}
