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
        @Nullable Prelude prelude) {

    /** The most memory that a search can safely hold: the rest is for the model, the workers and the collector. */
    public static long safeMemory() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(runtime.maxMemory() / 8, (long) (0.6 * (double) runtime.maxMemory()) - (16 << 20));
    }
}
