package dev.dovetail.internal.search;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.rules.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Takes the boxes that are due out of a shard, halves them, runs the rules on the halves, and puts the survivors back.
 */
final class Splitter {
    /** A rule on trial sees the first batch of one shard in this many. */
    private static final int SAMPLING = 8;

    /** The most operations times boxes in one batch, so that a stop is noticed soon even on a vast formula. */
    private static final int LONGEST_BATCH = 1 << 23;

    private final Context context;
    private final Batch batch;
    private final Rule[] onSelected;
    private final Rule[] onNew;
    private final Shelver shelver;
    private final int[] taken = new int[Lanes.WIDTH];
    private final long[] column = new long[Lanes.WIDTH];
    private int next;

    Splitter(Context context, Batch batch) {
        this.context = context;
        this.batch = batch;
        Recipe recipe = context.settings.recipe().get();
        onSelected = recipe.onSelected().toArray(new Rule[0]);
        onNew = recipe.onNew().toArray(new Rule[0]);
        shelver = new Shelver(context.settings, batch);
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

    /** Goes from the end, so that new boxes, and those that fill the gaps, are always behind it. */
    private int process(Site site, Shard shard, @Nullable Turn turn) {
        batch.subject = site.subject;
        int lanes = Math.min(batch.width, 2 + LONGEST_BATCH / (1 + site.subject.kernel.firstOrder.length()));
        int total = 0;
        next = shard.size() - 1;
        while (next >= shard.asleep && !context.isStopping() && (turn == null || !context.memory.isFull())) {
            int count = select(site, shard, turn, turn == null ? lanes : lanes / 2);
            if (count > 0) {
                long start = context.observer.startBatch();
                load(site.boxes.layout, shard, count);
                shard.remove(taken, count);
                if (turn != null) {
                    halve(site);
                }
                int evaluated = evaluate(site, shard);
                context.observer.endBatch(start, evaluated);
            }
            total += count;
        }
        return total;
    }

    private int select(Site site, Shard shard, @Nullable Turn turn, int capacity) {
        int count = 0;
        int box = next;
        for (; box >= shard.asleep && count < capacity; box--) {
            taken[count] = box;
            count += turn == null || turn.isDue(site, shard.get(Layout.TICKET, box), box) ? 1 : 0;
        }
        next = box;
        return count;
    }

    private void load(Layout layout, Shard shard, int count) {
        batch.start(count);
        shard.gather(Layout.LOWER, taken, count, batch.lower);
        for (int j = 0; j < layout.variables; j++) {
            shard.gather(layout.lo(j), taken, count, batch.box[j].lo);
            shard.gather(layout.hi(j), taken, count, batch.box[j].hi);
        }
        for (int e = 0; e < layout.commons; e++) {
            shard.gather(layout.cells(e), taken, count, column);
            unpack(e, batch.cell[e], count);
        }
        shard.gather(Layout.TICKET, taken, count, column);
    }

    private void unpack(int e, int[] cells, int count) {
        for (int lane = 0; lane < count; lane++) {
            cells[lane] = Layout.cell(column[lane], e);
        }
    }

    private void halve(Site site) {
        for (Rule rule : onSelected) {
            rule.apply(batch);
        }
        int count = batch.size;
        batch.duplicate();
        for (int lane = 0; lane < count; lane++) {
            int coarse = Ticket.coarse(column[lane]);
            cut(site, lane, count + lane, coarse >= 0 ? coarse : Ticket.coordinate(column[lane]));
        }
        batch.compact();
    }

    /** A common variable is cut where its cell is. A box that has been narrowed may lie wholly on one side of that. */
    private void cut(Site site, int lower, int upper, int j) {
        Lanes x = batch.box[j];
        double cut;
        if (j < site.sides.length) {
            CellTree cells = site.sides[j].cells;
            int child = cells.divide(batch.cell[j][lower]);
            cut = cells.hi(child);
            batch.cell[j][lower] = child;
            batch.cell[j][upper] = child + 1;
            if (x.lo[lower] > cut || x.hi[lower] <= cut) {
                batch.vacate(x.lo[lower] > cut ? lower : upper);
                return;
            }
        } else {
            cut = Bisection.point(x.lo[lower], x.hi[lower]);
        }
        x.hi[lower] = cut;
        x.lo[upper] = cut;
    }

    private int evaluate(Site site, Shard shard) {
        int count = batch.size;
        batch.tally.add(Count.BOXES, count);
        site.evaluated.addAndGet(count);
        for (Rule rule : onNew) {
            rule.apply(batch);
        }
        batch.compact();
        shelver.store(site, shard);
        batch.isSample = false;
        return count;
    }
}
