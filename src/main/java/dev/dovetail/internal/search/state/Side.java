package dev.dovetail.internal.search.state;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;

/** A subfunction's cells of one common variable, and its port if that variable alone is one of its joints. */
public final class Side extends Port<Profile> {
    public final CellTree cells;

    public Side(Bounds bounds, Memory memory) {
        super(new Profile(memory));
        cells = new CellTree(bounds.outerLo, bounds.outerHi, memory);
    }

    public void release() {
        cells.release();
        outgoing.release();
    }
}
