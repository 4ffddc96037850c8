package dev.dovetail.internal.merge;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;

/**
 * A final list in order of its first variable's cells, to find and to count the boxes whose cells toward the root
 * overlap given ones.
 */
final class Partners {
    /** Counts stop here, so that sums of them are exact. */
    static final long VAST = 1L << 36;

    /** If two lists have more pairs of boxes than this that overlap in the first variable, all of those are counted. */
    private static final long MOST_COMPARISONS = 20_000_000;

    private final FinalList list;
    private final int[] byStart;
    private final double[] starts;

    /** The largest end among the cells up to each place in the order. */
    private final double[] reach;

    private final int[] byEnd;
    private final double[] ends;
    private final long[] sumByStart;
    private final long[] sumByEnd;

    /** @param weights for each box, the number of ways to complete it away from the root */
    Partners(FinalList list, long[] weights) {
        this.list = list;
        int size = list.size();
        starts = new double[size];
        ends = new double[size];
        for (int box = 0; box < size; box++) {
            starts[box] = list.cells().lo(box, 0);
            ends[box] = list.cells().hi(box, 0);
        }
        byStart = sort(starts);
        byEnd = sort(ends);
        reach = new double[size];
        sumByStart = new long[size + 1];
        sumByEnd = new long[size + 1];
        for (int i = 0; i < size; i++) {
            reach[i] = Math.max(i == 0 ? -INF : reach[i - 1], list.cells().hi(byStart[i], 0));
            sumByStart[i + 1] = sumByStart[i] + weights[byStart[i]];
            sumByEnd[i + 1] = sumByEnd[i] + weights[byEnd[i]];
        }
    }

    /** Sorts the keys, and returns where each came from. */
    private static int[] sort(double[] keys) {
        double[] original = keys.clone();
        Arrays.sort(keys);
        int[] taken = new int[keys.length];
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int first = below(keys, original[i], false);
            order[first + taken[first]++] = i;
        }
        return order;
    }

    /** The number of sorted values below x, or if {@code orEqual} not above it. */
    private static int below(double[] sorted, double x, boolean orEqual) {
        int from = 0;
        int to = sorted.length;
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (sorted[middle] < x || (orEqual && sorted[middle] == x)) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    /**
     * At least the total weight of the boxes that overlap another list's box.
     *
     * @param at that list's coordinate for each variable of the joint
     */
    long weight(Boxes cells, int box, int[] at) {
        double lo = cells.lo(box, at[0]);
        double hi = cells.hi(box, at[0]);
        int end = below(starts, hi, false);
        if (at.length == 1 || (long) (end - first(lo)) * cells.size() > MOST_COMPARISONS) {
            return Math.min(VAST, sumByStart[end] - sumByEnd[below(ends, lo, true)]);
        }
        long sum = 0;
        for (int place = next(first(lo), lo, hi); place >= 0; place = next(place + 1, lo, hi)) {
            sum += meets(place, cells, box, at) ? sumByStart[place + 1] - sumByStart[place] : 0;
        }
        return Math.min(VAST, sum);
    }

    /** Whether the box at a place overlaps another list's box in the joint's variables after the first. */
    boolean meets(int place, Boxes cells, int box, int[] at) {
        boolean all = true;
        for (int d = 1; d < at.length; d++) {
            all &= list.cells().lo(byStart[place], d) < cells.hi(box, at[d])
                    && list.cells().hi(byStart[place], d) > cells.lo(box, at[d]);
        }
        return all;
    }

    /** The first place from which a box may overlap a cell that starts at lo. */
    int first(double lo) {
        return below(reach, lo, true);
    }

    /** The first place from {@code from} on whose box overlaps the open interval; -1 if there is none. */
    int next(int from, double lo, double hi) {
        for (int place = from; place < starts.length && starts[place] < hi; place++) {
            if (list.cells().hi(byStart[place], 0) > lo && sumByStart[place + 1] > sumByStart[place]) {
                return place;
            }
        }
        return -1;
    }

    int box(int place) {
        return byStart[place];
    }
}
