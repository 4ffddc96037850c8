package dev.dovetail.internal.grid;

import dev.dovetail.internal.grid.Shelf.Room;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import java.util.List;

/** All the numbers that a forecast keeps from one pass to the next, laid out once. */
final class Store {
    private static final int LANES = Minimizer.VALLEYS * Meeting.usualFresh();
    private static final int NODES = Minimizer.VALLEYS * Meeting.FIRST_POINTS;

    private final Shelf<double[]> curves;
    private final Shelf<double[]> heights;
    private final Shelf<int[]> places;
    private final Shelf<byte[]> nodes;

    Store(List<Subfunction> parts, Workers workers) {
        int messages = 0;
        int valleys = 0;
        for (Subfunction part : parts) {
            messages += part.commons();
            valleys += Math.max(1, part.commons() - 1);
        }
        int meetings = messages - parts.size() + 1;
        curves = new Shelf<>(double[]::new, Double.BYTES, Meeting.mostPoints(), meetings + messages, workers);
        heights = new Shelf<>(double[]::new, Double.BYTES, LANES, valleys, workers);
        places = new Shelf<>(int[]::new, Integer.BYTES, LANES, valleys, workers);
        nodes = new Shelf<>(byte[]::new, 1, NODES, messages, workers);
    }

    /** For a meeting's points, or a message's values. */
    Room<double[]> row() {
        return curves.take();
    }

    Valleys valleys() {
        return new Valleys(heights.take(), places.take());
    }

    /** For where a message's first scan finds valleys. */
    Room<byte[]> nodes() {
        return nodes.take();
    }
}
