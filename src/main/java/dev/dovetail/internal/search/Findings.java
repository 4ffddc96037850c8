package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

/** What a scan of boxes found. Merging is commutative, so the order in which shards finish does not matter. */
final class Findings {
    /** The least total bound; and the least among final boxes, which nothing will raise. */
    double least;

    double leastFinal;

    /** The least total bound of the boxes that were dropped for being within the tolerance. */
    double leastDropped;

    /** The number of boxes that splitting could help. */
    long waiting;

    /** The most promising box: nearest to the value chosen toward the root, and then lowest. */
    int shard;

    int box;
    double distance;
    double promise;

    void clear() {
        least = INF;
        leastFinal = INF;
        leastDropped = INF;
        waiting = 0;
        shard = -1;
        distance = INF;
        promise = INF;
    }

    void consider(int atShard, int atBox, double itsDistance, double itsPromise) {
        boolean tie = itsDistance == distance && itsPromise == promise;
        if (shard < 0
                || itsDistance < distance
                || (itsDistance == distance && itsPromise < promise)
                || (tie && atShard < shard)) {
            shard = atShard;
            box = atBox;
            distance = itsDistance;
            promise = itsPromise;
        }
    }

    synchronized void merge(Findings other) {
        least = Math.min(least, other.least);
        leastFinal = Math.min(leastFinal, other.leastFinal);
        leastDropped = Math.min(leastDropped, other.leastDropped);
        waiting += other.waiting;
        if (other.shard >= 0) {
            consider(other.shard, other.box, other.distance, other.promise);
        }
    }
}
