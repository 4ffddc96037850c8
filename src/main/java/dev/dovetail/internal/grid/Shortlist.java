package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

/** The few most promising valleys among some samples of a function. */
final class Shortlist {
    /** A sample may be above the bottom of its valley by about this share of its neighbours' rise. */
    private static final double HIDDEN_DEPTH = 0.25;

    private final int[] items;
    private final double[] scores;
    private int size;

    Shortlist(int most) {
        items = new int[most];
        scores = new double[most];
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int get(int rank) {
        return items[rank];
    }

    /** Of a level stretch, only the first sample is one. */
    static boolean isValley(double value, double before, double after) {
        return value < before && value <= after;
    }

    void offerIfValley(int item, double value, double before, double after) {
        if (isValley(value, before, after)) {
            double rise = before + after - 2 * value;
            offer(item, rise < INF ? value - HIDDEN_DEPTH * rise : value);
        }
    }

    /** Offers each valley among some samples in a row, by its place. */
    void offerValleys(double[] row, int from, int to) {
        for (int first = from; first < to; first += Long.SIZE - 1) {
            long falls = falls(row, first, Math.min(first + Long.SIZE, to));
            falls |= first == from || row[first] < row[first - 1] ? 1 : 0;
            // The last bit has no neighbour to go by, and is the first of the next word.
            for (long ends = falls & ~(falls >>> 1) & Long.MAX_VALUE; ends != 0; ends &= ends - 1) {
                int i = first + Long.numberOfTrailingZeros(ends);
                offerIfValley(i, row[i], row[i > from ? i - 1 : i + 1], row[i < to - 1 ? i + 1 : i - 1]);
            }
        }
    }

    /** A bit for each sample after the first: whether it is below the one before. Branches would mostly be missed. */
    private static long falls(double[] row, int first, int end) {
        long falls = 0;
        for (int i = end - 1; i > first; i--) {
            falls = (falls | (Double.doubleToRawLongBits(row[i] - row[i - 1] + 0.0) >>> 63)) << 1;
        }
        return falls;
    }

    void offer(int item, double score) {
        if (size < items.length || score < scores[size - 1]) {
            size = Math.min(size + 1, items.length);
            int rank = size - 1;
            for (; rank > 0 && score < scores[rank - 1]; rank--) {
                items[rank] = items[rank - 1];
                scores[rank] = scores[rank - 1];
            }
            items[rank] = item;
            scores[rank] = score;
        }
    }
}
