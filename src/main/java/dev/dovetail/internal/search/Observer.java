package dev.dovetail.internal.search;

/** Watches a search. It must not change it. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** Called often while the search is being built. It may throw, to give that up. */
    default void duringSetUp() {}

    /** Called on one thread, with all workers at rest: after the first evaluation, and after each round. */
    default void afterRound(Search search) {}

    /** Called by any worker before a batch. The result is passed to {@link #endBatch}. */
    default long startBatch() {
        return 0;
    }

    default void endBatch(long start, int boxes) {}
}
