package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What a batch's boxes tell the sweeps of their constraints, in a tree. Each array has an entry for each lane.
 *
 * <p>Every feasible point of a box has the sum of {@code normal[k][e] * (x_e - lower end of the box)}, over the common
 * variables e, from {@code lo[k]} to {@code hi[k]}. That is its <em>slab</em> k.
 */
public final class Fences {
    public final double[][][] normal;
    public final double[][] lo;
    public final double[][] hi;

    /**
     * For each common variable: 0 if nothing but bounds keeps it from going down a little, or up; and otherwise
     * infinite.
     */
    public final double[][] heldDown;

    public final double[][] heldUp;

    /**
     * The share of a constraint's range over the box that a linear function misses, at most; and the coordinate to
     * blame.
     */
    public final double[] doubt;

    public final double[] blame;

    /** An estimate of the plane's error, if it has allowed for the constraints; else NaN. */
    final double[] error;

    /** All of these arrays. */
    final List<double[]> rows = new ArrayList<>();

    private final int width;

    Fences(int commons, int width) {
        this.width = width;
        normal = new double[Layout.MOST_SLABS][][];
        Arrays.setAll(normal, k -> rows(commons));
        lo = rows(Layout.MOST_SLABS);
        hi = rows(Layout.MOST_SLABS);
        heldDown = rows(commons);
        heldUp = rows(commons);
        doubt = rows(1)[0];
        blame = rows(1)[0];
        error = rows(1)[0];
    }

    private double[][] rows(int count) {
        double[][] made = new double[count][width];
        Collections.addAll(rows, made);
        return made;
    }

    /** Makes them claim nothing. */
    void clear(int size) {
        for (int k = 0; k < lo.length; k++) {
            Arrays.fill(lo[k], 0, size, -INF);
            Arrays.fill(hi[k], 0, size, INF);
        }
        for (int e = 0; e < heldDown.length; e++) {
            Arrays.fill(heldDown[e], 0, size, INF);
            Arrays.fill(heldUp[e], 0, size, INF);
        }
        Arrays.fill(doubt, 0, size, 0);
        Arrays.fill(blame, 0, size, 0);
        Arrays.fill(error, 0, size, Double.NaN);
    }
}
