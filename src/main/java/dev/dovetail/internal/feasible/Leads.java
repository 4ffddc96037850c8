package dev.dovetail.internal.feasible;

import dev.dovetail.internal.upper.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few of the points that a round's boxes suggest. Each place keeps the least by a rank of its own, so any thread may
 * offer one, and the order does not matter.
 */
public final class Leads {
    private static final int RANDOM_PLACES = 4;

    private final Incumbent lowestWhole = new Incumbent();
    private final Incumbent lowest = new Incumbent();
    private final Incumbent[] drawn = new Incumbent[RANDOM_PLACES];

    public Leads() {
        Arrays.setAll(drawn, place -> new Incumbent());
    }

    /**
     * Keeps a copy of a point if it is among the best.
     *
     * @param bound a lower bound on the point's box
     * @param isWhole whether its integers are
     */
    public void offer(double[] point, double bound, boolean isWhole) {
        double rank = Math.max(bound, -Double.MAX_VALUE);
        (isWhole ? lowestWhole : lowest).offer(rank, point);
        int hash = Arrays.hashCode(point) * 0x9e3779b9;
        drawn[(hash >>> 16) % RANDOM_PLACES].offer(hash * 0x85ebca6b, point);
    }

    /** Takes them out. For when the workers are at rest. */
    public List<double[]> take() {
        List<Incumbent> places = new ArrayList<>(List.of(lowestWhole, lowest));
        places.addAll(List.of(drawn));
        List<double[]> points = new ArrayList<>();
        for (Incumbent place : places) {
            Incumbent.Witness lead = place.take();
            if (lead != null) {
                points.add(lead.point());
            }
        }
        return points;
    }
}
