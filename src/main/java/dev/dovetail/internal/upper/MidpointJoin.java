package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** For the paper's method: the best point made of selected boxes' midpoints that agree in every common variable. */
public final class MidpointJoin {
    /** A midpoint, and the least sum of it and everything behind it. */
    private record Choice(double sum, double[] point) {}

    private final List<Subfunction> parts;

    /** For each common variable, the subfunctions that meet it on their way to the root. */
    private final Map<Integer, List<Integer>> below = new HashMap<>();

    /** For each subfunction, its best choice for each value of its variable toward the root. */
    private final List<Map<Double, Choice>> choices = new ArrayList<>();

    private MidpointJoin(List<Subfunction> parts) {
        this.parts = parts;
        for (int s = 0; s < parts.size(); s++) {
            below.computeIfAbsent(parts.get(s).variables()[0], variable -> new ArrayList<>())
                    .add(s);
            choices.add(new TreeMap<>());
        }
    }

    /**
     * Null if no midpoints agree yet, or if their sum would not beat {@code upper}.
     *
     * @param midpoints those of each subfunction
     */
    public static double @Nullable [] best(Tree tree, IntFunction<Collection<Incumbent>> midpoints, double upper) {
        MidpointJoin join = new MidpointJoin(tree.subfunctions());
        for (int s = join.parts.size() - 1; s >= 0; s--) {
            join.choose(s, midpoints.apply(s));
        }
        int root = join.parts.get(0).variables()[0];
        double[] point = new double[tree.variables().length];
        double least = upper;
        for (double value : join.choices.get(0).keySet()) {
            if (join.behind(root, value) < least) {
                least = join.behind(root, value);
                point[root] = value;
            }
        }
        for (int s = 0; least < upper && s < join.parts.size(); s++) {
            int[] at = join.parts.get(s).variables();
            Choice choice = Objects.requireNonNull(join.choices.get(s).get(point[at[0]]));
            for (int j = 0; j < at.length; j++) {
                point[at[j]] = choice.point[j];
            }
        }
        return least < upper ? point : null;
    }

    private void choose(int s, Collection<Incumbent> midpoints) {
        for (Incumbent cell : midpoints) {
            Incumbent.Witness midpoint = cell.witness();
            double sum = midpoint == null ? INF : midpoint.value();
            for (int e = 1; midpoint != null && e < parts.get(s).commons(); e++) {
                sum += behind(parts.get(s).variables()[e], midpoint.point()[e]);
            }
            if (midpoint != null && sum < INF) {
                choices.get(s)
                        .merge(
                                midpoint.point()[0],
                                new Choice(sum, midpoint.point()),
                                (a, b) -> a.sum <= b.sum ? a : b);
            }
        }
    }

    private double behind(int variable, double value) {
        double sum = 0;
        for (int child : below.getOrDefault(variable, List.of())) {
            Choice choice = choices.get(child).get(value);
            sum += choice == null ? INF : choice.sum;
        }
        return sum;
    }
}
