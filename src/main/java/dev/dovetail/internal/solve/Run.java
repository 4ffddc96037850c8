package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.checkpoint.CheckpointFile;
import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.merge.Cover;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.upper.Overflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** One solve. It runs as a task in the pool, so the pool's threads are the only ones that it uses. */
public final class Run implements Runnable {
    /** Setting up is left to finish if it takes less than this, so that a quick stop still reports the structure. */
    private static final double GRACE_SECONDS = 0.5;

    /** Workers wait for each other at a pause, so they make none for so long. */
    private static final double PATIENCE_SECONDS = 2;

    private final Request request;
    private final Listener listener;
    private final Stop stop;
    private final Workers workers;
    private final Memory memory;
    private final @Nullable Timings timings;
    private final @Nullable CheckpointFile checkpoint;
    private final CompletableFuture<Outcome> finished = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private Header earlier;
    private double nextCheckpoint;
    private double begun;
    private long peakLiveBoxes;

    private Run(Request request, Listener listener) {
        this.request = request;
        this.listener = listener;
        checkpoint = request.checkpoint() == null ? null : new CheckpointFile(request.checkpoint());
        stop = new Stop(request.seconds(), request.elapsedSeconds());
        workers = new Workers(request.threads(), request.pool(), stop);
        memory = new Memory(
                request.memory() > 0 ? Math.min(request.memory(), Request.safeMemory()) : Request.safeMemory());
        timings = request.timesBatches() ? new Timings() : null;
        earlier = new Header(new byte[0], request.method(), 0, 0);
        nextCheckpoint = request.elapsedSeconds() + request.checkpointSeconds();
    }

    public static Run start(Request request, Listener listener) {
        Run run = new Run(request, listener);
        run.workers.start(run);
        return run;
    }

    public void cancel() {
        stop.request(Stop.Reason.CANCELLED);
    }

    /** Waits for the end, and for our own threads to be gone. An interrupt cancels the solve, and is kept. */
    public Outcome await() {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    ended.await();
                    workers.awaitThreads();
                    return finished.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                    cancel();
                } catch (ExecutionException e) {
                    if (e.getCause() instanceof Error error) {
                        throw error;
                    }
                    throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void run() {
        try {
            finished.complete(solve());
        } catch (RuntimeException | Error e) {
            finished.completeExceptionally(e);
        } finally {
            workers.shutdown();
            ended.countDown();
        }
    }

    private Outcome solve() {
        begun = stop.elapsedSeconds();
        if (request.memory() > Request.safeMemory()) {
            listener.warning("the memory limit is lowered to " + (Request.safeMemory() >> 20)
                    + " MiB, the safe share of the heap; give Java more with -Xmx");
        }
        List<Tree> trees = null;
        try {
            Forest forest = forest();
            trees = forest.trees();
            return solve(new Search(forest, request.settings(), workers, memory, new Watch(), false));
        } catch (Abandoned e) {
            Ending ending = stop.reason() == Stop.Reason.TIME ? Ending.TIME_LIMIT : Ending.INTERRUPTED;
            Outcome outcome =
                    new Outcome(ending, -INF, INF, null, null, trees, List.of(), measures(0, stop.elapsedSeconds()));
            listener.outcome(outcome);
            return outcome;
        }
    }

    /** A checkpoint's boxes are those of the structure that it was written with. */
    private Forest forest() {
        Forest forest =
                Forest.of(request.problem(), request.settings().parts().widestJoint(), workers, this::heartbeat);
        Path resume = request.resume();
        if (resume == null || forest.widestJoint() <= 1 || !CheckpointFile.hasNarrowJoints(resume)) {
            return forest;
        }
        listener.warning(
                "the checkpoint is from before subfunctions could share several variables, and goes on that way;"
                        + " a fresh start takes this model further apart, and may well be quicker");
        return Forest.of(request.problem(), 1, workers, this::heartbeat);
    }

    /** Ends set-up, which has no state worth keeping. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** A run that reads or writes a checkpoint needs its lists, so it always finishes setting up. */
    private void heartbeat() {
        if (checkpoint == null
                && request.resume() == null
                && stop.isDue()
                && stop.elapsedSeconds() > begun + GRACE_SECONDS) {
            throw new Abandoned();
        }
    }

    private Outcome solve(Search search) {
        if (checkpoint != null || request.resume() != null) {
            earlier = new Header(Fingerprint.of(request.problem()), request.method(), 0, 0);
        }
        Ending ending;
        boolean intact = true;
        load(search);
        try {
            ending = search.run();
        } catch (OutOfMemoryError e) {
            // Something else has filled the heap. Boxes in flight are lost, but the bounds of the last round stand.
            search.abandon();
            intact = false;
            ending = Ending.MEMORY_LIMIT;
        }
        Certificate whole = search.certificate();
        ending = verdict(ending, whole);
        boolean empty = ending == Ending.UNDEFINED || ending == Ending.INFEASIBLE;
        double searched = stop.elapsedSeconds();
        boolean covered = request.settings().width() > 0 && !empty && ending != Ending.UNBOUNDED;
        Cover cover = covered ? new Cover(search, workers, memory, request.maxRegions()) : null;
        Search.PointBox box = request.problem().restrictions().isRigorous() ? search.pointBox() : null;
        if (box != null) {
            request.problem().encloseDefined(box.lo(), box.hi());
        }
        List<Integer> conflict =
                ending == Ending.INFEASIBLE ? Conflict.in(request.problem(), workers, memory) : List.of();
        Outcome outcome = new Outcome(
                ending,
                box == null ? whole.lower() : Math.min(whole.lower(), box.lower()),
                whole.upper(),
                point(whole),
                cover,
                search.forest.trees(),
                ending == Ending.OPTIMAL || empty ? List.of() : Unconfined.in(search),
                measures(search.rounds(), searched),
                box == null ? null : new double[][] {box.lo(), box.hi()},
                conflict);
        try {
            listener.outcome(outcome);
        } finally {
            if (intact) {
                save(search);
            }
        }
        return outcome;
    }

    /** Points beyond the range of doubles are not checked against constraints, so only bounds allow "unbounded". */
    private Ending verdict(Ending searched, Certificate whole) {
        if (request.problem().restrictions().isEmpty()) {
            return searched == Ending.PRECISION_LIMIT && overflows(whole) ? Ending.UNBOUNDED : searched;
        }
        if (searched == Ending.UNBOUNDED) {
            return Ending.PRECISION_LIMIT;
        }
        return searched == Ending.UNDEFINED ? Ending.INFEASIBLE : searched;
    }

    private void load(Search search) {
        if (request.prelude() != null) {
            earlier = request.prelude().load(request, search, earlier, stop, listener);
        } else if (request.resume() != null) {
            earlier = CheckpointFile.resume(request.resume(), earlier, search);
        }
    }

    private void save(Search search) {
        if (checkpoint == null) {
            return;
        }
        checkpoint.write(
                search,
                new Header(earlier.fingerprint(), earlier.method(), boxes(), effort(), request.chosenRanges()),
                listener::warning);
        nextCheckpoint = stop.elapsedSeconds() + request.checkpointSeconds();
    }

    private long boxes() {
        return earlier.boxes() + workers.total(Count.BOXES);
    }

    private long effort() {
        return earlier.effort() + workers.total(Count.EFFORT);
    }

    /** Where the lower bound has stayed infinite: looks for a witness beyond the range of doubles. */
    private boolean overflows(Certificate whole) {
        double[] start = whole.witness();
        double[] beyond =
                start != null && whole.lower() == -INF ? Overflow.witness(request.problem(), start, stop) : null;
        if (beyond != null) {
            whole.offer(-Double.MAX_VALUE, beyond);
        }
        return beyond != null;
    }

    /** The t of "minimize t subject to t = f(x)" is reported at the bound that the witness attains. */
    private double @Nullable [] point(Certificate whole) {
        Problem problem = request.problem();
        double[] witness = whole.witness();
        double[] point = witness == null ? null : witness.clone();
        if (point != null && problem.defined() != null) {
            double value = problem.defined().at(problem.maximize() ? -whole.upper() : whole.upper());
            point[problem.variables().indexOf(problem.defined().variable())] = Bounds.FREE.clamp(value) + 0.0;
        }
        return point;
    }

    private Measures measures(long rounds, double searched) {
        Map<String, Long> discards = new LinkedHashMap<>();
        for (Count count : Count.values()) {
            if (!count.rule.isEmpty() && workers.total(count) > 0) {
                discards.put(count.rule, workers.total(count));
            }
        }
        List<Long> byThread = new ArrayList<>();
        for (Tally tally : workers.tallies()) {
            byThread.add(tally.get(Count.BOXES));
        }
        byThread.sort(Comparator.reverseOrder());
        double seconds = stop.elapsedSeconds();
        double work = workers.threads == 1 ? seconds - begun : Double.NaN;
        return new Measures(
                seconds,
                seconds - searched,
                workers.threads,
                boxes(),
                effort(),
                rounds,
                workers.total(Count.STEALS),
                memory.peak(),
                peakLiveBoxes,
                discards,
                byThread,
                work - workers.parallelSeconds(),
                work - workers.overlappedSeconds(),
                timings == null ? Map.of() : timings.percentiles());
    }

    private final class Watch implements Observer {
        @Override
        public void duringSetUp() {
            heartbeat();
        }

        @Override
        public double patience() {
            return listener.isWatching() || checkpoint != null ? PATIENCE_SECONDS : INF;
        }

        @Override
        public void afterRound(Search search, Certificate whole) {
            long live = search.liveBoxes();
            peakLiveBoxes = Math.max(peakLiveBoxes, live);
            if (timings != null) {
                timings.round();
            }
            listener.progress(whole.lower(), whole.upper(), boxes(), live, stop.elapsedSeconds());
            if (stop.elapsedSeconds() >= nextCheckpoint && !stop.isDue()) {
                save(search);
            }
        }

        @Override
        public long startBatch() {
            return timings == null ? 0 : System.nanoTime();
        }

        @Override
        public void endBatch(long start, int boxes) {
            if (timings != null) {
                timings.batch(start, boxes);
            }
        }
    }
}
