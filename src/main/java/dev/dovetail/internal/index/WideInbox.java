package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Rounding;
import java.util.Arrays;

/**
 * What the other sides of a joint say about each of a subfunction's tiles: a constant, a plane, and a hull of
 * derivatives. One thread fills it, and then any number can read it.
 */
public final class WideInbox {
    private static final int RISES = 2;
    private static final int LOOK_EVERY = 16;

    private final int width;
    private final int slots;
    private double[] values = new double[0];

    /** A patch under each node of the mosaic, and after those a stack. {@link #sags} has each one's, by variable. */
    private final Patches patches;

    private double[] sags = new double[0];
    private final double[] tile;
    private final Chord chord = new Chord();

    /** For joints of so many variables. */
    public WideInbox(int width) {
        this.width = width;
        slots = RISES + 4 * width;
        patches = new Patches(width);
        tile = new double[2 * width];
    }

    /** A lower bound on the other sides over the tile; infinite if they have no box that shares a value with it. */
    public double constant(int tileNumber) {
        return values[slots * tileNumber];
    }

    /** At the tile's lower corner, the value of a plane under the other sides. */
    public double base(int tileNumber) {
        return values[slots * tileNumber + 1];
    }

    /** That plane's rise across the cell of one of the joint's variables. */
    public double rise(int tileNumber, int d) {
        return values[slots * tileNumber + RISES + d];
    }

    public double slopeLo(int tileNumber, int d) {
        return values[slots * tileNumber + RISES + width + d];
    }

    public double slopeHi(int tileNumber, int d) {
        return values[slots * tileNumber + RISES + 2 * width + d];
    }

    /** An estimate of how much is lost by describing all of one variable's cell with one plane. */
    public double sag(int tileNumber, int d) {
        return values[slots * tileNumber + RISES + 3 * width + d];
    }

    /** Fills in every tile from the other sides' mosaic, unless the search is stopping. */
    public void deliver(Mosaic mosaic, Tiles tiles) {
        int length = slots * tiles.size();
        values = values.length < length ? new double[length + length / 2] : values;
        reserve(mosaic.size());
        System.arraycopy(mosaic.range, 0, tile, 0, tile.length);
        summarize(mosaic, 0);
        for (int t = 0; t < tiles.size() && (t % LOOK_EVERY > 0 || !mosaic.isStopping()); t++) {
            System.arraycopy(tiles.ends, tiles.start(t), tile, 0, tile.length);
            gather(mosaic, 0, mosaic.size());
            store(mosaic.size(), slots * t);
        }
    }

    public long bytes() {
        return patches.bytes() + (long) Double.BYTES * (values.length + (long) sags.length);
    }

    private void reserve(int last) {
        patches.reserve(last + 1);
        sags = sags.length < width * patches.capacity() ? Arrays.copyOf(sags, width * patches.capacity()) : sags;
    }

    /** Puts a patch under a node, which is the tile in hand, and under each node below it. */
    private void summarize(Mosaic mosaic, int node) {
        if (mosaic.isLeaf(node)) {
            if (mosaic.isDead(node)) {
                patches.setDead(node, tile, 0);
            } else {
                patches.copy(node, mosaic.patches, mosaic.patch(node));
            }
            Arrays.fill(sags, width * node, width * (node + 1), 0);
            return;
        }
        for (int half = 0; half < 2; half++) {
            int end = 2 * mosaic.axis(node) + 1 - half;
            double whole = tile[end];
            tile[end] = mosaic.cut(node);
            summarize(mosaic, half == 0 ? node + 1 : mosaic.upper(node));
            tile[end] = whole;
        }
        copy(node, node + 1);
        join(node, mosaic.upper(node), mosaic.axis(node));
    }

    private void copy(int to, int from) {
        patches.copy(to, patches, from);
        System.arraycopy(sags, width * from, sags, width * to, width);
    }

    /** Only the sags of the lower half count, since the other may be of no interest. */
    private void join(int lower, int upper, int axis) {
        if (patches.constant(upper) < patches.constant(lower)) {
            System.arraycopy(sags, width * upper, sags, width * lower, width);
        }
        sags[width * lower + axis] += patches.join(lower, patches, upper, axis, chord);
    }

    /** Puts a patch under what a node has in common with the tile in hand. */
    private void gather(Mosaic mosaic, int start, int into) {
        int node = mosaic.descend(start, tile, 0);
        reserve(into);
        if (mosaic.isLeaf(node) || isInside(node)) {
            copy(into, node);
            patches.restrict(into, tile, 0);
            patches.settle(into);
        } else {
            for (int half = 0; half < 2; half++) {
                gather(mosaic, half == 0 ? node + 1 : mosaic.upper(node), into + half);
            }
            join(into, into + 1, mosaic.axis(node));
        }
    }

    private boolean isInside(int node) {
        boolean inside = true;
        for (int d = 0; d < width; d++) {
            inside &= patches.lo(node, d) >= tile[2 * d] && patches.hi(node, d) <= tile[2 * d + 1];
        }
        return inside;
    }

    /**
     * A plane is under a sheet if it is so at the corners. Any rises will do for that; this takes the sheet's mean
     * ones.
     */
    private void store(int patch, int at) {
        double size = 0;
        double half = 0;
        for (int d = 0; d < width; d++) {
            double sum = 0;
            for (int c = 0, bit = 1 << d; c < patches.corners; c = (c + bit + 1) & ~bit) {
                sum += patches.corner(patch, c + bit) - patches.corner(patch, c);
            }
            double rise = 2 * sum / patches.corners;
            values[at + RISES + d] = rise;
            size += Math.abs(rise);
            half += 0.5 * rise;
        }
        double base = INF;
        for (int c = 0; c < patches.corners; c++) {
            double start = patches.corner(patch, c);
            for (int d = 0; d < width; d++) {
                start -= (c >> d & 1) * values[at + RISES + d];
            }
            base = Math.min(base, Rounding.safelyBelow(start, Math.abs(patches.corner(patch, c)) + size, width));
        }
        double constant = patches.constant(patch);
        boolean helps = base + half > constant;
        double twist = patches.middle(patch) - (helps ? base + half : constant);
        values[at] = constant;
        values[at + 1] = helps ? base : constant;
        for (int d = 0; d < width; d++) {
            values[at + RISES + d] = helps ? values[at + RISES + d] : 0;
            values[at + RISES + width + d] = patches.slopeLo(patch, d);
            values[at + RISES + 2 * width + d] = patches.slopeHi(patch, d);
            values[at + RISES + 3 * width + d] = sags[width * patch + d] + (twist > 0 ? twist / width : 0);
        }
    }
}
