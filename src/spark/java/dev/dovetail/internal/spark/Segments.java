package dev.dovetail.internal.spark;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.search.SegmentSolver;
import dev.dovetail.internal.search.cut.Remote;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/**
 * Solves the segments of cut trees on a cluster, a few to a task. A task has no other effect, so Spark may repeat it
 * freely.
 */
record Segments(Cluster cluster, Stop stop) implements Remote {
    /** Spark spends about as long on a task as on a segment. But a stop loses the tasks in hand. */
    private static final int MOST_TO_A_TASK = 64;

    /** A task takes at most this share of a slot's part in what is left, so that the slots finish together. */
    private static final double SHARE = 0.5;

    /** {@code first} is the place of its first job in the order. */
    private record Bundle(int first, ShippedSegments jobs) implements Serializable {}

    private record Report(int first, List<SegmentSearch.Result> results, long boxes, long effort)
            implements Serializable {}

    private record Task(Job job, double seconds) implements Function<byte[], byte[]> {
        @Override
        public byte[] call(byte[] parcel) {
            TaskContext task = TaskContext.get();
            return job.inPool(seconds, workers -> {
                Bundle bundle = Parcels.open(parcel, Bundle.class);
                List<SegmentJob> jobs = bundle.jobs.unpack();
                SegmentSolver solver = new SegmentSolver(jobs, job.settings(), workers, job.budget(Long.MAX_VALUE));
                List<SegmentSearch.Result> results = new ArrayList<>();
                for (int k = 0; k < jobs.size(); k++) {
                    results.add(task.isInterrupted() ? SegmentSearch.Result.of(-INF) : solver.solve(k));
                }
                return new Report(bundle.first, results, workers.total(Count.BOXES), workers.total(Count.EFFORT));
            });
        }
    }

    @Override
    public boolean isOpen() {
        return cluster.slots() > 0;
    }

    @Override
    public Order place(List<SegmentJob> jobs) {
        List<Bundle> bundles = new ArrayList<>();
        int from = 0;
        for (int size : sizes(jobs.size(), Math.max(1, cluster.slots()))) {
            bundles.add(new Bundle(from, ShippedSegments.of(jobs.subList(from, from + size))));
            from += size;
        }
        return new Placed(cluster.start(bundles, new Task(cluster.job, stop.remainingSeconds()), Report.class));
    }

    /** How many segments each task takes. */
    static List<Integer> sizes(int segments, int slots) {
        List<Integer> sizes = new ArrayList<>();
        for (int left = segments; left > 0; left -= sizes.get(sizes.size() - 1)) {
            sizes.add(Math.min((int) Math.ceil(SHARE * left / slots), MOST_TO_A_TASK));
        }
        return sizes;
    }

    private record Placed(Tasks<Report> tasks) implements Order {
        @Override
        public Map<Integer, SegmentSearch.Result> collect(BooleanSupplier pause, Tally tally) {
            Map<Integer, SegmentSearch.Result> results = new HashMap<>();
            for (Report report : tasks.await(pause).values()) {
                for (int k = 0; k < report.results.size(); k++) {
                    results.put(report.first + k, report.results.get(k));
                }
                tally.add(Count.BOXES, report.boxes);
                tally.add(Count.EFFORT, report.effort);
            }
            return results;
        }

        @Override
        public boolean isOver() {
            return tasks.isOver();
        }

        @Override
        public void cancel() {
            tasks.cancel();
        }
    }
}
