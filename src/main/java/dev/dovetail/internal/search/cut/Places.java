package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.structure.Tree;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.agrona.collections.IntArrayList;

/** Chooses the subfunctions at which to cut a tree. */
final class Places {
    /**
     * The longest path of subfunctions in a segment. A shorter one needs fewer boxes, but is likelier to disagree. If a
     * chain's minima repeat with a period that divides it, the forecast's errors at a segment's two ends cancel.
     */
    static final int LENGTH = 8;

    /** Under constraints, segments as short as that take a control problem over twice the boxes. */
    private static final int FENCED_LENGTH = 12;

    /**
     * Where there is a choice: a path that has grown so long is cut at the best of so many of its last subfunctions.
     */
    private static final int LONGEST = 16;

    private static final int CHOICES = 8;

    /** Within this share of the ranges from the best point, a forecast's errors shrink as the slack does. */
    private static final double NEAR = 1.0 / 32;

    /** Within this share, its slack says nothing. */
    private static final double BLURRED = 1.0 / 1024;

    private Places() {}

    /** At even distances. */
    static List<Integer> even(Tree tree) {
        return choose(tree, tree.isRestricted() ? FENCED_LENGTH : LENGTH, 1, s -> 0);
    }

    /**
     * Where no rival comes close to the best point. For each subfunction, it takes a forecast's values for the
     * variables of the first joint, and the slack over them.
     */
    static List<Integer> clearest(
            Tree tree, double[] best, IntFunction<double[][]> axes, IntFunction<double[]> slacks) {
        return choose(
                tree,
                LONGEST,
                CHOICES,
                s -> steepness(
                        axes.apply(s),
                        slacks.apply(s),
                        tree.subfunctions().get(s).variables(),
                        best));
    }

    /** How steeply the slack rises from the best point, at the least. */
    private static double steepness(double[][] axes, double[] slack, int[] positions, double[] best) {
        double least = INF;
        for (int node = 0; node < slack.length; node++) {
            double distance = 0;
            for (int d = 0, rest = node; d < axes.length; rest /= axes[d++].length) {
                double[] axis = axes[d];
                distance = Math.max(
                        distance,
                        Math.abs(axis[rest % axis.length] - best[positions[d]]) / (axis[axis.length - 1] - axis[0]));
            }
            double near = Math.min(distance, NEAR);
            least = distance > BLURRED ? Math.min(least, slack[node] / (near * near)) : least;
        }
        return least;
    }

    /** Wherever a path has grown to a length, cuts it at the one of its last few subfunctions that has most merit. */
    private static IntArrayList choose(Tree tree, int longest, int choices, IntToDoubleFunction merit) {
        IntArrayList places = new IntArrayList();
        int[] parents = tree.parents();
        int[] heights = new int[parents.length];
        int[] tallest = new int[parents.length];
        for (int s = parents.length - 1; s > 0; s--) {
            if (++heights[s] == longest) {
                int best = s;
                double most = -INF;
                for (int back = 0, place = s; back < choices && place > 0; back++, place = tallest[place]) {
                    double worth = merit.applyAsDouble(place);
                    if (worth > most || back == 0) {
                        best = place;
                        most = worth;
                        heights[s] = back;
                    }
                }
                places.addInt(best);
                cutOff(s, best, tallest);
            }
            if (heights[s] > heights[parents[s]]) {
                heights[parents[s]] = heights[s];
                tallest[parents[s]] = s;
            }
        }
        return places;
    }

    private static void cutOff(int from, int place, int[] tallest) {
        for (int s = from; s != place && s > 0; s = tallest[s]) {
            tallest[s] = tallest[s] == place ? 0 : tallest[s];
        }
    }
}
