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
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/**
 * Solves the segments of cut trees on a cluster, a few to a task. A task has no other effect, so Spark may repeat it
 * freely.
 */
record Segments(Cluster cluster, Stop stop) implements Remote {
    private static final int TO_A_TASK = 4;

    /** Executors wait for each other at the end of a job, and a stop loses the job in hand. */
    private static final int TASKS_TO_A_SLOT = 12;

    private record Bundle(List<SegmentJob> jobs) implements Serializable {}

    private record Report(List<SegmentSearch.Result> results, long boxes, long effort) implements Serializable {}

    private record Task(Job job, double seconds) implements Function<byte[], byte[]> {
        @Override
        public byte[] call(byte[] parcel) {
            TaskContext task = TaskContext.get();
            return job.inPool(seconds, workers -> {
                SegmentSolver solver =
                        new SegmentSolver(job.forest(), job.settings(), workers, job.budget(Long.MAX_VALUE));
                List<SegmentSearch.Result> results = new ArrayList<>();
                for (SegmentJob segment : Parcels.open(parcel, Bundle.class).jobs) {
                    results.add(task.isInterrupted() ? SegmentSearch.Result.of(-INF) : solver.solve(segment));
                }
                return new Report(results, workers.total(Count.BOXES), workers.total(Count.EFFORT));
            });
        }
    }

    @Override
    public int capacity() {
        return TO_A_TASK * TASKS_TO_A_SLOT * cluster.slots();
    }

    @Override
    public List<SegmentSearch.Result> solve(List<SegmentJob> jobs, Tally tally) {
        int slots = cluster.slots();
        if (slots == 0 || jobs.isEmpty()) {
            return List.of();
        }
        int size = (jobs.size() - 1) / (TASKS_TO_A_SLOT * slots) + 1;
        List<Bundle> bundles = new ArrayList<>();
        for (int from = 0; from < jobs.size(); from += size) {
            bundles.add(new Bundle(List.copyOf(jobs.subList(from, Math.min(from + size, jobs.size())))));
        }
        List<SegmentSearch.Result> results = new ArrayList<>();
        for (Report report : cluster.run(bundles, new Task(cluster.job, stop.remainingSeconds()), Report.class)) {
            results.addAll(report.results);
            tally.add(Count.BOXES, report.boxes);
            tally.add(Count.EFFORT, report.effort);
        }
        return results;
    }
}
