package dev.dovetail.internal.upper;

import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best point whose coordinates all come from short lists of values, one for each variable. Dynamic programming
 * along the tree finds it, in plain doubles. With wide joints the boxes stay coarse for long, and following the best of
 * them misses the valleys that this finds.
 */
public final class Lattice {
    /** The most combinations of values in one subfunction. */
    private static final int MOST_NODES = 1 << 18;

    /** The subfunctions whose values are held at once. */
    private static final int BLOCK = 16;

    private final List<Subfunction> parts;
    private final Tables maker;
    private final Workers workers;

    private final int variables;

    public Lattice(Objective objective, Workers workers) {
        parts = objective.subfunctions;
        maker = new Tables(parts, objective.kernels, workers);
        variables = objective.bounds.length;
        this.workers = workers;
    }

    /**
     * How many values each variable can have, at least 1, if no subfunction is to have more than so many combinations.
     */
    public int[] counts(double nodes) {
        int[] counts = new int[variables];
        Arrays.fill(counts, Integer.MAX_VALUE);
        for (Subfunction part : parts) {
            int each = (int) Math.max(1, Math.pow(Math.min(nodes, MOST_NODES), 1.0 / part.variables().length));
            for (int position : part.variables()) {
                counts[position] = Math.min(counts[position], each);
            }
        }
        return counts;
    }

    /** Takes the values of each variable. Null if the search is stopping. */
    public double @Nullable [] best(double[][] values) {
        Map<List<Integer>, double[]> behind = new HashMap<>();
        int[][] choices = new int[parts.size()][];
        double[][] tables = new double[BLOCK][];
        for (int end = parts.size(); end > 0; end -= BLOCK) {
            int last = end - 1;
            workers.forEach(Math.min(BLOCK, end), k -> tables[k] = maker.tabulate(last - k, values));
            if (workers.stop.isDue()) {
                return null;
            }
            for (int k = 0; k < Math.min(BLOCK, end); k++) {
                choices[last - k] = choose(parts.get(last - k), tables[k], values, behind);
            }
        }
        double[] atRoot = Objects.requireNonNull(behind.get(parts.get(0).joint(0)));
        int best = 0;
        for (int entry = 1; entry < atRoot.length; entry++) {
            best = atRoot[entry] < atRoot[best] ? entry : best;
        }
        return follow(choices, best, values);
    }

    /**
     * Adds what lies behind a subfunction, tells the joint toward the root, and returns the best node for each entry.
     */
    private static int[] choose(
            Subfunction part, double[] table, double[][] values, Map<List<Integer>, double[]> behind) {
        for (int j = 1; j < part.joints().length; j++) {
            double[] further = Objects.requireNonNull(behind.remove(part.joint(j)));
            int[] numbers = Tables.project(part, part.joints()[j], values);
            for (int node = 0; node < table.length; node++) {
                table[node] += further[numbers[node]];
            }
        }
        int entries = 1;
        for (int position : part.joint(0)) {
            entries *= values[position].length;
        }
        int[] best = IntStream.range(0, entries).toArray();
        for (int first = entries; first < table.length; first += entries) {
            for (int entry = 0; entry < entries; entry++) {
                best[entry] = table[first + entry] < table[best[entry]] ? first + entry : best[entry];
            }
        }
        double[] sums = behind.computeIfAbsent(part.joint(0), key -> new double[best.length]);
        for (int entry = 0; entry < entries; entry++) {
            sums[entry] += table[best[entry]];
        }
        return best;
    }

    private double[] follow(int[][] choices, int rootEntry, double[][] values) {
        int[] chosen = new int[variables];
        double[] point = new double[variables];
        for (int s = 0; s < parts.size(); s++) {
            int[] at = parts.get(s).variables();
            int entry = 0;
            for (int j = parts.get(s).joints()[0].length - 1; j >= 0; j--) {
                entry = entry * values[at[j]].length + chosen[at[j]];
            }
            int node = choices[s][s == 0 ? rootEntry : entry];
            for (int position : at) {
                chosen[position] = node % values[position].length;
                point[position] = values[position][chosen[position]];
                node /= values[position].length;
            }
        }
        return point;
    }
}
