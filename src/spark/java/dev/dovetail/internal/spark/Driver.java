package dev.dovetail.internal.spark;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.checkpoint.CheckpointFile;
import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.solve.Listener;
import dev.dovetail.internal.solve.Prelude;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.structure.Forest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;

/** Divides the domain, runs the parts slice by slice, and at the end hands what is left of them to the local search. */
final class Driver {
    /** Slices start short, to spread the work and a good upper bound early, and triple up to the longest. */
    private static final double FIRST_SLICE = 1;

    private static final double LONGEST_SLICE = 20;

    /** The last slice ends this long before the time limit, so that its results can arrive. */
    private static final double RETURN_SECONDS = 0.7;

    private final Cluster cluster;
    private final SharedModel model;
    private final Request request;
    private final Search search;
    private final Stop stop;
    private final Listener listener;
    private Header header;
    private List<Part> open = new ArrayList<>();
    private final List<Part> finished = new ArrayList<>();

    /** The header is as a {@link Prelude} gets it. The parts are checkpoints, so they need a fingerprint anyway. */
    Driver(Cluster cluster, Request request, Search search, Header header, Stop stop, Listener listener) {
        this.cluster = cluster;
        this.request = request;
        this.search = search;
        this.header = header.fingerprint().length > 0
                ? header
                : new Header(Fingerprint.of(request.problem()), request.method(), 0, 0);
        int widest = search.forest.widestJoint() > 1 ? Forest.WIDEST_JOINT : 1;
        model = cluster.share(
                request.problem(), Math.min(request.settings().parts().widestJoint(), widest));
        this.stop = stop;
        this.listener = listener;
    }

    Header run() {
        open.add(firstPart());

        double nextCheckpoint = request.checkpointSeconds();
        double slice = FIRST_SLICE;
        while (!open.isEmpty()
                && cluster.slots() > 0
                && !stop.isDue()
                && stop.remainingSeconds() > 2 * RETURN_SECONDS) {
            divide();
            double seconds = Math.min(slice, stop.remainingSeconds() - RETURN_SECONDS);
            SliceTask task = new SliceTask(cluster.job, model, SliceTask.bestPoints(search), seconds);
            List<SliceTask.Report> reports = cluster.run(open, task, SliceTask.Report.class);
            // With no reports the parts stay as they were, and only this slice is lost.
            if (!reports.isEmpty()) {
                take(reports);
            }
            slice = Math.min(3 * slice, LONGEST_SLICE);
            if (request.checkpoint() != null && stop.elapsedSeconds() >= nextCheckpoint && !stop.isDue()) {
                Search copy = blankSearch();
                loadAll(copy);
                new CheckpointFile(request.checkpoint()).write(copy, header, listener::warning);
                nextCheckpoint = stop.elapsedSeconds() + request.checkpointSeconds();
            }
        }
        loadAll(search);
        return header;
    }

    /** A search that only holds boxes, and never runs. */
    private Search blankSearch() {
        Workers idle = new Workers(1, ForkJoinPool.commonPool(), stop);
        return new Search(search.forest, search.settings, idle, new Memory(Request.safeMemory()), Observer.NONE, false);
    }

    private Part firstPart() {
        if (request.resume() == null) {
            return Part.whole(new byte[0]);
        }
        Search earlier = blankSearch();
        header = CheckpointFile.resume(request.resume(), header, earlier);
        return Part.of(earlier, header, false);
    }

    /** Halves the largest parts until there is one for each task that the cluster can run at once. */
    private void divide() {
        int slots = cluster.slots();
        while (open.size() < slots) {
            Part largest = Collections.max(open, Comparator.comparingLong(Part::size));
            if (largest.size() < 2) {
                return;
            }
            open.removeIf(part -> part.equals(largest));
            open.addAll(largest.halves());
        }
    }

    private void take(List<SliceTask.Report> reports) {
        open = new ArrayList<>();
        long live = 0;
        for (SliceTask.Report report : reports) {
            (report.part().finished() ? finished : open).add(report.part());
            SliceTask.offer(report.points(), search);
            header = new Header(
                    header.fingerprint(),
                    header.method(),
                    header.boxes() + report.boxes(),
                    header.effort() + report.effort());
            live += report.liveBoxes();
        }
        // Some part holds a minimizer, so the least of their bounds is a true one.
        Certificate whole = search.certificate();
        whole.raiseLower(all().mapToDouble(Part::lower).reduce(INF, Math::min));
        double lower = whole.lower();
        double upper = whole.upper();
        listener.progress(lower, upper, header.boxes(), live, stop.elapsedSeconds());
        // One part's better point can settle the others.
        if (upper <= -Double.MAX_VALUE || search.settings.isMetBy(lower, upper)) {
            finished.addAll(open);
            open.clear();
        }
    }

    private Stream<Part> all() {
        return Stream.concat(open.stream(), finished.stream());
    }

    /** A part in which some tree has no box left holds no minimizer. If all are so, any one of them says it. */
    private void loadAll(Search target) {
        List<Part> holding = all().filter(part -> part.lower() < INF).toList();
        for (Part part : holding.isEmpty() ? finished.subList(0, 1) : holding) {
            part.loadInto(target, header);
        }
        SliceTask.offer(SliceTask.bestPoints(search), target);
    }
}
