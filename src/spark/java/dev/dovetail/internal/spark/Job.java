package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.structure.Forest;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * What every task needs: the model, and what the request asks of the engine.
 *
 * @param widestJoint what gives the structure that the driver has
 * @param cores those of one executor; 0 if it has all of its machine's
 * @param cpus those that Spark sets aside for one task
 */
record Job(
        Broadcast<byte[]> problem,
        String method,
        int widestJoint,
        double absoluteGap,
        double relativeGap,
        double width,
        Map<Integer, Double> start,
        int threads,
        long memory,
        int cores,
        int cpus)
        implements Serializable {
    /** An executor takes the model apart once, and keeps that for as long as it keeps the broadcast. */
    private static final Map<byte[], Unpacked> MODELS = new WeakHashMap<>();

    /** Checkpoints know the model as it was written, and the forest may hold a presolved one. */
    private record Unpacked(Problem written, Forest forest) {}

    static Job of(Broadcast<byte[]> problem, Request request, int widestJoint, int threads, int cores, int cpus) {
        Settings settings = request.settings();
        return new Job(
                problem,
                request.method(),
                widestJoint,
                settings.absoluteGap(),
                settings.relativeGap(),
                settings.width(),
                Map.copyOf(settings.start()),
                threads,
                request.memory(),
                cores,
                cpus);
    }

    @SuppressWarnings("ArrayAsKeyOfSetOrMap")
    private Unpacked model() {
        synchronized (MODELS) {
            return MODELS.computeIfAbsent(problem.value(), bytes -> {
                Problem written = Parcels.open(bytes, ShippedProblem.class).unpack();
                return new Unpacked(written, Forest.of(written, widestJoint, () -> {}));
            });
        }
    }

    Forest forest() {
        return model().forest;
    }

    byte[] fingerprint() {
        return Fingerprint.of(model().written);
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
