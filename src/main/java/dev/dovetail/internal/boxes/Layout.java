package dev.dovetail.internal.boxes;

import static dev.dovetail.internal.interval.Rounding.INF;

/**
 * The columns of a list: what is kept of each box, a long apiece. With two common variables, a box takes 80 bytes.
 *
 * <p>Besides its coordinates, a box keeps two lower bounds on its subfunction: a constant, and the plane {@code base +
 * sum of slope(e) * (x_e - lower end of cell e)} over the common variables e. The slope is the middle of the
 * derivative's enclosure, which is kept as two floats, rounded outward. Two cells share a column.
 */
public final class Layout {
    /** See {@link Ticket}. */
    public static final int TICKET = 0;

    public static final int LOWER = 1;
    public static final int BASE = 2;
    private static final int SLOPES = 3;

    public final int variables;
    public final int commons;
    public final int columns;

    private final int cells;
    private final int coordinates;

    public Layout(int variables, int commons) {
        this.variables = variables;
        this.commons = commons;
        cells = SLOPES + commons;
        coordinates = cells + (commons + 1) / 2;
        columns = coordinates + 2 * variables;
    }

    public static int slopes(int common) {
        return SLOPES + common;
    }

    public int cells(int common) {
        return cells + (common >> 1);
    }

    public int lo(int variable) {
        return coordinates + 2 * variable;
    }

    public int hi(int variable) {
        return coordinates + 2 * variable + 1;
    }

    /** A common variable's cell, from its column of cells. */
    public static int cell(long packed, int common) {
        return (int) (packed >>> (32 * (common & 1)));
    }

    /** Puts a cell into its column. An even variable starts the column afresh, so it must come before its neighbour. */
    public static long withCell(long packed, int common, int cell) {
        return (packed & (0xFFFFFFFFL * (common & 1))) | (long) cell << (32 * (common & 1));
    }

    /** Puts a cell in place of the one that a column has, and leaves its neighbour. */
    public static long replaceCell(long packed, int common, int cell) {
        int shift = 32 * (common & 1);
        return (packed & ~(0xFFFFFFFFL << shift)) | (long) cell << shift;
    }

    /** Widening by 2^-23 first outweighs the cast's rounding; below the normal floats, the least of them does. */
    public static long pack(double slopeLo, double slopeHi) {
        float lo = (float) (Math.min(slopeLo, Float.MAX_VALUE) - margin(slopeLo));
        float hi = (float) (Math.max(slopeHi, -Float.MAX_VALUE) + margin(slopeHi));
        return (long) Float.floatToRawIntBits(lo) << 32 | Integer.toUnsignedLong(Float.floatToRawIntBits(hi));
    }

    private static double margin(double slope) {
        return Math.min(Math.abs(slope), Float.MAX_VALUE) * 0x1p-23 + Float.MIN_NORMAL;
    }

    public static double slopeLo(long slopes) {
        return Float.intBitsToFloat((int) (slopes >> 32));
    }

    public static double slopeHi(long slopes) {
        return Float.intBitsToFloat((int) slopes);
    }

    /** The plane's slope; 0 if the enclosure is unbounded. */
    public static double slope(long slopes) {
        double middle = 0.5 * (slopeLo(slopes) + slopeHi(slopes));
        return Math.abs(middle) < INF ? middle : 0;
    }
}
