package dev.dovetail.internal.boxes;

/**
 * What decides when and where a box is split, in one long. None of it bears on a bound, so three digits are enough.
 *
 * <p>From the top: 20 bits of slack, by which the box's total bound exceeds the best; 20 of error, by which its own
 * bound falls short of the value at its centre; 2 flags; 5 bits for a common variable whose cell is too wide; 17 for
 * the coordinate to split.
 */
public final class Ticket {
    /** The box is on its subfunction's final list: it is narrow enough, or doubles cannot do better. */
    public static final long FINAL = 1L << 23;

    /** The subfunction is not proved to have a value at the box's centre. */
    public static final long DOUBTFUL = 1L << 22;

    public static final int MOST_COORDINATES = 1 << 17;

    private static final long FIELD = (1 << 20) - 1;
    private static final int SLACK_SHIFT = 44;
    private static final int ERROR_SHIFT = 24;
    private static final int COARSE_SHIFT = 17;
    private static final int COARSE_MASK = 31;
    private static final int DROPPED_BITS = 43;

    private Ticket() {}

    public static long of(double error, int coordinate, long flags) {
        return encode(error) << ERROR_SHIFT | flags | coordinate;
    }

    /** The exponent and the first nine bits of the fraction, which keeps the order. NaN and negatives become 0. */
    private static long encode(double value) {
        return value > 0 ? Double.doubleToRawLongBits(value) >>> DROPPED_BITS : 0;
    }

    public static double slack(long ticket) {
        return Double.longBitsToDouble(ticket >>> SLACK_SHIFT << DROPPED_BITS);
    }

    public static double error(long ticket) {
        return Double.longBitsToDouble((ticket >>> ERROR_SHIFT & FIELD) << DROPPED_BITS);
    }

    public static int coordinate(long ticket) {
        return (int) ticket & (MOST_COORDINATES - 1);
    }

    public static long withError(long ticket, double error) {
        return (ticket & ~(FIELD << ERROR_SHIFT)) | encode(error) << ERROR_SHIFT;
    }

    public static long withCoordinate(long ticket, int coordinate) {
        return (ticket & -MOST_COORDINATES) | coordinate;
    }

    /** The common variable whose cell costs more than the box's own error, or -1. */
    public static int coarse(long ticket) {
        return (int) (ticket >>> COARSE_SHIFT & COARSE_MASK) - 1;
    }

    /** Puts the box in the queue. */
    public static long waiting(long ticket, double slack, int coarse) {
        long kept = ticket & ~(FIELD << SLACK_SHIFT) & ~((long) COARSE_MASK << COARSE_SHIFT);
        return kept | encode(slack) << SLACK_SHIFT | (long) (coarse < COARSE_MASK ? coarse + 1 : 0) << COARSE_SHIFT;
    }

    /** Takes the box out of the queue: splitting it cannot help for now. */
    public static long idle(long ticket) {
        return ticket | FIELD << SLACK_SHIFT;
    }

    public static boolean isIdle(long ticket) {
        return ticket >>> SLACK_SHIFT == FIELD;
    }

    /** Orders boxes by slack, and then by error. */
    public static long rank(long ticket) {
        return ticket >>> ERROR_SHIFT;
    }
}
