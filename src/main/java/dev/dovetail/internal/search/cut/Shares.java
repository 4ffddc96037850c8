package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.structure.Tree;
import java.util.List;

/**
 * Decides, for each cut, the share of the slack that is left to its far side.
 *
 * <p>A rival that runs through a whole segment has one slack, the same at each of its cuts. The segment has its own
 * share of that, or all of it at the root, less the shares of the cuts beyond it. If nothing were left, it would take
 * the rival for the best path. So where a tree branches, the branches divide the share, by the number of their
 * <em>tips</em>, which are the segments with only one cut. A chain has two, and each side gets about half.
 */
final class Shares {
    /**
     * By how much a half falls from the root toward the leaves, which leaves each segment on the way a little. With
     * very unequal shares, a side has too little slack left to cover what the forecast has missed.
     */
    private static final double TILT = 0.08;

    /** For that reason a rough forecast leaves each side about this at least. Few rivals run far in most trees. */
    private static final double LEAST = 0.15;

    /** No side of a chain has less. */
    static final double AMPLE = 0.4;

    private Shares() {}

    /** By the number of each subfunction that is among the places. With a true forecast, no segment would disagree. */
    static double[] exact(Tree tree, List<Integer> places) {
        return of(tree, places, 0);
    }

    static double[] rough(Tree tree, List<Integer> places) {
        return of(tree, places, LEAST);
    }

    private static double[] of(Tree tree, List<Integer> places, double least) {
        int[] parents = tree.parents();
        int[] depths = new int[parents.length];
        int deepest = 1;
        for (int s = 1; s < depths.length; s++) {
            depths[s] = depths[parents[s]] + 1;
            deepest = Math.max(deepest, depths[s]);
        }
        int[] tips = tips(parents, places);
        double[] shares = new double[parents.length];
        for (int s : places) {
            double part = Math.min(Math.max((double) tips[s] / tips[0], least), 1 - least);
            shares[s] = part * (1 - 2 * (TILT / deepest) * depths[s]);
        }
        return shares;
    }

    /** For each cut, the tips beyond it; and for the first subfunction, all. */
    private static int[] tips(int[] parents, List<Integer> places) {
        boolean[] isCut = new boolean[parents.length];
        places.forEach(s -> isCut[s] = true);
        int[] tips = new int[parents.length];
        int[] nextCuts = new int[parents.length];
        for (int s = parents.length - 1; s > 0; s--) {
            tips[s] = isCut[s] ? Math.max(tips[s], 1) : tips[s];
            tips[parents[s]] += tips[s];
            nextCuts[parents[s]] += isCut[s] ? 1 : nextCuts[s];
        }
        tips[0] += nextCuts[0] == 1 ? 1 : 0;
        return tips;
    }
}
