package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.solve.Listener;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.solve.Run;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs the solves of one fit, one after another, on one clock. Any thread may cancel. */
public final class Solves {
    /** Makes a solve's request from the user's options. */
    public interface Requests {
        /** The request, when the fit has taken so many seconds. */
        Request of(Problem problem, double elapsed);
    }

    /** Says after each round whether to give a solve up. */
    interface Patience {
        boolean isOver(double lower, double upper, long boxes);
    }

    private final Requests requests;
    private final Listener listener;
    private final long start = System.nanoTime();
    private volatile @Nullable Run running;
    private volatile boolean cancelled;
    private volatile boolean givenUp;

    /** The listener hears of progress and of warnings. */
    public Solves(Requests requests, Listener listener) {
        this.requests = requests;
        this.listener = listener;
    }

    public void cancel() {
        cancelled = true;
        Run run = running;
        if (run != null) {
            run.cancel();
        }
    }

    double elapsed() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** A point, as the start of a solve. */
    static Map<Integer, Double> start(double[] point) {
        Map<Integer, Double> start = new HashMap<>();
        for (int v = 0; v < point.length; v++) {
            start.put(v, point[v]);
        }
        return start;
    }

    /** What the user asks of a solve of this model. */
    Request request(Problem problem) {
        return requests.of(problem, elapsed());
    }

    /**
     * Solves; null if patience ran out.
     *
     * @param shown whether the user sees its progress
     */
    @Nullable
    Outcome run(Request request, boolean shown, Patience patience) {
        givenUp = false;
        CompletableFuture<Run> own = new CompletableFuture<>();
        Run run = Run.start(request, new Watch(own, shown, patience));
        own.complete(run);
        running = run;
        if (cancelled) {
            run.cancel();
        }
        Outcome outcome = run.await();
        cancelled |= Thread.currentThread().isInterrupted();
        return givenUp && !cancelled && outcome.ending() == Ending.INTERRUPTED ? null : outcome;
    }

    private final class Watch implements Listener {
        private final CompletableFuture<Run> run;
        private final boolean shown;
        private final Patience patience;

        Watch(CompletableFuture<Run> run, boolean shown, Patience patience) {
            this.run = run;
            this.shown = shown;
            this.patience = patience;
        }

        @Override
        public boolean isWatching() {
            return shown && listener.isWatching();
        }

        @Override
        public void progress(double lower, double upper, long boxes, long liveBoxes, double seconds) {
            if (shown) {
                listener.progress(lower, upper, boxes, liveBoxes, seconds);
            }
            if (patience.isOver(lower, upper, boxes)) {
                givenUp = true;
                run.join().cancel();
            }
        }

        @Override
        public void warning(String message) {
            listener.warning(message);
        }

        @Override
        public void outcome(Outcome outcome) {}
    }
}
