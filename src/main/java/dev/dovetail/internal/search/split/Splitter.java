package dev.dovetail.internal.search.split;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Goal;
import dev.dovetail.internal.rules.Trials;
import dev.dovetail.internal.search.bound.Thresholds;
import dev.dovetail.internal.search.bound.Totals;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.choose.Plan;
import dev.dovetail.internal.search.state.WorkList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Shares the splitting of a tree's boxes among the workers: by lists, and within a list by shards. */
public final class Splitter {
    /** A rule on trial sees the first batch of one shard in this many. */
    private static final int SAMPLING = 8;

    private final Workers workers;
    private final PerThread<Bisector> bisectors;
    private final List<WorkList> lists;
    private final Trials trials;

    /** For each list, how often it has been split. */
    private final int[] passes;

    private final AtomicLong splits = new AtomicLong();
    private final AtomicLong evaluated = new AtomicLong();

    public Splitter(Workers workers, PerThread<Bisector> bisectors, List<WorkList> lists, Trials trials) {
        this.workers = workers;
        this.bisectors = bisectors;
        this.lists = lists;
        this.trials = trials;
        passes = new int[lists.size()];
    }

    /** The boxes evaluated so far. */
    public long evaluated() {
        return evaluated.get();
    }

    /** Evaluates every box afresh. */
    public void refresh(Thresholds thresholds, double @Nullable [] witness) {
        trials.takeTurns();
        workers.forEach(lists.size(), s -> {
            WorkList list = lists.get(s);
            Goal goal = goal(isLone() ? thresholds.upper() : INF, thresholds, witness);
            workers.forEach(list.shardCount(), shard -> count(bisectors.get().refresh(list, shard, goal)));
            list.boxes.rebalance();
        });
    }

    /** The same for one list of a tree, on this thread. */
    public static void refresh(WorkList list, PerThread<Bisector> bisectors) {
        for (int shard = 0; shard < list.shardCount(); shard++) {
            bisectors.get().refresh(list, shard, new Goal(INF, INF, null));
        }
        list.boxes.rebalance();
    }

    /** Only a lone subfunction's boxes are settled by their own bounds, and have the coordinates of the witness. */
    private Goal goal(double cutoff, Thresholds thresholds, double @Nullable [] witness) {
        return isLone() ? new Goal(cutoff, thresholds.enough(), witness) : new Goal(cutoff, INF, null);
    }

    private boolean isLone() {
        return lists.get(0).sides.length == 0;
    }

    private void count(Chooser.Work work) {
        splits.addAndGet(work.splits());
        evaluated.addAndGet(work.evaluated());
    }

    /** Splits the boxes that are due, while one worker does another task beside. */
    public Chooser.Work split(Plan plan, Totals totals, double @Nullable [] witness, Runnable beside) {
        if (totals.isComplete()) {
            trials.takeTurns();
            workers.forEach(lists.size() + 1, task -> {
                if (task == 0) {
                    beside.run();
                } else {
                    int s = task - 1;
                    split(
                            s,
                            plan.choice().of(s, totals.standing(s)),
                            goal(totals.cutoff(s), totals.thresholds(), witness));
                }
            });
        }
        return new Chooser.Work(splits.getAndSet(0), evaluated.get());
    }

    private void split(int number, Plan.Due due, Goal goal) {
        WorkList list = lists.get(number);
        int pass = ++passes[number];
        workers.forEach(list.shardCount(), shard -> {
            boolean isSample = (shard + pass) % Math.min(SAMPLING, list.shardCount()) == 0;
            count(bisectors.get().split(list, shard, due, goal, isSample));
        });
        list.subject.review();
        list.boxes.rebalance();
        list.compactIndexes();
    }
}
