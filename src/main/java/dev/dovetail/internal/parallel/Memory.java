package dev.dovetail.internal.parallel;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;

/**
 * The memory that a search holds, against its budget, and the pages that hold its boxes. Workers pass empty pages to
 * one another through lock-free queues, so a list that shrinks feeds one that grows, with no garbage.
 */
public final class Memory {
    /** Near the budget, from this share of it on, the search starts to economize. */
    private static final double TIGHT = 0.7;

    private static final int ARRAY_OVERHEAD = 20;
    private static final int LARGEST_QUEUE = 1 << 12;

    private final long budget;
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();
    private final Map<Integer, Pages> pools = new ConcurrentHashMap<>();

    public Memory(long budget) {
        this.budget = budget;
    }

    /** Pages of one length. */
    public final class Pages {
        private final int length;
        private final Queue<long[]> spare;

        private Pages(int length) {
            this.length = length;
            long room = budget / 16 / bytes(length) / (pools.size() + 1);
            spare = new MpmcAtomicArrayQueue<>((int) Math.max(2, Math.min(LARGEST_QUEUE, room / 2)));
        }

        public long[] take() {
            charge(bytes(length));
            long[] page = spare.poll();
            return page != null ? page : new long[length];
        }

        /** A page that is shorter than the others. It is given back like them. */
        public long[] takePart(int shorter) {
            charge(bytes(shorter));
            return new long[shorter];
        }

        public void give(long[] page) {
            charge(-bytes(page.length));
            if (page.length == length) {
                spare.offer(page);
            }
        }
    }

    private static long bytes(int longs) {
        return 8L * longs + ARRAY_OVERHEAD;
    }

    /** The supply of pages of one length, for the caller to keep. */
    public Pages pages(int length) {
        Pages pages = pools.get(length);
        return pages != null ? pages : pools.computeIfAbsent(length, unused -> new Pages(length));
    }

    /** Counts bytes taken, or given back if negative. */
    public void charge(long bytes) {
        long now = used.addAndGet(bytes);
        // The peak is only reported, so losing a race for it is harmless.
        if (now > peak.get()) {
            peak.lazySet(now);
        }
    }

    public long used() {
        return used.get();
    }

    public long peak() {
        return peak.get();
    }

    public long headroom() {
        return budget - used.get();
    }

    public boolean isTight() {
        return (double) used.get() > TIGHT * (double) budget;
    }

    public boolean isFull() {
        return headroom() <= 0;
    }

    public long budget() {
        return budget;
    }
}
