package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exchange function of several variables: a sheet on each leaf of a k-d tree. It need not be continuous.
 *
 * <p>It is kept as a <em>plan</em>, the nodes in the order of a descent. A node that is halved is the number of the
 * variable; a leaf is {@link #LEAF}, and then the value at each corner. Bit d of a corner's number says which end of
 * variable d.
 */
public final class TileExchange implements Exchange {
    public static final double LEAF = -1;
    private static final long serialVersionUID = 1;

    /** No leaf lies further down than this. */
    private static final int DEEPEST = 128;

    /** The two ends of each variable's range. */
    private final double[] range;

    private final double[] plan;

    private TileExchange(double[] range, double[] plan) {
        this.range = range;
        this.plan = plan;
    }

    /** Null unless the plan is whole, with only moderate numbers, and the ranges are narrow enough for a sheet. */
    public static @Nullable TileExchange exactly(double[] range, double[] plan) {
        TileExchange exchange = new TileExchange(range.clone(), plan.clone());
        boolean sound = Arrays.stream(plan).allMatch(value -> value == moderate(value));
        for (int at = 0; at < range.length; at += 2) {
            sound &= range[at + 1] - range[at] < Inbox.WIDEST;
        }
        return sound && exchange.end(0, range, 0) == plan.length ? exchange : null;
    }

    /** The nearest value that a plan may hold. */
    public static double moderate(double value) {
        return LineExchange.moderate(value);
    }

    /** One half of a tile. */
    public static double[] half(double[] tile, int axis, int which) {
        double[] half = tile.clone();
        half[2 * axis + 1 - which] = Bisection.point(tile[2 * axis], tile[2 * axis + 1]);
        return half;
    }

    private int corners() {
        return 1 << (range.length / 2);
    }

    /** Where the plan of a node ends; beyond the whole if it is faulty. */
    private int end(int node, double[] tile, int depth) {
        if (node < plan.length && plan[node] == LEAF) {
            return node + 1 + corners();
        }
        int axis = node < plan.length ? (int) plan[node] : -1;
        if (axis < 0
                || axis != plan[node]
                || axis >= tile.length / 2
                || depth == DEEPEST
                || !Bisection.isDivisible(tile[2 * axis], tile[2 * axis + 1])) {
            return Integer.MAX_VALUE;
        }
        return end(end(node + 1, half(tile, axis, 0), depth + 1), half(tile, axis, 1), depth + 1);
    }

    public double[] plan() {
        return plan.clone();
    }

    @Override
    public double at(double... point) {
        double[] tile = range;
        int node = 0;
        while (plan[node] != LEAF) {
            int axis = (int) plan[node++];
            double[] lower = half(tile, axis, 0);
            if (point[axis] <= lower[2 * axis + 1]) {
                tile = lower;
            } else {
                tile = half(tile, axis, 1);
                for (int open = 1; open > 0; node += plan[node] == LEAF ? 1 + corners() : 1) {
                    open += plan[node] == LEAF ? -1 : 1;
                }
            }
        }
        double[] values = Arrays.copyOfRange(plan, node + 1, node + 1 + corners());
        for (int d = 0; d < point.length; d++) {
            for (int c = 0; c < values.length >> (d + 1); c++) {
                values[c] = Profile.lineAt(values[2 * c], values[2 * c + 1], tile[2 * d], tile[2 * d + 1], point[d]);
            }
        }
        return values[0];
    }

    /**
     * Makes a mosaic say {@code sign} times this function, as if it were all that lies on the other side. As with
     * {@link LineExchange#publish}, its slopes are given as unknown.
     */
    public void publish(double sign, Mosaic mosaic) {
        if (!Arrays.equals(range, mosaic.range)) {
            throw new IllegalStateException("an exchange function does not fit its variables' ranges");
        }
        Patches patch = new Patches(range.length / 2);
        patch.reserve(1);
        mosaic.clear();
        lay(sign, mosaic, 0, range, patch);
        mosaic.finish();
    }

    /** Returns where the node's plan ends. A sheet is nowhere below its lowest corner. */
    private int lay(double sign, Mosaic mosaic, int node, double[] tile, Patches patch) {
        if (plan[node] == LEAF) {
            patch.setDead(0, tile, 0);
            for (int c = 0; c < patch.corners; c++) {
                patch.lowerCorner(0, c, sign * plan[node + 1 + c], false);
                patch.lowerConstant(0, sign * plan[node + 1 + c], false);
            }
            for (int d = 0; d < patch.width; d++) {
                patch.widenSlopes(0, d, -INF, INF, false);
            }
            mosaic.addLeaf(patch, 0);
            return node + 1 + patch.corners;
        }
        int axis = (int) plan[node];
        double[] lower = half(tile, axis, 0);
        int added = mosaic.start(axis, lower[2 * axis + 1]);
        int next = lay(sign, mosaic, node + 1, lower, patch);
        mosaic.startUpper(added);
        next = lay(sign, mosaic, next, half(tile, axis, 1), patch);
        mosaic.end(added);
        return next;
    }
}
