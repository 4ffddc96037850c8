package dev.dovetail.internal.spark;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.solve.Request;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * What every task needs: what the request asks of the engine.
 *
 * @param cores those of one executor; 0 if it has all of its machine's
 * @param cpus those that Spark sets aside for one task
 */
record Job(
        String method,
        double absoluteGap,
        double relativeGap,
        double width,
        Map<Integer, Double> start,
        int threads,
        long memory,
        int cores,
        int cpus)
        implements Serializable {
    static Job of(Request request, int threads, int cores, int cpus) {
        Settings settings = request.settings();
        return new Job(
                request.method(),
                settings.absoluteGap(),
                settings.relativeGap(),
                settings.width(),
                Map.copyOf(settings.start()),
                threads,
                request.memory(),
                cores,
                cpus);
    }

    Settings settings() {
        return new Settings(Parts.of(method), absoluteGap, relativeGap, width, start);
    }

    /** What was asked for, or else what would be useful; but no more than a task's share of the heap. */
    Memory budget(long useful) {
        int tasks = Math.max(1, (cores > 0 ? cores : Runtime.getRuntime().availableProcessors()) / cpus);
        return new Memory(Math.min(memory > 0 ? memory : useful, Request.safeMemory() / tasks));
    }

    /** Does a task's work in a pool of its own. */
    <T extends Serializable> byte[] inPool(double seconds, Function<Workers, T> work) {
        Workers workers = new Workers(threads, null, new Stop(seconds));
        try {
            return Parcels.wrap(CompletableFuture.supplyAsync(() -> work.apply(workers), workers::start)
                    .join());
        } finally {
            workers.shutdown();
        }
    }
}
