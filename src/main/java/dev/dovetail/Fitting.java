package dev.dovetail;

import dev.dovetail.internal.checkpoint.Refusal;
import dev.dovetail.internal.fit.Design;
import dev.dovetail.internal.fit.Estimate;
import dev.dovetail.internal.fit.Fitter;
import dev.dovetail.internal.fit.Solves;
import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.solve.Listener;
import dev.dovetail.internal.solve.Request;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A fit that is ready to run, and that another thread can cancel. */
public final class Fitting {
    private final Fit fit;
    private final Design design;
    private final Solves solves;
    private final boolean gapGiven;
    private final Listener relay;
    private final ProgressListener listener;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private @Nullable FitResult result;

    Fitting(Fit fit, Options options, ProgressListener listener) {
        this.fit = fit;
        this.listener = listener;
        long start = System.nanoTime();
        try {
            design = new Design(fit.specification);
        } catch (InputException e) {
            throw new ModelException(e);
        }
        Model model = Model.of(design.variablesAlone());
        Request first = options.request(model);
        double spent = (System.nanoTime() - start) / 1e9;
        relay = new Solve.Relay(model, listener, warnings);
        solves = new Solves((problem, elapsed) -> first.with(problem, spent + elapsed), relay);
        gapGiven = options.hasAbsoluteGap();
    }

    /** Asks the fit to stop. It still polishes its best point; the bounds are true, and the status is interrupted. */
    public void cancel() {
        solves.cancel();
    }

    /**
     * Runs the fit, the first time that it is called, and waits for it. Interrupting the waiting thread cancels it.
     *
     * @throws CheckpointException if a checkpoint has no place, or the one to resume is refused
     */
    public FitResult result() {
        return run();
    }

    private synchronized FitResult run() {
        if (result == null) {
            design.warnings.forEach(relay::warning);
            try {
                Estimate estimate = new Fitter(design, solves, gapGiven).fit();
                estimate.warnings().forEach(relay::warning);
                result = new FitResult(fit, design, estimate, warnings);
            } catch (Refusal e) {
                throw new CheckpointException(e);
            }
            listener.onResult(result.result());
        }
        return result;
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return "Fitting[" + fit + "]";
    }
}
