package dev.dovetail.internal.parallel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Scratch space of which each thread has its own, for as long as this object lives. A thread that waits for a loop runs
 * other tasks, so it must not hold its own across one.
 *
 * @param <T> the scratch space
 */
public final class PerThread<T> {
    private final Map<Thread, T> made = new ConcurrentHashMap<>();
    private final Supplier<T> maker;

    public PerThread(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        T own = made.get(Thread.currentThread());
        if (own == null) {
            own = maker.get();
            made.put(Thread.currentThread(), own);
        }
        return own;
    }
}
