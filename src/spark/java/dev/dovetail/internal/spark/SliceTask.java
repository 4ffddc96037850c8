package dev.dovetail.internal.spark;

import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Forest;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs the ordinary engine on one part for a time slice. It has no other effect, so Spark may repeat it freely.
 *
 * @param points the best point known for each tree; an empty one where there is none
 */
record SliceTask(Job job, SharedModel model, List<double[]> points, double seconds)
        implements Function<byte[], byte[]> {

    /**
     * A part travels through the driver after every slice. A lone subfunction can go depth first to stay within this.
     */
    private static final long LIGHT_MEMORY_PER_THREAD = 12 << 20;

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
    public byte[] call(byte[] parcel) {
        TaskContext task = TaskContext.get();
        return job.inPool(seconds, workers -> search(Parcels.open(parcel, Part.class), workers, task));
    }

    private Report search(Part part, Workers workers, TaskContext task) {
        SharedModel.Unpacked unpacked = model.unpack();
        Forest forest = unpacked.forest();
        boolean lone = job.width() == 0
                && forest.trees().stream().allMatch(tree -> tree.subfunctions().size() == 1);
        Memory memory = job.budget(lone ? LIGHT_MEMORY_PER_THREAD * Math.min(job.threads(), 16) : Long.MAX_VALUE);
        Observer killable = new Observer() {
            @Override
            public void afterRound(Search search, Certificate whole) {
                if (task.isInterrupted()) {
                    workers.stop.request(Stop.Reason.CANCELLED);
                }
            }
        };
        Search search = new Search(forest, job.settings(), workers, memory, killable, true);
        Header header = new Header(unpacked.fingerprint(), job.method(), 0, 0);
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
