package dev.dovetail.internal.parallel;

/** One thread's counts. Only that thread writes them; others read them between rounds. */
public final class Tally {
    /** A cache line of unused longs on each side keeps two threads' counts from sharing one. */
    private static final int PADDING = 8;

    private final long[] counts = new long[Count.values().length + 2 * PADDING];

    public void add(Count what, long amount) {
        counts[PADDING + what.ordinal()] += amount;
    }

    public long get(Count what) {
        return counts[PADDING + what.ordinal()];
    }
}
