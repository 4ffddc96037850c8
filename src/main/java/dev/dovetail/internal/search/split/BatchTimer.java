package dev.dovetail.internal.search.split;

/** Times batches for the statistics. Any worker may call it. */
public interface BatchTimer {
    /** The result is passed to {@link #endBatch}. */
    default long startBatch() {
        return 0;
    }

    default void endBatch(long start, int boxes) {}
}
