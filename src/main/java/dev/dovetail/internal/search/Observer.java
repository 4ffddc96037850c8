package dev.dovetail.internal.search;

import dev.dovetail.internal.search.split.BatchTimer;
import dev.dovetail.internal.search.state.Certificate;

/** Watches a search. It must not change it. */
public interface Observer extends BatchTimer {
    Observer NONE = new Observer() {};

    /** Called often while the search is being built. It may throw, to give that up. */
    default void duringSetUp() {}

    /**
     * Called on one thread, with all workers at rest: after the first evaluation, after each round, and in the pauses
     * of a long one.
     */
    default void afterRound(Search search, Certificate whole) {}

    /** The seconds after which a long round is to pause. */
    default double patience() {
        return Double.POSITIVE_INFINITY;
    }
}
