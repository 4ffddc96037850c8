package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Shard;

/** What a scan of boxes found. Merging is commutative, so the order in which shards finish does not matter. */
final class Findings {
    /** The least total bound; and the least among final boxes that nothing will raise. */
    double least;

    double leastFinal;

    /** The least total bound of the boxes that were dropped for being within the tolerance. */
    double leastDropped;

    /** The number of boxes that splitting could help. */
    long waiting;

    /** The columns of the most promising box: the nearest to the value chosen toward the root, and then the lowest. */
    long[] best = new long[0];

    double distance;

    private int shard;
    private double promise;

    void clear() {
        least = INF;
        leastFinal = INF;
        leastDropped = INF;
        waiting = 0;
        shard = -1;
        distance = INF;
        promise = INF;
    }

    boolean hasBest() {
        return shard >= 0;
    }

    /** Says whether a box is the most promising so far. If so, the caller must pass it to {@link #remember}. */
    boolean consider(int itsShard, double itsDistance, double itsPromise) {
        boolean lower = itsPromise < promise || (itsPromise == promise && itsShard < shard);
        boolean better = shard < 0 || itsDistance < distance || (itsDistance == distance && lower);
        if (better) {
            shard = itsShard;
            distance = itsDistance;
            promise = itsPromise;
        }
        return better;
    }

    void remember(Shard source, int box, int columns) {
        best = best.length < columns ? new long[columns] : best;
        for (int column = 0; column < columns; column++) {
            best[column] = source.get(column, box);
        }
    }

    synchronized void merge(Findings other) {
        least = Math.min(least, other.least);
        leastFinal = Math.min(leastFinal, other.leastFinal);
        leastDropped = Math.min(leastDropped, other.leastDropped);
        waiting += other.waiting;
        if (other.hasBest() && consider(other.shard, other.distance, other.promise)) {
            best = best.length < other.best.length ? new long[other.best.length] : best;
            System.arraycopy(other.best, 0, best, 0, other.best.length);
        }
    }
}
