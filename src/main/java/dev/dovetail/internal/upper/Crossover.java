package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.structure.Subfunction;
import java.util.Arrays;
import java.util.List;

/**
 * The best mixture of two points: each common variable, and each subfunction's private part, comes from one or the
 * other. Dynamic programming along the tree finds it in linear time. In a long chain a new point is better here and
 * worse there, and this keeps the better stretches, where local search could not.
 */
final class Crossover {
    /** A subfunction with more common variables than this takes all of them from one point. */
    private static final int MOST_MIXED = 4;

    private final Objective objective;
    private final List<Subfunction> parts;

    /** For each variable and each of the two points, the least value of everything behind it. */
    private final double[] behind;

    /**
     * For each subfunction and each source of its variable toward the root, the best sources of the others, as bits.
     */
    private final int[] choices;

    private final boolean[] fromSecond;
    private final double[] mixed;

    Crossover(Objective objective) {
        this.objective = objective;
        parts = objective.subfunctions;
        int n = objective.bounds.length;
        behind = new double[2 * n];
        choices = new int[2 * parts.size()];
        fromSecond = new boolean[n];
        mixed = new double[n];
    }

    /** The result is overwritten by the next call. */
    double[] mix(double[] first, double[] second) {
        Arrays.fill(behind, 0);
        for (int s = parts.size() - 1; s >= 0; s--) {
            choose(s, 0, first, second);
            choose(s, 1, first, second);
        }
        int root = parts.get(0).variables()[0];
        fromSecond[root] = behind[2 * root + 1] < behind[2 * root];
        for (int s = 0; s < parts.size(); s++) {
            assign(parts.get(s), choices[2 * s + (fromSecond[parts.get(s).variables()[0]] ? 1 : 0)], first, second);
        }
        return mixed;
    }

    private void choose(int s, int entry, double[] first, double[] second) {
        Subfunction part = parts.get(s);
        int[] at = part.variables();
        int bits = part.commons() > MOST_MIXED ? 1 : Math.min(part.commons() + 1, at.length);
        double least = INF;
        choices[2 * s + entry] = entry;
        for (int choice = entry; choice < 1 << bits; choice += 2) {
            assign(part, choice, first, second);
            double value = objective.estimate(s, mixed);
            for (int e = 1; e < part.commons(); e++) {
                value += behind[2 * at[e] + (fromSecond[at[e]] ? 1 : 0)];
            }
            if (value < least) {
                least = value;
                choices[2 * s + entry] = choice;
            }
        }
        behind[2 * at[0] + entry] += least;
    }

    private void assign(Subfunction part, int choice, double[] first, double[] second) {
        int[] at = part.variables();
        for (int j = 0; j < at.length; j++) {
            int bit = part.commons() > MOST_MIXED ? 0 : Math.min(j, part.commons());
            fromSecond[at[j]] = (choice >> bit & 1) == 1;
            mixed[at[j]] = fromSecond[at[j]] ? second[at[j]] : first[at[j]];
        }
    }
}
