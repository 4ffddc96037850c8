package dev.dovetail;

import dev.dovetail.internal.checkpoint.Refusal;
import dev.dovetail.internal.solve.Listener;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.solve.Run;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A solve that has been started. Its threads end by themselves when it does. */
public final class Solve {
    /** Stands for no listener. */
    static final ProgressListener UNWATCHED = progress -> {};

    private final Model model;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Run run;

    Solve(Model model, Request request, ProgressListener listener) {
        this.model = model;
        try {
            run = Run.start(request, new Relay(model, listener, warnings));
        } catch (Refusal e) {
            throw new CheckpointException(e);
        }
    }

    /** Asks the solve to stop. Its result then has true bounds, and the status {@link Status#INTERRUPTED}. */
    public void cancel() {
        run.cancel();
    }

    /**
     * Waits until the solve has ended, its last checkpoint is written and its threads are gone. Interrupting the
     * waiting thread cancels the solve. An exception in a worker or in the listener is thrown here, and there is no
     * result.
     *
     * @throws CheckpointException if the checkpoint to resume is refused
     */
    public Result result() {
        try {
            return new Result(model, run.await(), warnings);
        } catch (Refusal e) {
            throw new CheckpointException(e);
        }
    }

    record Relay(Model model, ProgressListener listener, List<String> warnings) implements Listener {
        @Override
        public boolean isWatching() {
            return !listener.equals(UNWATCHED);
        }

        @Override
        public void progress(double lower, double upper, long boxes, long liveBoxes, double seconds) {
            listener.onProgress(new Progress(model.inOwnSense(lower, upper), boxes, liveBoxes, seconds));
        }

        @Override
        public void warning(String message) {
            warnings.add(message);
            listener.onWarning(message);
        }

        @Override
        public void outcome(Outcome outcome) {
            listener.onResult(new Result(model, outcome, warnings));
        }
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return "Solve[" + model + "]";
    }
}
