package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The best point so far and a proved upper bound on its value, updated atomically. Ties go to the first point in
 * dictionary order, so the winner does not depend on who offered first.
 */
public final class Incumbent {
    /** A point, which nobody changes, and a bound on the objective there. */
    public record Witness(double value, double[] point) {}

    private final AtomicReference<@Nullable Witness> best = new AtomicReference<>();

    /** Infinite while there is no point. */
    public double value() {
        Witness witness = best.get();
        return witness == null ? INF : witness.value;
    }

    public @Nullable Witness witness() {
        return best.get();
    }

    /** Takes the witness, and starts again from none. */
    public @Nullable Witness take() {
        return best.getAndSet(null);
    }

    /** Offers a point of the domain at which the objective is proved to be defined and at most {@code value}. */
    public void offer(double value, double[] point) {
        Witness offered = null;
        while (value < INF) {
            Witness current = best.get();
            boolean better = current == null
                    || value < current.value
                    || (value == current.value && Arrays.compare(point, current.point) < 0);
            if (!better) {
                return;
            }
            offered = offered != null ? offered : new Witness(value + 0.0, point.clone());
            if (best.compareAndSet(current, offered)) {
                return;
            }
        }
    }
}
