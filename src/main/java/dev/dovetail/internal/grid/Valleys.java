package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import org.jspecify.annotations.Nullable;

/**
 * The valleys behind each fresh value of a message: where they lie, and how high they are without the costs there. From
 * those, a few additions give the value under other costs.
 *
 * <p>A subfunction's messages in the two directions take turns with one. New arrays for each sweep would have the
 * garbage collector copy them all, while every worker waits.
 */
final class Valleys {
    private static final int EACH = Minimizer.VALLEYS;

    /** Each valley's height above its value's lowest, less the costs at it. */
    private double[] heights = {};

    /** For each cost in turn: each valley's place among that cost's points. */
    private float[] places = {};

    private int lanes;

    /** Makes room for so many values, and for the more that a later pass has. */
    void prepare(int count, @Nullable Curve[] costs) {
        lanes = EACH * count;
        int placed = 0;
        for (Curve cost : costs) {
            placed += cost == null ? 0 : lanes;
        }
        heights = heights.length >= lanes ? heights : new double[lanes + lanes / 3];
        places = places.length >= placed ? places : new float[placed + placed / 3];
    }

    /** Notes the valleys that a minimizer has explored, for the values from {@code from} up to {@code to}. */
    void note(Link link, @Nullable Curve[] costs, Minimizer minimizer, int from, int to) {
        for (int i = from; i < to; i++) {
            double least = minimizer.value(minimizer.winner(i - from));
            for (int k = 0; k < EACH; k++) {
                heights[EACH * i + k] = least < INF ? minimizer.value(EACH * (i - from) + k) - least : INF;
            }
        }
        for (int j = 0, first = 0; j < costs.length; j++) {
            Lookup lookup = link.costs()[j];
            Curve cost = costs[j];
            if (lookup != null && cost != null) {
                for (int lane = EACH * from; lane < EACH * to; lane++) {
                    places[first + lane] = lookup.place(minimizer.point(lane - EACH * from, j));
                }
                add(-1, cost.values(), first, EACH * from, EACH * to);
                first += lanes;
            }
        }
    }

    /** Once after they are noted: by how much each value rises under these costs. The array is its own. */
    double[] rises(@Nullable Curve[] costs) {
        int first = 0;
        for (Curve cost : costs) {
            if (cost != null) {
                add(1, cost.values(), first, 0, lanes);
                first += lanes;
            }
        }
        for (int i = 0; i < lanes / EACH; i++) {
            double least = heights[EACH * i];
            for (int k = 1; k < EACH; k++) {
                least = Math.min(least, heights[EACH * i + k]);
            }
            heights[i] = least;
        }
        return heights;
    }

    /** Beside a point with no value, the other point counts. Between two, a valley is lost. */
    private void add(int sign, double[] cost, int first, int from, int to) {
        for (int lane = from; lane < to; lane++) {
            float place = places[first + lane];
            int i = Math.min((int) place, cost.length - 2);
            double between = cost[i] + (place - i) * (cost[i + 1] - cost[i]);
            double value = Math.abs(between) < INF ? between : Math.min(cost[i], cost[i + 1]);
            heights[lane] = value < INF ? heights[lane] + sign * value : INF;
        }
    }
}
