package dev.dovetail.internal.interval;

/** The reverse of a function that has no inverse at hand: cuts off the ends on which it provably misses a target. */
final class Shaving {
    /** A function of one variable, on intervals. */
    interface Range {
        void enclose(double lo, double hi, Enclosure out);
    }

    private Shaving() {}

    /**
     * Keeps every x of [from, to] at which the function may lie in [rLo, rHi].
     *
     * @param steps the most bisections for each end; 64 always reach neighbouring doubles
     */
    static void preimage(Range function, double from, double to, double rLo, double rHi, int steps, Enclosure out) {
        if (misses(function, from, to, rLo, rHi, out)) {
            out.setEmpty();
        } else {
            double first = advance(function, from, to, rLo, rHi, steps, out);
            out.set(first, advance(function, to, first, rLo, rHi, steps, out));
        }
    }

    /** Bisects, over the doubles in order, for the furthest point up to which the target is provably missed. */
    private static double advance(
            Range function, double start, double goal, double rLo, double rHi, int steps, Enclosure scratch) {
        long clear = rank(start);
        long blocked = rank(goal);
        for (int step = 0; step < steps; step++) {
            long middle = (clear >> 1) + (blocked >> 1) + (clear & blocked & 1);
            if (middle == clear || middle == blocked) {
                break;
            }
            double x = unrank(middle);
            if (misses(function, Math.min(start, x), Math.max(start, x), rLo, rHi, scratch)) {
                clear = middle;
            } else {
                blocked = middle;
            }
        }
        return unrank(clear);
    }

    private static long rank(double x) {
        long bits = Double.doubleToRawLongBits(Math.abs(x));
        return x < 0 ? -bits : bits;
    }

    private static double unrank(long rank) {
        return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
    }

    private static boolean misses(Range function, double from, double to, double rLo, double rHi, Enclosure scratch) {
        function.enclose(from, to, scratch);
        return scratch.isEmpty() || scratch.lo > rHi || scratch.hi < rLo;
    }
}
