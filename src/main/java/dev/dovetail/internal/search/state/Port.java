package dev.dovetail.internal.search.state;

import dev.dovetail.internal.index.Summary;

/** A subfunction's end of a joint. */
public class Port<S extends Summary<S>> {
    /** A bound on this subfunction and everything behind it. */
    public final S outgoing;

    /** A bound on all the rest. It belongs to a joint or to the port opposite. */
    public S incoming;

    public Port(S outgoing) {
        this.outgoing = outgoing;
        incoming = outgoing;
    }
}
