package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;

/**
 * Where a subfunction's boxes publish, tile by tile, lower bounds on their side of a joint. Every value is an atomic
 * minimum, so the result is the same in any order, and any number of threads can publish at once.
 *
 * <p>A minimum of planes is concave, so it lies above the sheet through its values at a tile's corners.
 */
public final class WideOutbox {
    private final Patches published;
    private int count;
    private boolean shared;

    // The state of a collection: the tile in hand; for each depth, what covers it; and lists of patches, end to end.
    private final double[] tile;
    private final Patches covers;
    private final int[] finer;
    private int[] pending = new int[0];

    /** For joints of so many variables. */
    public WideOutbox(int width) {
        published = new Patches(width);
        covers = new Patches(width);
        tile = new double[2 * width];
        finer = new int[width];
    }

    /** Makes room for so many patches, which the caller is to fill in. */
    Patches open(int patches) {
        count = patches;
        published.reserve(count);
        return published;
    }

    /** Empties the outbox for some tiles. {@code concurrent} says whether several threads will publish. */
    public void open(Tiles tiles, boolean concurrent) {
        open(tiles.size());
        for (int t = 0; t < count; t++) {
            published.setDead(t, tiles.ends, tiles.start(t));
        }
        shared = concurrent;
    }

    /** For a joint of one variable: holds what a profile says, as if that had been published. */
    public void open(Profile profile) {
        open(profile.size());
        for (int piece = 0; piece < count; piece++) {
            tile[0] = profile.start(piece);
            tile[1] = profile.end(piece);
            published.setDead(piece, tile, 0);
            published.lowerConstant(piece, profile.constant(piece), false);
            published.lowerCorner(piece, 0, profile.left(piece), false);
            published.lowerCorner(piece, 1, profile.right(piece), false);
            published.widenSlopes(piece, 0, profile.slopeLo(piece), profile.slopeHi(piece), false);
        }
    }

    /** Takes a constant, and a plane by its value at each corner. */
    public void publish(int tileNumber, double constant, double[] corners) {
        published.lowerConstant(tileNumber, constant, shared);
        for (int c = 0; c < published.corners; c++) {
            published.lowerCorner(tileNumber, c, corners[c], shared);
        }
    }

    /** Takes an enclosure of the derivative in one of the joint's variables. */
    public void publishSlopes(int tileNumber, int d, double lo, double hi) {
        published.widenSlopes(tileNumber, d, lo, hi, shared);
    }

    public long bytes() {
        return published.bytes() + (long) Integer.BYTES * pending.length;
    }

    /** Lays all that was published over one another. Each leaf of the mosaic is under every patch that it meets. */
    public void collect(Mosaic mosaic) {
        pending = pending.length < count ? new int[2 * count] : pending;
        int live = 0;
        for (int patch = 0; patch < count; patch++) {
            pending[live] = patch;
            live += published.constant(patch) < INF ? 1 : 0;
        }
        System.arraycopy(mosaic.range, 0, tile, 0, tile.length);
        covers.reserve(1);
        covers.setDead(0, tile, 0);
        mosaic.clear();
        lay(mosaic, 0, 0, live);
        mosaic.finish();
    }

    /**
     * Adds the node for the tile in hand, which the listed patches meet. It is halved along the variable in which most
     * of them are smaller, so the mosaic follows the shapes of the boxes, however the variables are scaled.
     */
    private void lay(Mosaic mosaic, int depth, int from, int listed) {
        covers.reserve(depth + 2);
        int to = takeCovers(depth, from, listed);
        if (to == from || mosaic.isGivenUp()) {
            mosaic.addLeaf(covers, depth);
            return;
        }
        int axis = 0;
        for (int d = 1; d < finer.length; d++) {
            axis = finer[d] > finer[axis] ? d : axis;
        }
        double lo = tile[2 * axis];
        double hi = tile[2 * axis + 1];
        double cut = Bisection.point(lo, hi);
        int node = mosaic.start(axis, cut);
        for (int half = 0; half < 2; half++) {
            tile[2 * axis] = half == 0 ? lo : cut;
            tile[2 * axis + 1] = half == 0 ? cut : hi;
            if (half == 1) {
                mosaic.startUpper(node);
            }
            covers.copy(depth + 1, covers, depth);
            covers.restrict(depth + 1, axis, tile[2 * axis], tile[2 * axis + 1]);
            lay(mosaic, depth + 1, to, listMeeting(from, to, axis));
        }
        tile[2 * axis] = lo;
        mosaic.end(node);
    }

    /** Merges the patches that cover the tile, and returns the end of the list of those that are left. */
    private int takeCovers(int depth, int from, int to) {
        Arrays.fill(finer, 0);
        int kept = from;
        for (int i = from; i < to; i++) {
            int patch = pending[i];
            if (countFiner(patch)) {
                pending[kept++] = patch;
            } else {
                covers.copy(depth + 1, published, patch);
                covers.restrict(depth + 1, tile, 0);
                covers.settle(depth + 1);
                covers.lower(depth, covers, depth + 1);
            }
        }
        return kept;
    }

    private boolean countFiner(int patch) {
        int any = 0;
        for (int d = 0; d < finer.length; d++) {
            int smaller =
                    (published.lo(patch, d) > tile[2 * d] ? 1 : 0) | (published.hi(patch, d) < tile[2 * d + 1] ? 1 : 0);
            finer[d] += smaller;
            any |= smaller;
        }
        return any != 0;
    }

    /** Lists, after a list, those in it that share a value with the tile along one variable. Returns the new end. */
    private int listMeeting(int from, int to, int axis) {
        pending = pending.length <= 2 * to - from ? Arrays.copyOf(pending, 3 * to) : pending;
        double lo = tile[2 * axis];
        double hi = tile[2 * axis + 1];
        int end = to;
        for (int i = from; i < to; i++) {
            int patch = pending[i];
            pending[end] = patch;
            end += (published.lo(patch, axis) < hi ? 1 : 0) & (published.hi(patch, axis) > lo ? 1 : 0);
        }
        return end;
    }
}
