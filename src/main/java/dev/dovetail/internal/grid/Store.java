package dev.dovetail.internal.grid;

import dev.dovetail.internal.grid.Shelf.Room;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the numbers that a forecast keeps from one pass to the next, laid out once. */
final class Store {
    final Fineness fineness;

    /** Only bands are corrected, so only they need {@link Valleys}. */
    private final boolean isBanded;

    private final Shelf<double[]> curves;
    private final Shelf<double[]> heights;
    private final Shelf<int[]> places;
    private final Shelf<byte[]> nodes;

    Store(List<Subfunction> parts, Fineness fineness, boolean isBanded, Workers workers) {
        this.fineness = fineness;
        this.isBanded = isBanded;
        int messages = 0;
        int valleys = 0;
        for (Subfunction part : parts) {
            messages += part.commons();
            valleys += isBanded ? Math.max(1, part.commons() - 1) : 0;
        }
        int meetings = messages - parts.size() + 1;
        int lanes = fineness.tried * fineness.usualFresh();
        curves = new Shelf<>(double[]::new, Double.BYTES, fineness.mostPoints(), meetings + messages);
        heights = new Shelf<>(double[]::new, Double.BYTES, lanes, valleys);
        places = new Shelf<>(int[]::new, Integer.BYTES, lanes, valleys);
        nodes = new Shelf<>(byte[]::new, 1, fineness.tried * fineness.firstPoints(), messages);
        List<Shelf<?>> all = List.of(curves, heights, places, nodes);
        workers.forEach(all.size(), k -> all.get(k).build(workers));
    }

    /** For a meeting's points, or a message's values. */
    Room<double[]> row() {
        return curves.take();
    }

    /** Null if there are no bands. */
    @Nullable
    Valleys valleys() {
        return isBanded ? new Valleys(heights.take(), places.take()) : null;
    }

    /** For where a message's first scan finds valleys. */
    Room<byte[]> nodes() {
        return nodes.take();
    }
}
