package dev.dovetail.internal.search.split;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Goal;
import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.rules.Rule;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Plan;
import dev.dovetail.internal.search.state.WorkList;
import java.util.List;

/**
 * One thread's work on a shard: takes out the boxes that are due, halves them, runs the rules, and files the survivors.
 */
public final class Bisector {
    /** The most operations times boxes in one batch, so that a stop is noticed soon even on a vast formula. */
    private static final int LONGEST_BATCH = 1 << 23;

    /** Under constraints, so often are halves contracted and aligned with their cells. Each time may double them. */
    private static final int ALIGNMENTS = 2;

    private static final Plan.Due ALL = (ticket, box) -> true;

    private final Batch batch;
    private final Rule[] onSelected;
    private final Recipe recipe;
    private final Filing filing;
    private final Knife knife;
    private final Stop stop;
    private final Memory memory;
    private final BatchTimer timer;
    private final int[] taken = new int[Lanes.WIDTH];
    private final long[] column = new long[Lanes.WIDTH];
    private final double[] aims = new double[Lanes.WIDTH];
    private int next;

    /**
     * How a method treats its boxes.
     *
     * @param planes whether a box keeps a plane under its subfunction, besides a constant
     * @param width that to which all boxes are narrowed, or 0
     */
    public record Treatment(Recipe recipe, boolean planes, Heuristics heuristics, double width) {}

    public Bisector(Batch batch, Treatment treatment, Stop stop, Memory memory, BatchTimer timer) {
        this.batch = batch;
        this.stop = stop;
        batch.stop = stop;
        knife = new Knife(batch);
        this.memory = memory;
        this.timer = timer;
        onSelected = treatment.recipe.onSelected().toArray(new Rule[0]);
        recipe = treatment.recipe;
        filing = new Filing(batch, treatment.planes, treatment.heuristics, treatment.width);
    }

    /**
     * It stops early, losing nothing, if time or memory runs out.
     *
     * @param isSample whether rules that are on trial should try the first batch
     */
    Chooser.Work split(WorkList list, int number, Plan.Due due, Goal goal, boolean isSample) {
        batch.aim(list.subject, goal, isSample);
        return process(list, list.boxes.shard(number), due.first(number), due, true);
    }

    /** Evaluates each box as it stands. */
    Chooser.Work refresh(WorkList list, int number, Goal goal) {
        batch.aim(list.subject, goal, true);
        return process(list, list.boxes.shard(number), 0, ALL, false);
    }

    /** Goes from the end, so that new boxes, and those that fill the gaps, are always behind it. */
    private Chooser.Work process(WorkList list, Shard shard, int first, Plan.Due due, boolean halves) {
        int lanes = Math.min(batch.width, 2 + LONGEST_BATCH / (1 + list.subject.kernel.firstOrder.length()));
        lanes = list.boxes.layout.fenced ? Math.max(lanes >> ALIGNMENTS, 2) : lanes;
        long splits = 0;
        long evaluated = 0;
        next = shard.size() - 1;
        while (next >= first && !stop.isDue() && !(halves && memory.isFull())) {
            int count = select(shard, first, due, halves ? lanes / 2 : lanes);
            if (count > 0) {
                long start = timer.startBatch();
                load(list.boxes.layout, shard, count);
                shard.remove(taken, count);
                if (halves) {
                    halve(list);
                }
                int size = batch.size;
                evaluate(list, shard);
                timer.endBatch(start, size);
                evaluated += size;
            }
            splits += halves ? count : 0;
        }
        return new Chooser.Work(splits, evaluated);
    }

    private int select(Shard shard, int first, Plan.Due due, int capacity) {
        int count = 0;
        int box = next;
        for (; box >= first && count < capacity; box--) {
            taken[count] = box;
            count += due.isDue(shard.get(Layout.TICKET, box), box) ? 1 : 0;
        }
        next = box;
        return count;
    }

    private void load(Layout layout, Shard shard, int count) {
        batch.start(count);
        shard.gather(Layout.LOWER, taken, count, batch.lower);
        if (layout.commons > 0) {
            shard.gather(Layout.TOTAL, taken, count, batch.total);
        }
        for (int j = 0; j < layout.variables; j++) {
            shard.gather(layout.lo(j), taken, count, batch.box[j].lo);
            shard.gather(layout.hi(j), taken, count, batch.box[j].hi);
        }
        for (int e = 0; e < layout.commons; e++) {
            shard.gather(layout.cells(e), taken, count, column);
            unpack(batch.cell[e], count);
        }
        shard.gather(Layout.TICKET, taken, count, column);
        if (layout.aimed) {
            shard.gather(layout.cutAt(), taken, count, aims);
        }
    }

    private void unpack(int[] cells, int count) {
        for (int lane = 0; lane < count; lane++) {
            cells[lane] = Layout.cell(column[lane]);
        }
    }

    private void halve(WorkList list) {
        for (Rule rule : onSelected) {
            rule.apply(batch);
        }
        int count = batch.size;
        batch.duplicate();
        for (int lane = 0; lane < count; lane++) {
            int coarse = Ticket.coarse(column[lane]);
            int j = coarse >= 0 ? coarse : Ticket.coordinate(column[lane]);
            if (j < list.sides.length) {
                knife.cutCell(list.sides[j].cells, j, lane, count + lane);
            } else if (list.boxes.layout.aimed) {
                knife.cut(batch.box[j], lane, count + lane, aims[lane]);
            } else {
                knife.cut(
                        batch.box[j],
                        lane,
                        count + lane,
                        Bisection.point(batch.box[j].lo[lane], batch.box[j].hi[lane]));
            }
            if (list.boxes.layout.fenced) {
                knife.separate(list, j, lane, count + lane);
            }
        }
        batch.compact();
    }

    private void evaluate(WorkList list, Shard shard) {
        List<Rule> rules = recipe.onNew(list.subject);
        for (int pass = 0; list.boxes.layout.fenced && pass < ALIGNMENTS; pass++) {
            recipe.propagation(list.subject).apply(batch);
            if (!knife.align(list)) {
                break;
            }
        }
        batch.tally.add(Count.BOXES, batch.size);
        for (int r = 0; r < rules.size(); r++) {
            rules.get(r).apply(batch);
        }
        if (list.boxes.layout.fenced) {
            knife.dropDisowned(list);
        }
        batch.compact();
        filing.store(list, shard);
        batch.isSample = false;
    }
}
