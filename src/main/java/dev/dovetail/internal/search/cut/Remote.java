package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.parallel.Tally;
import java.util.List;

/** Somewhere else to solve segments, such as a cluster. It is believed. */
public interface Remote {
    Remote NONE = new Remote() {
        @Override
        public int capacity() {
            return 0;
        }

        @Override
        public List<SegmentSearch.Result> solve(List<SegmentJob> jobs, Tally tally) {
            return List.of();
        }
    };

    /** How many it takes at once; 0 if they are to be solved here. */
    int capacity();

    /**
     * A result for each job, in order; or none at all, if it has failed or the search is stopping. It counts its boxes
     * in the tally.
     */
    List<SegmentSearch.Result> solve(List<SegmentJob> jobs, Tally tally);
}
