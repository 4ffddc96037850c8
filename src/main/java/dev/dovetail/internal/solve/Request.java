package dev.dovetail.internal.solve;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.search.Settings;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a solve is asked to do.
 *
 * @param method auto, asf or classic
 * @param elapsedSeconds the time spent before the solve, which counts as part of it
 * @param memory the budget in bytes; 0 for a safe share of the heap
 * @param timesBatches whether to keep histograms
 * @param chosenRanges what a checkpoint is to say of the ranges that a fit has chosen
 */
public record Request(
        Problem problem,
        String method,
        Settings settings,
        int threads,
        @Nullable ForkJoinPool pool,
        double seconds,
        double elapsedSeconds,
        long memory,
        int maxRegions,
        @Nullable Path checkpoint,
        double checkpointSeconds,
        @Nullable Path resume,
        boolean timesBatches,
        @Nullable Prelude prelude,
        String chosenRanges) {

    /** The most memory that a search can safely hold: the rest is for the model, the workers and the collector. */
    public static long safeMemory() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(runtime.maxMemory() / 8, (long) (0.6 * (double) runtime.maxMemory()) - (16 << 20));
    }

    /** The same, for other settings and files. */
    public Request with(Settings other, @Nullable Path newCheckpoint, @Nullable Path newResume, String ranges) {
        return new Request(
                problem,
                method,
                other,
                threads,
                pool,
                seconds,
                elapsedSeconds,
                memory,
                maxRegions,
                newCheckpoint,
                checkpointSeconds,
                newResume,
                timesBatches,
                prelude,
                ranges);
    }

    /** The same, for another model with the same variables, so many seconds later. */
    public Request with(Problem other, double later) {
        return new Request(
                other,
                method,
                settings,
                threads,
                pool,
                seconds,
                elapsedSeconds + later,
                memory,
                maxRegions,
                checkpoint,
                checkpointSeconds,
                resume,
                timesBatches,
                prelude,
                chosenRanges);
    }
}
