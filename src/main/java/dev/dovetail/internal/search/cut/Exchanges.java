package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Curve;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.structure.Tree;
import java.util.Arrays;

/**
 * Draws exchange functions from a forecast. If {@code a} is what the far side of a cut is worth, and {@code s} the
 * slack, then under {@code a - t * s} the far side is left with the share {@code t} of the slack and the near side with
 * the rest. So both are lowest where the whole tree is.
 */
public final class Exchanges {
    /**
     * By how much {@code t} falls from a half at the root, toward the leaves. With equal shares, a rival that runs
     * through a whole segment would tie with the best path there, however much it loses overall. With very unequal
     * ones, a side has too little slack left to cover what the forecast has missed.
     */
    private static final double TILT = 0.08;

    /**
     * The pieces may miss the function by this share of the tolerance, and by these of the slack: above the floor of
     * its own valley, and in all. A rival that runs through a segment enters it at such a floor, and has little to
     * spare.
     */
    private static final double OF_TOLERANCE = 0.05;

    private static final double OF_RISE = 0.05;
    private static final double OF_SLACK = 1e-4;

    private static final int SHALLOWEST = 5;
    private static final int DEEPEST = 18;

    private final Curve behind;
    private final Curve slack;
    private final double share;
    private final double tolerance;
    private final Curve rise;
    private final double highest;
    private final LineExchange.Builder pieces;

    private Exchanges(Curve behind, Curve slack, double share, double tolerance) {
        this.behind = behind;
        this.slack = slack;
        this.share = share;
        this.tolerance = tolerance;
        highest = slack.highest();
        rise = slack.aboveValleys();
        pieces = new LineExchange.Builder(slack.lo());
    }

    /** {@code tolerance} is this cut's part of the gap that the whole tree may keep. */
    static Exchange draw(Curve behind, Curve slack, double share, double tolerance) {
        Exchanges one = new Exchanges(behind, slack, share, tolerance);
        one.draw(slack.lo(), slack.hi(), 0);
        return one.pieces.build();
    }

    /** The share {@code t} at each subfunction. */
    static double[] shares(Tree tree) {
        int[] parents = tree.parents();
        int[] depths = new int[parents.length];
        int deepest = 1;
        for (int s = 1; s < depths.length; s++) {
            depths[s] = depths[parents[s]] + 1;
            deepest = Math.max(deepest, depths[s]);
        }
        double tilt = TILT / deepest;
        return Arrays.stream(depths).mapToDouble(depth -> 0.5 - tilt * depth).toArray();
    }

    /** Where a side has no value, the other is kept away by the highest slack. */
    static double value(double worth, double slack, double share, double highest) {
        return worth < INF && slack < INF ? worth - share * slack : (worth < INF ? -1 : 1) * highest;
    }

    private double value(double x) {
        return value(behind.at(x), slack.at(x), share, highest);
    }

    private void draw(double lo, double hi, int depth) {
        double middle = Bisection.point(lo, hi);
        double left = value(lo);
        double right = value(hi);
        double allowed = OF_TOLERANCE * tolerance + OF_RISE * rise.least(lo, hi) + OF_SLACK * slack.least(lo, hi);
        double miss = Math.abs(value(middle) - (left + (right - left) * (middle - lo) / (hi - lo)));
        if (Bisection.isDivisible(lo, hi) && (depth < SHALLOWEST || (depth < DEEPEST && miss > allowed))) {
            draw(lo, middle, depth + 1);
            draw(middle, hi, depth + 1);
        } else {
            pieces.add(hi, left, right);
        }
    }
}
