package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.mulDown;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;

/**
 * The boxes of a run that have two planes. The subfunction is above both, and so above any weighted mean of them. The
 * weight is chosen, in plain doubles, to cancel the slopes of the sides that are added. Then the bound is formed as
 * {@link BoxTotals} forms it from one plane.
 */
final class Hinges {
    private final double[] base = new double[Lanes.WIDTH];
    private final double[] asHeard = new double[Lanes.WIDTH];
    private final int[] lanes = new int[Lanes.WIDTH];
    private final double[][] rise;
    private Inbox[] inboxes = new Inbox[0];
    private int sides;
    private int count;
    private double share;

    Hinges(int mostCommons) {
        rise = new double[mostCommons][Lanes.WIDTH];
    }

    void load(Shard shard, Layout layout, int from, int boxes, Inbox[] heard, int[][] cell) {
        inboxes = heard;
        sides = layout.commons;
        count = 0;
        if (layout.hinged) {
            shard.read(layout.hingeBase(), from, boxes, base);
            for (int i = 0; i < boxes; i++) {
                lanes[count] = i;
                count += base[i] > -INF ? 1 : 0;
            }
        }
        for (int k = 0; k < count; k++) {
            int i = lanes[k];
            for (int e = 0; e < sides; e++) {
                rise[e][i] = mulDown(shard.getDouble(layout.hingeSlope(e), from + i), inboxes[e].width(cell[e][i]));
                rise[e][i] -= Math.abs(rise[e][i]) * (2 * Rounding.ULP);
            }
        }
    }

    /** Raises the totals. */
    void total(BoxTotals totals) {
        for (int k = 0; k < count; k++) {
            int i = lanes[k];
            asHeard[i] = INF;
            for (int e = -1; e < sides; e++) {
                weigh(totals, i, e);
                double total = addSides(totals, i, -1);
                asHeard[i] = Math.min(asHeard[i], total);
                totals.flat[i] = Math.max(totals.flat[i], total);
            }
        }
    }

    /**
     * After {@link #total}: a box's total by the worst of the lines that it publishes. That is what holds the others
     * up.
     */
    double asHeard(int box) {
        return has(box) ? asHeard[box] : INF;
    }

    boolean has(int box) {
        return count > 0 && base[box] > -INF;
    }

    /**
     * Replaces the lines along one common variable. A line that is higher in the middle of the cell may be far lower at
     * an end, and would spoil the cell for all; this one follows the kink.
     */
    void toward(BoxTotals totals, int e) {
        for (int k = 0; k < count; k++) {
            int i = lanes[k];
            weigh(totals, i, e);
            double left = addSides(totals, i, e);
            double right = addDown(left, mix(totals.rise[e][i], rise[e][i]));
            totals.flat[i] = Math.max(totals.flat[i], Math.min(left, right));
            boolean helps = Math.max(left, right) > totals.flat[i] && Math.min(left, right) > -INF;
            totals.left[i] = helps ? left : totals.flat[i];
            totals.right[i] = helps ? right : totals.flat[i];
        }
    }

    private void weigh(BoxTotals totals, int i, int except) {
        double pull = 0;
        double stiffness = 0;
        for (int e = 0; e < sides; e++) {
            if (e != except) {
                double fall = inboxes[e].left(totals.cell[e][i]) - inboxes[e].right(totals.cell[e][i]);
                double swing = rise[e][i] - totals.rise[e][i];
                pull += swing * ((Double.isFinite(fall) ? fall : 0) - totals.rise[e][i]);
                stiffness += swing * swing;
            }
        }
        share = Rounding.share(pull / stiffness);
    }

    private double addSides(BoxTotals totals, int i, int except) {
        double sum = mix(totals.base[i], base[i]);
        for (int e = 0; e < sides; e++) {
            if (e != except) {
                int cell = totals.cell[e][i];
                double across = mix(totals.rise[e][i], rise[e][i]);
                double onLine = Math.min(inboxes[e].left(cell), addDown(inboxes[e].right(cell), across));
                sum = addDown(sum, Math.max(onLine, addDown(inboxes[e].constant(cell), Math.min(across, 0))));
            }
        }
        return sum;
    }

    private double mix(double first, double second) {
        double a = (1 - share) * first;
        double b = share * second;
        return Rounding.safelyBelow(a + b, Math.abs(a) + Math.abs(b), 2);
    }
}
