package dev.dovetail.internal.search.choose;

import org.jspecify.annotations.Nullable;

/**
 * A box on the best path through the tree: the nearest to the value chosen toward the root, and then the lowest.
 *
 * @param error by which its own bound falls short of the value at its centre
 * @param slopes those of the box's plane in each common variable; 0 if it has none
 */
public record Nominee(
        double distance, double promise, double error, int shard, double[] lo, double[] hi, double[] slopes) {
    static boolean beats(double distance, double promise, int shard, @Nullable Nominee rival) {
        if (rival == null || distance != rival.distance) {
            return rival == null || distance < rival.distance;
        }
        return promise < rival.promise || (promise == rival.promise && shard < rival.shard);
    }
}
