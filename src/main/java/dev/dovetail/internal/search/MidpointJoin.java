package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.upper.Incumbent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** For the paper's method: the best point made of selected boxes' midpoints that agree in every common variable. */
final class MidpointJoin {
    /** A midpoint, and the least sum of it and everything behind it. */
    private record Choice(double sum, double[] point) {}

    private MidpointJoin() {}

    /** Null if no midpoints agree yet, or if their sum would not beat {@code upper}. */
    static double @Nullable [] best(List<Site> sites, Joint root, int variables, double upper) {
        Map<Site, Map<Double, Choice>> choices = new HashMap<>();
        for (int s = sites.size() - 1; s >= 0; s--) {
            Site site = sites.get(s);
            Map<Double, Choice> own = new TreeMap<>();
            for (Incumbent cell : site.subject.midpoints.values()) {
                Incumbent.Witness midpoint = cell.witness();
                double sum = midpoint == null ? INF : midpoint.value();
                for (int e = 1; midpoint != null && e < site.sides.length; e++) {
                    sum += behind(site.joints.get(e - 1), midpoint.point()[e], choices);
                }
                if (midpoint != null && sum < INF) {
                    own.merge(midpoint.point()[0], new Choice(sum, midpoint.point()), (a, b) -> a.sum <= b.sum ? a : b);
                }
            }
            choices.put(site, own);
        }
        double[] point = new double[variables];
        double least = upper;
        for (double value : choices.getOrDefault(sites.get(0), Map.of()).keySet()) {
            if (behind(root, value, choices) < least) {
                least = behind(root, value, choices);
                point[root.position] = value;
            }
        }
        for (Site site : least < upper ? sites : List.<Site>of()) {
            Choice choice =
                    Objects.requireNonNull(choices.getOrDefault(site, Map.of()).get(point[site.positions[0]]));
            for (int j = 0; j < site.positions.length; j++) {
                point[site.positions[j]] = choice.point[j];
            }
        }
        return least < upper ? point : null;
    }

    private static double behind(Joint joint, double value, Map<Site, Map<Double, Choice>> choices) {
        double sum = 0;
        for (Site child : joint.children) {
            Choice choice = choices.getOrDefault(child, Map.of()).get(value);
            sum += choice == null ? INF : choice.sum;
        }
        return sum;
    }
}
