package dev.dovetail.internal.search.state;

import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Mosaic;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import org.jspecify.annotations.Nullable;

/**
 * One joint or tie of a wide list. Where that has a single variable, the list meets the others through profiles, and
 * the mosaic here only holds messages on their way.
 */
public final class Face extends Port<Mosaic> {
    /** The list's coordinate for each of the joint's variables, and that coordinate's cells. */
    public final int[] coordinates;

    public final CellTree[] cells;

    /** Null unless the joint has one variable. */
    public final @Nullable Port<Profile> narrow;

    Face(int[] coordinates, Side[] sides, @Nullable Port<Profile> narrow, Memory memory, Stop stop) {
        super(new Mosaic(ranges(coordinates, sides), memory, stop));
        this.coordinates = coordinates;
        cells = new CellTree[coordinates.length];
        for (int d = 0; d < cells.length; d++) {
            cells[d] = sides[coordinates[d]].cells;
        }
        this.narrow = narrow;
    }

    private static double[] ranges(int[] coordinates, Side[] sides) {
        double[] ends = new double[2 * coordinates.length];
        for (int d = 0; d < coordinates.length; d++) {
            ends[2 * d] = sides[coordinates[d]].cells.lo(CellTree.ROOT);
            ends[2 * d + 1] = sides[coordinates[d]].cells.hi(CellTree.ROOT);
        }
        return ends;
    }

    /** A coordinate's place among the joint's variables, or -1. */
    public int placeOf(int coordinate) {
        int d = coordinates.length - 1;
        while (d >= 0 && coordinates[d] != coordinate) {
            d--;
        }
        return d;
    }
}
