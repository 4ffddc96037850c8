package dev.dovetail.internal.search.state;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;

/** A subfunction's side of one of its common variables. */
public final class Side {
    public final CellTree cells;

    /** A bound on this subfunction and everything behind it. */
    public final Profile outgoing;

    /** A bound on all the rest. It belongs to a joint or to the side opposite. */
    public Profile incoming;

    public Side(Bounds bounds, Memory memory) {
        cells = new CellTree(bounds.outerLo, bounds.outerHi, memory);
        outgoing = new Profile(memory);
        incoming = outgoing;
    }

    public void release() {
        cells.release();
        outgoing.release();
    }
}
