package dev.dovetail.internal.boxes;

/**
 * The columns of a list: what is kept of each box, a long apiece. With two common variables, a box takes 96 bytes.
 *
 * <p>Besides its coordinates, a box keeps two lower bounds on its subfunction: a constant, and the plane {@code base +
 * sum of slope(e) * (x_e - lower end of cell e)} over the common variables e. A slope is a float, and shares a column
 * with its cell. The derivative's enclosure is kept as two more floats, rounded outward.
 */
public final class Layout {
    /** See {@link Ticket}. */
    public static final int TICKET = 0;

    public static final int LOWER = 1;
    public static final int BASE = 2;
    /** In a tree: the best total that a sweep has found for the box, or for one that it came from. */
    public static final int TOTAL = 3;

    public static final int MOST_SLABS = 3;

    private static final int SLOPES = 4;

    public final int variables;
    public final int commons;
    public final int columns;

    private final int cells;
    private final int coordinates;

    /** Whether it has columns for a second plane, which a box that meets a kink may have. */
    public final boolean hinged;

    /**
     * Whether it has a last column that says where the box is to be cut, as a lone subfunction with constraints does.
     */
    public final boolean aimed;

    /** Whether it has the columns from {@link #doubt} on, as a tree's subfunction with constraints does. */
    public final boolean fenced;

    /**
     * The slabs that it has room for. A <em>slab</em> is a linear function of the common variables, with two limits.
     */
    public final int slabs;

    private final int fences;

    /** {@code constraints} is their number; or -1 if there are none, and no integers either. */
    public Layout(int variables, int commons, boolean hinged, int constraints) {
        aimed = constraints >= 0 && commons == 0;
        fenced = constraints >= 0 && commons > 0;
        slabs = slabs(commons, constraints);
        this.hinged = hinged;
        this.variables = variables;
        this.commons = commons;
        cells = commons == 0 ? TOTAL : SLOPES + commons;
        coordinates = cells + commons;
        fences = coordinates + 2 * variables + (hinged ? 1 + commons : 0);
        columns = fences + (aimed ? 1 : 0) + (fenced ? 1 + commons + slabs * (2 + commons) : 0);
    }

    /** Where as many constraints meet as there are common variables, they leave a point, and no boxes pile up. */
    public static int slabs(int commons, int constraints) {
        return Math.max(Math.min(Math.min(constraints, commons - 1), MOST_SLABS), 0);
    }

    public static int slopes(int common) {
        return SLOPES + common;
    }

    public int cells(int common) {
        return cells + common;
    }

    public int lo(int variable) {
        return coordinates + 2 * variable;
    }

    public int hi(int variable) {
        return coordinates + 2 * variable + 1;
    }

    /** The second plane's base, which is minus infinity if there is none. */
    public int hingeBase() {
        return coordinates + 2 * variables;
    }

    public int cutAt() {
        return columns - 1;
    }

    /**
     * As a {@link Ticket}: by what share the constraints are not linear on the box, and the coordinate that is to
     * blame.
     */
    public int doubt() {
        return fences;
    }

    /**
     * The part of a common variable's cell that the box takes, {@linkplain #pack packed}. The cell goes from 0 to 1.
     */
    public int reach(int common) {
        return fences + 1 + common;
    }

    /**
     * The first of a slab's columns: its lower limit, its upper, and its rise across each cell from 0 at the lower
     * corner.
     */
    public int slab(int number) {
        return fences + 1 + commons + number * (2 + commons);
    }

    public int hingeSlope(int common) {
        return hingeBase() + 1 + common;
    }

    /** A common variable's cell, from its column. */
    public static int cell(long packed) {
        return (int) packed;
    }

    /** The plane's slope in a common variable, from the column of its cell. */
    public static double tilt(long packed) {
        return Float.intBitsToFloat((int) (packed >> 32));
    }

    /** A slope near the given one that a list can hold; 0 if there is none. */
    public static double storable(double slope) {
        return Math.abs(slope) < Float.MAX_VALUE ? (float) slope : 0;
    }

    /** The column of a cell, with a slope that is {@link #storable}. */
    public static long withTilt(int cell, double tilt) {
        return (long) Float.floatToRawIntBits((float) tilt) << 32 | cell;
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
}
