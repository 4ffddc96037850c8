package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Memory;
import java.util.Arrays;

/**
 * What one side of a common variable says about each of its values, as consecutive pieces that cover its range. A piece
 * has two lower bounds on everything on that side, a constant and a line, and the hull of the derivatives of the
 * subfunctions that hold the variable there. Where the side has no box, the piece is dead: its bounds are infinite.
 */
public final class Profile implements Summary<Profile> {

    private static final int END = 0;
    private static final int CONSTANT = 1;
    private static final int LEFT = 2;
    private static final int RIGHT = 3;
    private static final int SLOPES = 4;
    private static final int SLOTS = 5;
    private static final int PAGE_SHIFT = 4;
    private static final int MASK = (1 << PAGE_SHIFT) - 1;

    /** Pages come from the same kind of supply as the boxes', so a profile that shrinks feeds one that grows. */
    private final Memory.Pages supply;

    private long[][] pages = new long[1][];
    private int pageCount;
    private double start;
    private int size;

    /**
     * Whether a line stays even if it is below the constant in the middle. Through a constraint, a slope is handed on
     * from joint to joint, and a level line would cost them all.
     */
    public boolean keepsSlopes;

    public Profile(Memory memory) {
        supply = memory.pages(SLOTS << PAGE_SHIFT);
    }

    private long bits(int piece, int slot) {
        return pages[piece >> PAGE_SHIFT][SLOTS * (piece & MASK) + slot];
    }

    private double get(int piece, int slot) {
        return Double.longBitsToDouble(bits(piece, slot));
    }

    private void set(int piece, int slot, double value) {
        pages[piece >> PAGE_SHIFT][SLOTS * (piece & MASK) + slot] = Double.doubleToRawLongBits(value);
    }

    public int size() {
        return size;
    }

    public double start(int piece) {
        return piece == 0 ? start : end(piece - 1);
    }

    public double end(int piece) {
        return get(piece, END);
    }

    public double constant(int piece) {
        return get(piece, CONSTANT);
    }

    double left(int piece) {
        return get(piece, LEFT);
    }

    double right(int piece) {
        return get(piece, RIGHT);
    }

    double slopeLo(int piece) {
        return Layout.slopeLo(bits(piece, SLOPES));
    }

    double slopeHi(int piece) {
        return Layout.slopeHi(bits(piece, SLOPES));
    }

    /** A lower bound on the piece's line at a point of the piece. */
    public double lineAt(int piece, double x) {
        return lineAt(get(piece, LEFT), get(piece, RIGHT), start(piece), end(piece), x);
    }

    /** A lower bound at x on the line from {@code left} at a to {@code right} at b. */
    static double lineAt(double left, double right, double a, double b, double x) {
        if (left == right || x == a) {
            return left;
        }
        if (x == b) {
            return right;
        }
        double rise = (x - a) / (b - a) * (right - left);
        double value = left + rise;
        // The rise carries five roundings, and the sum one. On a cell whose width overflows there is no fraction.
        return b - a < INF && x - a > 0x1p-900 * (b - a)
                ? Rounding.safelyBelow(value, 0.5 * Math.abs(value) + 3 * Math.abs(rise), 1)
                : Math.min(left, right);
    }

    /** Starts afresh, giving back the pages that the last contents did not need. */
    void clear(double newStart) {
        while (pageCount > (size >> PAGE_SHIFT) + 1) {
            supply.give(pages[--pageCount]);
            pages[pageCount] = null;
        }
        start = newStart;
        size = 0;
    }

    @Override
    public void release() {
        while (pageCount > 0) {
            supply.give(pages[--pageCount]);
            pages[pageCount] = null;
        }
        size = 0;
    }

    void append(double end, double constant, double left, double right, double slopeLo, double slopeHi) {
        if (constant == INF && size > 0 && constant(size - 1) == INF) {
            set(size - 1, END, end);
            return;
        }
        if (size >> PAGE_SHIFT == pageCount) {
            addPage();
        }
        boolean lineHelps = helps(left, right, constant);
        set(size, END, end);
        set(size, CONSTANT, Math.max(constant, Math.min(left, right)));
        set(size, LEFT, lineHelps ? left : constant);
        set(size, RIGHT, lineHelps ? right : constant);
        pages[size >> PAGE_SHIFT][SLOTS * (size & MASK) + SLOPES] = Layout.pack(slopeLo, slopeHi);
        size++;
    }

    /** Whether a line is worth keeping beside a constant. */
    boolean helps(double left, double right, double constant) {
        return keepsSlopes
                ? Math.max(left, right) > constant && Math.min(left, right) > -INF
                : 0.5 * left + 0.5 * right > constant;
    }

    void appendDead(double end) {
        append(end, INF, INF, INF, INF, -INF);
    }

    @Override
    public void setToSum(Profile a, Profile b) {
        clear(a.start);
        keepsSlopes = a.keepsSlopes || b.keepsSlopes;
        double from = start;
        for (int i = 0, j = 0; i < a.size; ) {
            double to = Math.min(a.end(i), b.end(j));
            if (a.constant(i) == INF || b.constant(j) == INF) {
                appendDead(to);
            } else {
                append(
                        to,
                        addDown(a.constant(i), b.constant(j)),
                        addDown(a.lineAt(i, from), b.lineAt(j, from)),
                        addDown(a.lineAt(i, to), b.lineAt(j, to)),
                        addDown(a.slopeLo(i), b.slopeLo(j)),
                        addUp(a.slopeHi(i), b.slopeHi(j)));
            }
            i += a.end(i) == to ? 1 : 0;
            j += b.end(j) == to ? 1 : 0;
            from = to;
        }
    }

    /**
     * Takes over what an earlier profile of the same side says, on each piece that lies within one of its pieces, where
     * that is higher. The side may only have lost boxes since, so it is still true.
     */
    public void raiseTo(Profile earlier) {
        for (int piece = 0, old = 0; piece < size && earlier.size > 0; piece++) {
            while (earlier.end(old) < end(piece)) {
                old++;
            }
            if (earlier.start(old) <= start(piece) && constant(piece) < INF && earlier.constant(old) < INF) {
                double left = earlier.lineAt(old, start(piece));
                double right = earlier.lineAt(old, end(piece));
                set(piece, CONSTANT, Math.max(constant(piece), Math.max(earlier.constant(old), Math.min(left, right))));
                if (0.5 * left + 0.5 * right > 0.5 * left(piece) + 0.5 * right(piece)) {
                    set(piece, LEFT, left);
                    set(piece, RIGHT, right);
                }
            }
        }
    }

    /** Makes dead each piece in which another side has no box. No point of the tree is there, now or later. */
    public void trimTo(Profile other) {
        int count = size;
        double from = start;
        size = 0;
        for (int piece = 0, theirs = 0; piece < count; piece++) {
            double to = end(piece);
            while (other.end(theirs) <= from && theirs + 1 < other.size) {
                theirs++;
            }
            if (constant(piece) == INF || (other.constant(theirs) == INF && other.end(theirs) >= to)) {
                appendDead(to);
            } else {
                System.arraycopy(
                        pages[piece >> PAGE_SHIFT],
                        SLOTS * (piece & MASK),
                        pages[size >> PAGE_SHIFT],
                        SLOTS * (size & MASK),
                        SLOTS);
                size++;
            }
            from = to;
        }
    }

    /** Becomes a copy. */
    public void setTo(Profile other) {
        clear(other.start);
        while (pageCount << PAGE_SHIFT < other.size) {
            addPage();
        }
        for (int page = 0; page << PAGE_SHIFT < other.size; page++) {
            System.arraycopy(other.pages[page], 0, pages[page], 0, pages[page].length);
        }
        size = other.size;
    }

    private void addPage() {
        pages = pageCount < pages.length ? pages : Arrays.copyOf(pages, 2 * pageCount);
        pages[pageCount++] = supply.take();
    }

    /** Becomes the function 0 on a range. */
    public void setToZero(double lo, double hi) {
        clear(lo);
        append(hi, 0, 0, 0, 0, 0);
    }

    /**
     * Becomes about half of one profile less another, with no derivatives of its own; and dead where either is. With
     * the two exchanged it is exactly the opposite function, since rounding to nearest is symmetric.
     */
    public void setToHalfDifference(Profile a, Profile b) {
        clear(a.start);
        double from = start;
        for (int i = 0, j = 0; i < a.size; ) {
            double to = Math.min(a.end(i), b.end(j));
            double left = 0.5 * a.lineAt(i, from) - 0.5 * b.lineAt(j, from);
            double right = 0.5 * a.lineAt(i, to) - 0.5 * b.lineAt(j, to);
            if (a.constant(i) == INF || b.constant(j) == INF) {
                appendDead(to);
            } else if (Math.abs(left) + Math.abs(right) < LineExchange.LARGEST) {
                append(to, Math.min(left, right), left, to - from < Inbox.WIDEST ? right : left, 0, 0);
            } else {
                append(to, 0, 0, 0, 0, 0);
            }
            i += a.end(i) == to ? 1 : 0;
            j += b.end(j) == to ? 1 : 0;
            from = to;
        }
    }

    @Override
    public double least() {
        double least = INF;
        for (int piece = 0; piece < size; piece++) {
            least = Math.min(least, constant(piece));
        }
        return least;
    }

    @Override
    public double[] lowestPoint(double[] slopes, double[] lo, double[] hi) {
        return new double[] {lowestPoint(slopes[0], lo[0], hi[0])};
    }

    private double lowestPoint(double slope, double lo, double hi) {
        double best = Enclosure.middle(lo, hi);
        double lowest = INF;
        for (int piece = 0; piece < size && start(piece) <= hi; piece++) {
            double from = Math.max(lo, start(piece));
            double to = Math.min(hi, end(piece));
            if (from < to || (from == to && lo == hi)) {
                double x = Enclosure.middle(from, to);
                double value = Math.max(constant(piece), lineAt(piece, x)) + slope * x;
                if (value < lowest) {
                    lowest = value;
                    best = x;
                }
            }
        }
        return best;
    }
}
