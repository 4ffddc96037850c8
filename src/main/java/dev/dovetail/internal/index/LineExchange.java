package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An exchange function of one variable: a line on each of some consecutive cells. It need not be continuous. */
public final class LineExchange implements Exchange {
    private static final long serialVersionUID = 1;
    /** Values are kept within this, so that no sum of them overflows. */
    static final double LARGEST = 1e290;

    /** No piece ends further down the index than this. */
    private static final int DEEPEST = 64;

    private final double start;

    /** For each piece: where it ends, which it owns, and the line's values at its two ends. */
    private final double[] pieces;

    private LineExchange(double start, double[] pieces) {
        this.start = start;
        this.pieces = pieces;
    }

    /** Collects pieces from left to right. Each must end where the bisection of the variable's range cuts it. */
    public static final class Builder {
        private final double start;
        private double[] pieces = new double[48];
        private int length;

        public Builder(double start) {
            this.start = start;
        }

        /** A value that is not a moderate number becomes one, and a piece that is too wide for a line becomes level. */
        public Builder add(double end, double left, double right) {
            double from = length == 0 ? start : pieces[length - 3];
            double first = moderate(left);
            double last = end - from < Inbox.WIDEST ? moderate(right) : first;

            pieces = length < pieces.length ? pieces : Arrays.copyOf(pieces, 2 * length);
            pieces[length++] = end;
            pieces[length++] = first;
            pieces[length++] = last;
            return this;
        }

        public LineExchange build() {
            return new LineExchange(start, Arrays.copyOf(pieces, length));
        }
    }

    /**
     * Takes each piece's end and its two values. Null unless they cover the range, and are as a builder would leave
     * them.
     */
    public static @Nullable LineExchange exactly(double lo, double hi, double[] pieces) {
        Builder builder = new Builder(lo);
        for (int at = 0; at < pieces.length; at += 3) {
            builder.add(pieces[at], pieces[at + 1], pieces[at + 2]);
        }
        LineExchange built = builder.build();
        return built.fits(lo, hi) && Arrays.equals(built.pieces, pieces) ? built : null;
    }

    static double moderate(double value) {
        return Double.isNaN(value) ? 0 : Math.min(Math.max(value, -LARGEST), LARGEST);
    }

    private static boolean endsACell(double lo, double hi, double end) {
        double a = lo;
        double b = hi;
        for (int depth = 0; depth < DEEPEST && a < end && end < b; depth++) {
            double cut = Bisection.point(a, b);
            a = end > cut ? cut : a;
            b = end > cut ? b : cut;
        }
        return end == b;
    }

    /** As {@link #exactly} takes them. */
    public double[] pieces() {
        return pieces.clone();
    }

    private int size() {
        return pieces.length / 3;
    }

    private double end(int piece) {
        return pieces[3 * piece];
    }

    private double left(int piece) {
        return pieces[3 * piece + 1];
    }

    private double right(int piece) {
        return pieces[3 * piece + 2];
    }

    private double start(int piece) {
        return piece == 0 ? start : end(piece - 1);
    }

    @Override
    public double at(double... point) {
        double x = point[0];
        int first = 0;
        for (int last = size() - 1; first < last; ) {
            int middle = (first + last) >>> 1;
            if (end(middle) < x) {
                first = middle + 1;
            } else {
                last = middle;
            }
        }
        return Profile.lineAt(left(first), right(first), start(first), end(first), x);
    }

    /**
     * Makes a profile say {@code sign} times this function, as if it were all that lies on the other side.
     *
     * <p>A piece owns its upper end, so a step down from one of its points has its own slope, and a step up has that or
     * the next piece's. Across a jump nothing is known. Packing widens the slopes by more than their three roundings.
     *
     * @param withSlopes false to give the slopes as unknown, so that no box goes for being monotone in this variable
     */
    public void publish(double sign, boolean withSlopes, Profile profile) {
        profile.clear(start);
        for (int piece = 0; piece < size(); piece++) {
            double left = sign * left(piece);
            double right = sign * right(piece);
            int next = Math.min(piece + 1, size() - 1);
            boolean below = withSlopes && (piece == 0 || right(piece - 1) == left(piece));
            boolean above = withSlopes && (next == piece || right(piece) == left(next));
            profile.append(
                    end(piece),
                    Math.min(left, right),
                    left,
                    right,
                    below ? sign * slope(piece) : -INF,
                    above ? Math.max(sign * slope(piece), sign * slope(next)) : INF);
        }
    }

    private double slope(int piece) {
        return left(piece) == right(piece) ? 0 : (right(piece) - left(piece)) / (end(piece) - start(piece));
    }

    /** Whether its pieces cover just this range, and end where the range's cells do. The index relies on both. */
    public boolean fits(double lo, double hi) {
        double from = lo;
        for (int piece = 0; piece < size(); from = end(piece++)) {
            if (!(end(piece) > from && endsACell(lo, hi, end(piece)))) {
                return false;
            }
        }
        return start == lo && from == hi;
    }
}
