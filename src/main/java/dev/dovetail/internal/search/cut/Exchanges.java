package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Curve;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;

/**
 * Draws exchange functions from a forecast. If {@code a} is what the far side of a cut is worth, and {@code s} the
 * slack, then under {@code a - t * s} the far side is left with the share {@code t} of the slack and the near side with
 * the rest. So both are lowest where the whole tree is.
 */
public final class Exchanges {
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

    /** A side that is left little of the slack can afford only so much of the usual miss. A seam takes no share. */
    private final double room;

    private final double tolerance;
    private final Curve rise;
    private final double highest;
    private final LineExchange.Builder pieces;

    private Exchanges(Curve behind, Curve slack, double share, double tolerance) {
        this.behind = behind;
        this.slack = slack;
        this.share = share;
        room = share == 0 ? 1 : Math.min(1, Math.min(share, 1 - share) / Shares.AMPLE);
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
        double allowed =
                OF_TOLERANCE * tolerance + OF_RISE * room * rise.least(lo, hi) + OF_SLACK * slack.least(lo, hi);
        double miss = Math.abs(value(middle) - (left + (right - left) * (middle - lo) / (hi - lo)));
        if (Bisection.isDivisible(lo, hi) && (depth < SHALLOWEST || (depth < DEEPEST && miss > allowed))) {
            draw(lo, middle, depth + 1);
            draw(middle, hi, depth + 1);
        } else {
            pieces.add(hi, left, right);
        }
    }
}
