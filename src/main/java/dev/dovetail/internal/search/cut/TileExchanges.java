package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.grid.Surface;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.TileExchange;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Draws the exchange function of a joint of two variables, by the rule of {@link Exchanges}. */
final class TileExchanges {
    /** A sheet may miss the function by this share of the tolerance, and by this of the least slack on its tile. */
    private static final double OF_TOLERANCE = 0.05;

    private static final double OF_SLACK = 0.05;

    /** The halvings of a tile, in both variables together. */
    private static final int SHALLOWEST = 8;

    private static final int DEEPEST = 32;

    /** Beyond so many numbers, tiles are halved no further than they must be. */
    private static final int MOST_NUMBERS = 100_000;

    private final Surface behind;
    private final Surface slack;
    private final double share;
    private final double tolerance;
    private final double highest;
    private final DoubleStream.Builder plan = DoubleStream.builder();
    private int numbers;

    private TileExchanges(Surface behind, Surface slack, double share, double tolerance) {
        this.behind = behind;
        this.slack = slack;
        this.share = share;
        this.tolerance = tolerance;
        highest = slack.highest();
    }

    static Exchange draw(Surface behind, Surface slack, double share, double tolerance) {
        TileExchanges one = new TileExchanges(behind, slack, share, tolerance);
        one.draw(slack.range(), 0);
        return Objects.requireNonNull(
                TileExchange.exactly(slack.range(), one.plan.build().toArray()));
    }

    private void draw(double[] tile, int depth) {
        double[] xs = {tile[0], 0.5 * tile[0] + 0.5 * tile[1], tile[1]};
        double[] ys = {tile[2], 0.5 * tile[2] + 0.5 * tile[3], tile[3]};
        double[][] values = new double[3][3];
        for (int k = 0; k < 9; k++) {
            double x = xs[k % 3];
            double y = ys[k / 3];
            values[k / 3][k % 3] =
                    TileExchange.moderate(Exchanges.value(behind.at(x, y), slack.at(x, y), share, highest));
        }
        double alongX = 0;
        double alongY = 0;
        for (int k = 0; k < 3; k++) {
            alongX = Math.max(alongX, Math.abs(values[k][1] - 0.5 * (values[k][0] + values[k][2])));
            alongY = Math.max(alongY, Math.abs(values[1][k] - 0.5 * (values[0][k] + values[2][k])));
        }
        int axis = depth < SHALLOWEST ? depth % 2 : alongY > alongX ? 1 : 0;
        boolean misses = alongX + alongY > OF_TOLERANCE * tolerance + OF_SLACK * slack.least(tile);
        if (Bisection.isDivisible(tile[2 * axis], tile[2 * axis + 1])
                && (depth < SHALLOWEST || (misses && depth < DEEPEST && numbers < MOST_NUMBERS))) {
            add(axis);
            draw(TileExchange.half(tile, axis, 0), depth + 1);
            draw(TileExchange.half(tile, axis, 1), depth + 1);
        } else {
            add(TileExchange.LEAF, values[0][0], values[0][2], values[2][0], values[2][2]);
        }
    }

    private void add(double... some) {
        Arrays.stream(some).forEach(plan);
        numbers += some.length;
    }
}
