package dev.dovetail.internal.spark;

import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.structure.Forest;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs the ordinary engine on one part for a time slice. It has no other effect, so Spark may repeat it freely.
 *
 * @param points the best point known for each tree; an empty one where there is none
 */
record SliceTask(Broadcast<ShippedProblem> problem, Job job, List<double[]> points, double seconds)
        implements Function<Part, SliceTask.Report> {

    /**
     * A part travels through the driver after every slice. A lone subfunction can go depth first to stay within this.
     */
    private static final long LIGHT_MEMORY_PER_THREAD = 12 << 20;

    /** What the request asks of the engine. */
    record Job(
            String method,

            double absoluteGap,
            double relativeGap,
            double width,
            Map<Integer, Double> start,
            int threads,
            long memory)
            implements Serializable {
        static Job of(Request request) {
            Settings settings = request.settings();
            return new Job(
                    request.method(),
                    settings.absoluteGap(),
                    settings.relativeGap(),
                    settings.width(),
                    Map.copyOf(settings.start()),
                    request.threads(),
                    request.memory());
        }
    }

    /** What became of a part, with its best points and what they cost. */
    record Report(Part part, List<double[]> points, long boxes, long effort, long liveBoxes) implements Serializable {}

    static List<double[]> bestPoints(Search search) {
        return search.trees.stream()
                .map(tree -> tree.certificate.witness())
                .map(best -> best == null ? new double[0] : best)
                .toList();
    }

    static void offer(List<double[]> points, Search search) {
        for (int t = 0; t < points.size(); t++) {
            if (points.get(t).length > 0) {
                search.trees.get(t).offer(points.get(t));
            }
        }
    }

    @Override
    public Report call(Part part) {
        Workers workers = new Workers(job.threads, null, new Stop(seconds));
        TaskContext task = TaskContext.get();
        try {
            return CompletableFuture.supplyAsync(() -> search(part, workers, task), workers::start)
                    .join();
        } finally {
            workers.shutdown();
        }
    }

    private Report search(Part part, Workers workers, TaskContext task) {
        Problem model = problem.value().unpack();
        Forest forest = Forest.of(model, !job.method.equals("classic"), () -> {});
        boolean lone = job.width == 0
                && forest.trees().stream().allMatch(tree -> tree.subfunctions().size() == 1);
        long memory = Math.min(
                job.memory > 0
                        ? job.memory
                        : lone ? LIGHT_MEMORY_PER_THREAD * Math.min(job.threads, 16) : Long.MAX_VALUE,
                Request.safeMemory());
        Settings settings = new Settings(Parts.of(job.method), job.absoluteGap, job.relativeGap, job.width, job.start);
        Observer killable = new Observer() {
            @Override
            public void afterRound(Search search, Certificate whole) {
                if (task.isInterrupted()) {
                    workers.stop.request(Stop.Reason.CANCELLED);
                }
            }
        };
        Search search = new Search(forest, settings, workers, new Memory(memory), killable, true);
        Header header = new Header(Fingerprint.of(model), job.method, 0, 0);
        part.loadInto(search, header);
        offer(points, search);
        Ending ending = search.run();
        boolean finished = ending != Ending.TIME_LIMIT && ending != Ending.INTERRUPTED;
        return new Report(
                Part.of(search, header, finished),
                bestPoints(search),
                workers.total(Count.BOXES),
                workers.total(Count.EFFORT),
                search.liveBoxes());
    }
}
