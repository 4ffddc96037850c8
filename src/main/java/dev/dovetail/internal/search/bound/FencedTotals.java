package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import java.util.Arrays;

/**
 * {@link BoxTotals} for a subfunction with constraints or integers. It adds the same plane to the same lines, but takes
 * their sum to its lowest only over what the {@link Slabs} leave of the cells, and where the other sides have boxes.
 */
final class FencedTotals {
    private final BoxTotals totals;
    private final Slabs slabs;
    private final Losses losses;

    /** For each side: the lower end of the line that is heard, and its rise with that of the box's plane added. */
    private final double[][] heard;

    private final double[][] joined;

    /**
     * For each side, once the run has been {@linkplain #hearBack heard back}: the constants and the lines' two ends.
     */
    private final double[][][] said;

    private boolean hasSaid;

    private final double[] rises;
    private final boolean[] kept;
    private Inbox[] inboxes = new Inbox[0];
    private int sides;
    private int count;

    FencedTotals(BoxTotals totals, Slabs slabs, Losses losses) {
        this.totals = totals;
        this.slabs = slabs;
        this.losses = losses;
        rises = new double[totals.rise.length];
        kept = new boolean[rises.length];
        heard = new double[rises.length][Lanes.WIDTH];
        joined = new double[rises.length][Lanes.WIDTH];
        said = new double[rises.length][3][Lanes.WIDTH];
    }

    /**
     * The constant stands in for a missing plane. A poor plane stays, since a level line would spoil a sloping cell.
     */
    void load(Inbox[] all, int firstHeard, int commons, int boxes) {
        inboxes = all;
        sides = commons;
        count = boxes;
        hasSaid = false;
        for (int i = 0; i < count; i++) {
            if (totals.base[i] == -INF) {
                totals.base[i] = totals.lower[i];
                for (int e = 0; e < sides; e++) {
                    totals.rise[e][i] = 0;
                    totals.tilted[e][i] = totals.constant[e][i];
                }
            }
        }
        for (int e = firstHeard; e < sides; e++) {
            hear(inboxes[e], e);
        }
    }

    private void hear(Inbox inbox, int e) {
        for (int i = 0; i < count; i++) {
            int cell = totals.cell[e][i];
            double rise = inbox.right(cell) - inbox.left(cell);
            boolean isLine = Math.abs(rise) < INF;
            heard[e][i] = isLine ? inbox.left(cell) : inbox.constant(cell);
            rise = isLine ? rise : 0;
            joined[e][i] =
                    Rounding.safelyBelow(rise + totals.rise[e][i], Math.abs(rise) + Math.abs(totals.rise[e][i]), 2);
            totals.unshared[i] |= !slabs.limit(e, i, inbox.live(cell));
        }
    }

    /** Raises the totals. */
    void total() {
        Arrays.fill(kept, false);
        for (int i = 0; i < count; i++) {
            if (!totals.unshared[i]) {
                double extent = 0;
                for (int e = 0; e < sides; e++) {
                    extent += Math.abs(joined[e][i]) * (slabs.to[e][i] - slabs.from[e][i]);
                }
                double total = line(i);
                losses.measure(i, total, extent);
                totals.flat[i] = Math.max(totals.flat[i], total);
            }
        }
    }

    /** After {@link #toward}: notes what the others will make of the lines, and keeps those. */
    void hearBack(int e) {
        for (int i = 0; i < count; i++) {
            int cell = totals.cell[e][i];
            double left = totals.left[i] + inboxes[e].left(cell);
            double right = totals.right[i] + inboxes[e].right(cell);
            long live = inboxes[e].live(cell);
            losses.hear(i, e, left + (right - left) * (right > left ? Layout.slopeLo(live) : Layout.slopeHi(live)));
        }
        System.arraycopy(totals.flat, 0, said[e][0], 0, count);
        System.arraycopy(totals.left, 0, said[e][1], 0, count);
        System.arraycopy(totals.right, 0, said[e][2], 0, count);
        hasSaid = e == sides - 1;
    }

    /** Puts back what {@link #hearBack} has kept, if it has. */
    boolean repeat(int e) {
        if (hasSaid) {
            System.arraycopy(said[e][0], 0, totals.flat, 0, count);
            System.arraycopy(said[e][1], 0, totals.left, 0, count);
            System.arraycopy(said[e][2], 0, totals.right, 0, count);
        }
        return hasSaid;
    }

    /** Replaces the lines along one common variable, unless the constant is above them throughout. */
    void toward(int e) {
        Arrays.fill(kept, false);
        kept[e] = true;
        for (int i = 0; i < count; i++) {
            double left = totals.unshared[i] ? -INF : line(i);
            if (left > -INF) {
                take(i, left, rises[e], (rises[e] > 0 ? slabs.from : slabs.to)[e][i]);
            }
        }
    }

    private void take(int i, double left, double rise, double lowestAt) {
        double size = Math.abs(left) + Math.abs(rise);
        double right = Rounding.safelyBelow(left + rise, size, 1);
        if (Math.max(left, right) > totals.flat[i] && (slabs.isUsed || !totals.isHinged(i))) {
            totals.left[i] = left;
            totals.right[i] = right;
        }
        totals.flat[i] = Math.max(totals.flat[i], Rounding.safelyBelow(left + rise * lowestAt, size, 2));
    }

    /**
     * The lower end of a line under the subfunction and all sides but the kept one. Its rise is left in {@link #rises}.
     */
    private double line(int i) {
        double base = totals.base[i];
        double size = Math.abs(base);
        for (int e = 0; e < sides; e++) {
            rises[e] = kept[e] ? totals.rise[e][i] : joined[e][i];
            base += kept[e] ? 0 : heard[e][i];
            size += kept[e] ? 0 : Math.abs(heard[e][i]);
        }
        double fall = slabs.fall(i, rises, kept);
        double bound = Rounding.safelyBelow(base + fall, size + Math.abs(fall), sides + 1);
        return bound > -INF ? bound : -INF;
    }
}
