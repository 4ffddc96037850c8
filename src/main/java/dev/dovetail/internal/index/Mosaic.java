package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import java.util.Arrays;

/**
 * What one side of a wide joint says about each of its values: a k-d tree, whose leaves are {@link Patches} that cover
 * the joint's ranges. Each node is a tile, and is halved where the cell of one of its variables is. Which variable that
 * is may differ from node to node, and from one mosaic to the next.
 */
public final class Mosaic implements Summary<Mosaic> {
    private static final int DEAD = Integer.MIN_VALUE;
    private static final int LOOK_EVERY = 1024;

    /** The two ends of each variable's range. */
    final double[] range;

    final Patches patches;
    private final Memory memory;
    private final Stop stop;

    /**
     * The nodes in the order of a descent, so that a lower half follows its node. Each is the number of its upper half
     * times four plus its variable; or the complement of a patch's number; or {@link #DEAD}.
     */
    private int[] nodes = new int[0];

    private double[] cuts = new double[0];
    private int size;
    private int patchCount;
    private long charged;
    private boolean givenUp;

    /** Takes the two ends of each variable's range. */
    public Mosaic(double[] range, Memory memory, Stop stop) {
        this.stop = stop;
        this.range = range;
        this.memory = memory;
        patches = new Patches(range.length / 2);
    }

    /** Another of the same joint, which says nothing yet. */
    public Mosaic blank() {
        return new Mosaic(range, memory, stop);
    }

    int size() {
        return size;
    }

    boolean isLeaf(int node) {
        return nodes[node] < 0;
    }

    boolean isDead(int node) {
        return nodes[node] == DEAD;
    }

    int patch(int leaf) {
        return ~nodes[leaf];
    }

    int axis(int node) {
        return nodes[node] & 3;
    }

    double cut(int node) {
        return cuts[node];
    }

    int upper(int node) {
        return nodes[node] >> 2;
    }

    /** The deepest node, from the given one down, that holds all that this has in common with a tile. */
    int descend(int start, double[] ends, int from) {
        int node = start;
        while (!isLeaf(node)) {
            int at = from + 2 * axis(node);
            if (ends[at + 1] <= cuts[node]) {
                node++;
            } else if (ends[at] >= cuts[node]) {
                node = upper(node);
            } else {
                break;
            }
        }
        return node;
    }

    /**
     * Whether to finish it anyhow. Thin tiles that cross can make far more patches
     * than there are boxes. Once a stop is due nothing is believed that a sweep says.
     */
    boolean isGivenUp() {
        givenUp |= size % LOOK_EVERY == 0 && stop.isDue();
        return givenUp;
    }

    boolean isStopping() {
        return stop.isDue();
    }

    /** Starts afresh. The nodes are then added in the order of a descent. */
    void clear() {
        size = 0;
        patchCount = 0;
    }

    private int add(int node) {
        if (size == nodes.length) {
            resize(16 + size + size / 2);
        }
        nodes[size] = node;
        return size++;
    }

    private void resize(int length) {
        nodes = Arrays.copyOf(nodes, length);
        cuts = Arrays.copyOf(cuts, length);
    }

    void addLeaf(Patches source, int patch) {
        if (source.constant(patch) == INF) {
            add(DEAD);
        } else {
            patches.reserve(patchCount + 1);
            patches.copy(patchCount, source, patch);
            patches.settle(patchCount);
            add(~patchCount++);
        }
    }

    /** Adds a node, to be followed by its lower half, {@link #startUpper}, its upper half and {@link #end}. */
    int start(int axis, double cut) {
        int node = add(axis);
        cuts[node] = cut;
        return node;
    }

    void startUpper(int node) {
        nodes[node] |= size << 2;
    }

    void end(int node) {
        if (size == node + 3 && isDead(node + 1) && isDead(node + 2)) {
            size = node;
            add(DEAD);
        }
    }

    /** Gives back the room that the new contents are far from needing, and accounts for the rest. */
    void finish() {
        if (nodes.length > 2 * size + 16 || patches.capacity() > 2 * patchCount + 16) {
            resize(size);
            patches.resize(patchCount);
        }
        long bytes = patches.bytes() + (long) (Integer.BYTES + Double.BYTES) * nodes.length;
        memory.charge(bytes - charged);
        charged = bytes;
    }

    @Override
    public void release() {
        clear();
        resize(0);
        patches.resize(0);
        finish();
    }

    @Override
    public void setToSum(Mosaic a, Mosaic b) {
        clear();
        Patches terms = new Patches(patches.width);
        terms.reserve(2);
        overlay(a, 0, b, 0, range.clone(), terms);
        finish();
    }

    /**
     * Both nodes hold the tile. Cells are nested or disjoint, so a cut that runs through it is where its own cell is
     * cut.
     */
    private void overlay(Mosaic a, int inA, Mosaic b, int inB, double[] tile, Patches terms) {
        int i = a.descend(inA, tile, 0);
        int j = b.descend(inB, tile, 0);
        if (a.isDead(i) || b.isDead(j) || isGivenUp()) {
            add(DEAD);
        } else if (a.isLeaf(i) && b.isLeaf(j)) {
            terms.copy(0, a.patches, a.patch(i));
            terms.copy(1, b.patches, b.patch(j));
            terms.restrict(0, tile, 0);
            terms.restrict(1, tile, 0);
            terms.add(0, terms, 1);
            addLeaf(terms, 0);
        } else {
            int node = a.isLeaf(i) ? start(b.axis(j), b.cut(j)) : start(a.axis(i), a.cut(i));
            for (int half = 0; half < 2; half++) {
                int end = 2 * axis(node) + 1 - half;
                double whole = tile[end];
                tile[end] = cut(node);
                if (half == 1) {
                    startUpper(node);
                }
                overlay(a, i, b, j, tile, terms);
                tile[end] = whole;
            }
            end(node);
        }
    }

    @Override
    public double least() {
        double least = INF;
        for (int patch = 0; patch < patchCount; patch++) {
            least = Math.min(least, patches.constant(patch));
        }
        return least;
    }

    @Override
    public double[] lowestPoint(double[] slopes, double[] lo, double[] hi) {
        double[] best = new double[lo.length];
        double[] point = new double[lo.length];
        for (int d = 0; d < best.length; d++) {
            best[d] = Enclosure.middle(lo[d], hi[d]);
        }
        double lowest = INF;
        for (int patch = 0; patch < patchCount; patch++) {
            double value = meet(patch, lo, hi, point) ? estimate(patch, point, slopes) : INF;
            if (value < lowest) {
                lowest = value;
                System.arraycopy(point, 0, best, 0, best.length);
            }
        }
        return best;
    }

    /** Finds the middle of what a patch has in common with some ranges, if that is more than an edge. */
    private boolean meet(int patch, double[] lo, double[] hi, double[] point) {
        for (int d = 0; d < point.length; d++) {
            double from = Math.max(lo[d], patches.lo(patch, d));
            double to = Math.min(hi[d], patches.hi(patch, d));
            if (!(from < to || (from == to && lo[d] == hi[d]))) {
                return false;
            }
            point[d] = Enclosure.middle(from, to);
        }
        return true;
    }

    private double estimate(int patch, double[] point, double[] slopes) {
        double sheet = patches.corner(patch, 0);
        double linear = 0;
        for (int d = 0; d < point.length; d++) {
            double rise = patches.corner(patch, 1 << d) - patches.corner(patch, 0);
            double share = (point[d] - patches.lo(patch, d)) / (patches.hi(patch, d) - patches.lo(patch, d));
            sheet += Double.isFinite(share * rise) ? share * rise : 0;
            linear += slopes[d] * point[d];
        }
        return Math.max(patches.constant(patch), sheet) + linear;
    }

    /**
     * What this says along one of its variables, whatever the others are. On a patch a sheet is above the line through
     * its lowest corner at each end. The result says nothing of derivatives.
     */
    public Profile along(int d) {
        double[] ends = {range[2 * d], range[2 * d + 1]};
        WideOutbox outbox = new WideOutbox(1);
        Patches lines = outbox.open(patchCount);
        for (int patch = 0; patch < patchCount; patch++) {
            lines.setDead(patch, new double[] {patches.lo(patch, d), patches.hi(patch, d)}, 0);
            lines.lowerConstant(patch, patches.constant(patch), false);
            lines.widenSlopes(patch, 0, -INF, INF, false);
            for (int c = 0; c < patches.corners; c++) {
                lines.lowerCorner(patch, c >> d & 1, patches.corner(patch, c), false);
            }
        }
        Mosaic narrow = new Mosaic(ends, memory, stop);
        outbox.collect(narrow);
        Profile profile = new Profile(memory);
        narrow.writeTo(profile);
        narrow.release();
        return profile;
    }

    /** For a joint of one variable: says the same in a profile. */
    public void writeTo(Profile profile) {
        profile.clear(range[0]);
        double reached = range[0];
        for (int patch = 0; patch < patchCount; patch++) {
            if (patches.lo(patch, 0) > reached) {
                profile.appendDead(patches.lo(patch, 0));
            }
            reached = patches.hi(patch, 0);
            profile.append(
                    reached,
                    patches.constant(patch),
                    patches.corner(patch, 0),
                    patches.corner(patch, 1),
                    patches.slopeLo(patch, 0),
                    patches.slopeHi(patch, 0));
        }
        if (reached < range[1] || patchCount == 0) {
            profile.appendDead(range[1]);
        }
    }
}
