package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Shelf.Room;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The valleys behind each fresh value of a message: where they lie, and how high they are without the costs there. From
 * those, a few additions give the value under other costs.
 *
 * <p>A subfunction's messages in the two directions take turns with one.
 */
final class Valleys {
    /** Only a quick forecast has bands. A constant lets the compiler unroll the serial loop. */
    private static final int EACH = Fineness.QUICK.tried;

    /** Each valley's height above its value's lowest, less the costs at it. */
    private Room<double[]> heights;

    /** For each cost in turn: each valley's place among that cost's points. */
    private Room<int[]> places;

    private int lanes;

    /** It leaves these rooms if they turn out too small. */
    Valleys(Room<double[]> heights, Room<int[]> places) {
        this.heights = heights;
        this.places = places;
    }

    /** Makes room for so many values. */
    void prepare(int count, @Nullable Curve[] costs) {
        lanes = EACH * count;
        int placed = 0;
        for (Curve cost : costs) {
            placed += cost == null ? 0 : lanes;
        }
        heights = heights.length() >= lanes ? heights : new Room<>(new double[lanes], 0, lanes);
        places = places.length() >= placed ? places : new Room<>(new int[placed], 0, placed);
    }

    /** Notes the valleys that a minimizer has explored, for the values from {@code from} up to {@code to}. */
    void note(Link link, @Nullable Curve[] costs, Minimizer minimizer, int from, int to) {
        for (int i = from; i < to; i++) {
            double least = minimizer.value(minimizer.winner(i - from));
            for (int k = 0; k < EACH; k++) {
                heights.page()[heights.from() + EACH * i + k] =
                        least < INF ? minimizer.value(EACH * (i - from) + k) - least : INF;
            }
        }
        for (int j = 0, first = places.from(); j < costs.length; j++) {
            Lookup lookup = link.costs()[j];
            Curve cost = costs[j];
            if (lookup != null && cost != null) {
                for (int lane = EACH * from; lane < EACH * to; lane++) {
                    places.page()[first + lane] = lookup.place(minimizer.point(lane - EACH * from, j));
                }
                add(-1, cost, first, EACH * from, EACH * to);
                first += lanes;
            }
        }
    }

    /** Once after they are noted: finds by how much each value rises under these costs. */
    void findRises(@Nullable Curve[] costs, double[] rises) {
        int first = places.from();
        Curve last = null;
        for (Curve cost : costs) {
            if (cost != null && last != null) {
                add(1, last, first, 0, lanes);
                first += lanes;
            }
            last = cost != null ? cost : last;
        }
        if (last == null) {
            Arrays.fill(rises, 0);
        } else {
            findLeast(last, first, rises);
        }
    }

    /** A chain's messages take this step one after another, so it only reads the valleys, and only once. */
    private void findLeast(Curve cost, int first, double[] rises) {
        double[] page = heights.page();
        int[] where = places.page();
        for (int i = 0, at = heights.from(), on = first; i < lanes / EACH; i++, at += EACH, on += EACH) {
            double least = page[at] + cost.along(where[on]);
            for (int k = 1; k < EACH; k++) {
                least = Math.min(least, page[at + k] + cost.along(where[on + k]));
            }
            rises[i] = least;
        }
    }

    /** Where the cost has no value, a valley is lost. */
    private void add(int sign, Curve cost, int first, int from, int to) {
        double[] page = heights.page();
        for (int lane = from, at = heights.from() + from; lane < to; lane++, at++) {
            double value = cost.along(places.page()[first + lane]);
            page[at] = value < INF ? page[at] + sign * value : INF;
        }
    }
}
