package dev.dovetail.internal.search.state;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;
import org.jspecify.annotations.Nullable;

/** A subfunction's cells of one common variable, and its port if that variable alone is one of its joints. */
public final class Side extends Port<Profile> {
    public final CellTree cells;

    /**
     * Under constraints: the best that it has said in any pass. Splitting often makes a line worse there. Else
     * null.
     */
    private final @Nullable Profile best;

    public Side(Bounds bounds, boolean isFenced, Memory memory) {
        super(new Profile(memory));
        cells = new CellTree(bounds.outerLo, bounds.outerHi, memory);
        best = isFenced ? new Profile(memory) : null;
        outgoing.keepsSlopes = isFenced;
    }

    /** After a pass has filled the outgoing profile. */
    public void remember() {
        if (best != null) {
            outgoing.raiseTo(best);
            best.setTo(outgoing);
        }
    }

    /** For when any list of the tree has gained boxes. */
    public void forget() {
        if (best != null) {
            best.release();
        }
    }

    public void release() {
        cells.release();
        outgoing.release();
        forget();
    }
}
