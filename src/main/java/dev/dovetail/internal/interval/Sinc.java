package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

/**
 * {@code sin(x)/x} and its derivatives, with no pole at 0. Errors are in units of u = 2^-53.
 *
 * <p>The n-th derivative is the integral of {@code t^n cos(xt + n pi/2)} for t from 0 to 1. So its size is at most
 * {@code 1/(n+1)}, and by parts at most {@code 2/|x|}. On an interval of width w, it is within {@code w^2/8} times the
 * bound for n+2 of the chord between its ends.
 */
final class Sinc {
    /** From 0 to here, sinc falls. */
    private static final double FALLS_UNTIL = 4.49;

    /** Just below the minimum, which comes right after that. */
    private static final double LEAST = -0.2172336282112217;

    private static final int LAST_TERM = 27;

    private Sinc() {}

    static void enclose(double lo, double hi, int n, Enclosure out) {
        double near = Enclosure.mignitude(lo, hi);
        double far = Enclosure.magnitude(lo, hi);
        if (n == 0 && far <= FALLS_UNTIL) {
            out.set(at(far, 0, -1), Math.min(at(near, 0, 1), 1));
            return;
        }
        double size = size(n, near);
        out.set(n == 0 ? Math.max(-size, LEAST) : -size, size);
        double width = subUp(hi, lo);
        if (width < 4) {
            double sag = mulUp(mulUp(width, width), mulUp(size(n + 2, near), 0.125));
            out.intersect(
                    subDown(Math.min(at(lo, n, -1), at(hi, n, -1)), sag),
                    addUp(Math.max(at(lo, n, 1), at(hi, n, 1)), sag));
        }
    }

    private static double size(int n, double near) {
        return Math.min(divUp(1, n + 1), near > 1 ? divUp(n == 0 ? 1 : 2, near) : 1);
    }

    /** A bound on the n-th derivative on the given side, -1 or 1; or for side 0, the value. */
    static double at(double x, int n, double side) {
        if (x == 0 && n < 2) {
            return 1 - n;
        }
        return n > 0 && Math.abs(x) < 2 ? series(x, n, side) : recurrence(x, n, side);
    }

    /**
     * The sum of {@code +-x^m / (m! (m+n+1))} over the m with the parity of n. The terms left out are under 0.01 u of
     * the first, and none passes through more than 70 roundings.
     */
    private static double series(double x, int n, double side) {
        double sum = 0;
        double size = 0;
        double power = 1;
        for (int m = 0; m <= LAST_TERM; m++) {
            if ((m + n) % 2 == 0) {
                sum += ((m + n) % 4 == 0 ? power : -power) / (m + n + 1);
                size += Math.abs(power) / (m + n + 1);
            }
            power *= x / (m + 1);
        }
        return sum + side * (size * (40 * ULP) + TINY);
    }

    /**
     * Differentiating {@code x f = sin x} gives each derivative from the last. A step inherits the last one's error,
     * and adds 20 u for the sine and 1 u for each of its three operations; 26 u covers those and the error's own
     * rounding.
     */
    private static double recurrence(double x, int n, double side) {
        if (Math.abs(x) < 1e-9) {
            // Only for n = 0, where 1 - x^2/6 is within 0.01 u of 1.
            return side < 0 ? Math.nextDown(1.0) : 1;
        }
        double value = 0;
        double error = 0;
        for (int k = 0; k <= n; k++) {
            double wave = (k % 4 < 2 ? 1 : -1) * (k % 2 == 0 ? Math.sin(x) : Math.cos(x));
            error = (1.01 * k * error + 13 * ULP * (Math.abs(wave) + k * Math.abs(value))) / Math.abs(x) + TINY;
            value = (wave - k * value) / x;
        }
        return value + side * error;
    }
}
