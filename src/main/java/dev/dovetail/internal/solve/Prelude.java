package dev.dovetail.internal.solve;

import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.search.Search;

/** Work done elsewhere, such as on a cluster, before the local search takes over what is left. */
public interface Prelude {
    /**
     * Adds that work to a search that has not started, and returns a header that counts it.
     *
     * @param header counts no work, and identifies the model if the run reads or writes a checkpoint
     */
    Header load(Request request, Search search, Header header, Stop stop, Listener listener);
}
