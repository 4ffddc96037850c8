package dev.dovetail.internal.search.choose;

import static dev.dovetail.internal.interval.Rounding.INF;

import org.jspecify.annotations.Nullable;

/**
 * How a list stands after a pass over its boxes. Merging is commutative, so the order of the shards does not matter.
 *
 * @param origin the total from which each box's slack was measured
 * @param least the least total
 * @param stuck the least total among the boxes that no splitting will raise
 * @param waiting the number of boxes that splitting could help
 * @param nominee the most promising box, if one was sought
 */
public record Standing(
        double origin,
        double least,
        double stuck,
        long waiting,
        @Nullable Nominee nominee) {
    public static Standing empty(double origin) {
        return new Standing(origin, INF, INF, 0, null);
    }

    public Standing merge(Standing other) {
        Nominee theirs = other.nominee;
        boolean better = theirs != null && Nominee.beats(theirs.distance(), theirs.promise(), theirs.shard(), nominee);
        return new Standing(
                origin,
                Math.min(least, other.least),
                Math.min(stuck, other.stuck),
                waiting + other.waiting,
                better ? theirs : nominee);
    }

    /** The slack that even the best box has. It is not that box's own doing, so it counts for none. */
    double leastSlack() {
        double slack = least - origin;
        return slack > 0 && slack < INF ? slack : 0;
    }
}
