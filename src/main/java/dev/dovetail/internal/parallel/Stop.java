package dev.dovetail.internal.parallel;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Tells workers to wind up. Once it says so, it always will, so no step starts after one that was cut short. */
public final class Stop {
    /** Why work ends early. */
    public enum Reason {
        TIME,
        CANCELLED,
        FAILURE
    }

    private final AtomicReference<@Nullable Reason> reason = new AtomicReference<>();
    private final long start;
    private final long limitNanos;

    /** @param seconds the time limit from now, which may be infinite */
    public Stop(double seconds) {
        this(seconds, 0);
    }

    /** As if the clock had been started so many seconds ago. */
    public Stop(double seconds, double elapsed) {
        start = System.nanoTime() - (long) (Math.min(elapsed, 1e9) * 1e9);
        limitNanos = (long) (seconds * 1e9);
    }

    public void request(Reason why) {
        reason.compareAndSet(null, why);
    }

    public boolean isDue() {
        if (reason.get() == null && limitNanos != Long.MAX_VALUE && System.nanoTime() - start >= limitNanos) {
            request(Reason.TIME);
        }
        return reason.get() != null;
    }

    public @Nullable Reason reason() {
        return reason.get();
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    public double remainingSeconds() {
        return limitNanos == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : limitNanos / 1e9 - elapsedSeconds();
    }
}
