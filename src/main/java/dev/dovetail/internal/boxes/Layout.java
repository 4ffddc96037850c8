package dev.dovetail.internal.boxes;

import static dev.dovetail.internal.interval.Rounding.INF;

/**
 * Where a box's numbers lie in a page. With two common variables and no others, a box takes 80 bytes.
 *
 * <p>Besides its coordinates, a box keeps two lower bounds on its subfunction: a constant, and the plane {@code base +
 * sum of slope(e) * (x_e - lower end of cell e)} over the common variables e. The slope is the middle of the derivative's
 * enclosure, which is kept as two floats, rounded outward.
 */
public final class Layout {
    private static final int TICKET = 0;
    private static final int LOWER = 1;
    private static final int BASE = 2;
    private static final int SLOPES = 3;

    public final int variables;
    public final int commons;

    /** The longs that a box takes. */
    public final int stride;

    private final int cells;
    private final int coordinates;

    public Layout(int variables, int commons) {
        this.variables = variables;
        this.commons = commons;
        cells = SLOPES + commons;
        coordinates = cells + (commons + 1) / 2;
        stride = coordinates + 2 * variables;
    }

    /** See {@link Ticket}. */
    public static long ticket(long[] page, int at) {
        return page[at + TICKET];
    }

    public static void setTicket(long[] page, int at, long ticket) {
        page[at + TICKET] = ticket;
    }

    public static double lower(long[] page, int at) {
        return Double.longBitsToDouble(page[at + LOWER]);
    }

    public static double base(long[] page, int at) {
        return Double.longBitsToDouble(page[at + BASE]);
    }

    public static void setBounds(long[] page, int at, double lower, double base) {
        page[at + LOWER] = Double.doubleToRawLongBits(lower);
        page[at + BASE] = Double.doubleToRawLongBits(base);
    }

    /** The packed enclosure of the derivative in a common variable. */
    public static long slopes(long[] page, int at, int common) {
        return page[at + SLOPES + common];
    }

    public static void setSlopes(long[] page, int at, int common, long slopes) {
        page[at + SLOPES + common] = slopes;
    }

    public static long pack(double slopeLo, double slopeHi) {
        float lo = (float) slopeLo;
        float hi = (float) slopeHi;
        return (long) Float.floatToRawIntBits(lo > slopeLo ? Math.nextDown(lo) : lo) << 32
                | Integer.toUnsignedLong(Float.floatToRawIntBits(hi < slopeHi ? Math.nextUp(hi) : hi));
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

    public int cell(long[] page, int at, int common) {
        return (int) (page[at + cells + (common >> 1)] >>> (32 * (common & 1)));
    }

    public void setCell(long[] page, int at, int common, int cell) {
        int slot = at + cells + (common >> 1);
        int shift = 32 * (common & 1);
        page[slot] = (page[slot] & ~(0xFFFFFFFFL << shift)) | (long) cell << shift;
    }

    public double lo(long[] page, int at, int variable) {
        return Double.longBitsToDouble(page[at + coordinates + 2 * variable]);
    }

    public double hi(long[] page, int at, int variable) {
        return Double.longBitsToDouble(page[at + coordinates + 2 * variable + 1]);
    }

    public void setRange(long[] page, int at, int variable, double lo, double hi) {
        page[at + coordinates + 2 * variable] = Double.doubleToRawLongBits(lo);
        page[at + coordinates + 2 * variable + 1] = Double.doubleToRawLongBits(hi);
    }
}
