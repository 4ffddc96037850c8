package dev.dovetail.internal.interval;

import java.util.Arrays;

/** One interval per lane, as an array of lower ends and an array of upper ends. */
public final class Lanes {
    /** Long enough to hide a loop's set-up, short enough for a tape's registers to stay in cache. */
    public static final int WIDTH = 256;

    public final double[] lo;
    public final double[] hi;

    public Lanes(int width) {
        lo = new double[width];
        hi = new double[width];
    }

    /** Returns {@code rows}, or a longer copy, with at least {@code count} rows. New rows have the given width. */
    public static Lanes[] atLeast(Lanes[] rows, int count, int width) {
        if (rows.length >= count) {
            return rows;
        }
        Lanes[] more = Arrays.copyOf(rows, count);
        for (int i = rows.length; i < count; i++) {
            more[i] = new Lanes(width);
        }
        return more;
    }

    public void set(int lane, double newLo, double newHi) {
        lo[lane] = newLo;
        hi[lane] = newHi;
    }

    /** Copies {@code count} lanes of {@code source}, from lane {@code from} there to lane {@code to} here. */
    public void copy(Lanes source, int from, int to, int count) {
        System.arraycopy(source.lo, from, lo, to, count);
        System.arraycopy(source.hi, from, hi, to, count);
    }
}
