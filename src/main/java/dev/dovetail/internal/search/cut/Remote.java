package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.parallel.Tally;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Somewhere else to solve segments, such as a cluster. It is believed. */
public interface Remote {
    /** False if segments are to be solved here after all. */
    boolean isOpen();

    /** Starts on some jobs, and goes on with them while the search pauses. */
    Order place(List<SegmentJob> jobs);

    /** Jobs that are being solved. */
    interface Order {
        /**
         * Waits until it is over, or {@code pause} says so. Returns the results that have come since the last call,
         * each by its job's place in the order, and counts their boxes in the tally.
         */
        Map<Integer, SegmentSearch.Result> collect(BooleanSupplier pause, Tally tally);

        /** Whether no more results will come. Some are missing after a failure or a stop. */
        boolean isOver();

        void cancel();
    }
}
