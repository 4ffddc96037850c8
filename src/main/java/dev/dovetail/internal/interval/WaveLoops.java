package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.TINY;

import java.util.Arrays;

/**
 * Sine and cosine on the batch path, for ends up to {@link #LIMIT} in size.
 *
 * <p>With {@code x = (k + shift) * pi + r}, the function is {@code +-sin(r)}, and it is monotone while k is constant.
 * The error, in units of u = 2^-53:
 *
 * <ul>
 *   <li>Reduction. PI_HEAD has 31 bits and {@code k + shift} at most 21, so their product is exact. Each of the two
 *       subtractions errs by at most u, and pi's remaining tail by under 1e-20.
 *   <li>Taylor's series to degree 21 leaves under 0.02 u for |r| below 1.5709.
 *   <li>The term of degree 2j+1 passes through at most 3j+3 roundings, which sums to under 9.5 u.
 *   <li>k may be off by one within 2^-30 of a turning point, where the function is within 0.01 u of its extreme.
 * </ul>
 *
 * <p>That is under 12 u, and one more for the widening itself: ERROR is 16 u. For the sine of |x| below 1 there is no
 * reduction, and the error is under 5 u |x|.
 */
public final class WaveLoops {
    public static final double LIMIT = 0x1p20;
    public static final double ERROR = 0x1p-49;
    private static final double PI_HEAD = 0x1.921fb544p+1;
    private static final double PI_TAIL = 0x1.0b4611a626331p-33;
    private static final double[] SERIES = series();

    private final Lanes piece = new Lanes(Lanes.WIDTH);
    private final Lanes value = new Lanes(Lanes.WIDTH);
    private final Lanes error = new Lanes(Lanes.WIDTH);
    private final double[] direction = new double[Lanes.WIDTH];
    private final double[] reduced = new double[Lanes.WIDTH];
    private final double[] square = new double[Lanes.WIDTH];

    private static double[] series() {
        double[] coefficients = new double[11];
        double factorial = 1;
        for (int j = 0; j <= 10; j++) {
            // Factorials up to 22! are exact in doubles, so each coefficient is rounded once.
            coefficients[10 - j] = (j % 2 == 0 ? 1 : -1) / factorial;
            factorial *= (2 * j + 2) * (2 * j + 3);
        }
        return coefficients;
    }

    void apply(Lanes a, boolean cosine, Lanes r, int n) {
        double shift = cosine ? -0.5 : 0;
        atPoints(a.hi, shift, piece.hi, value.hi, n);
        atPoints(a.lo, shift, piece.lo, value.lo, n);
        if (cosine) {
            Arrays.fill(error.lo, 0, n, ERROR);
            Arrays.fill(error.hi, 0, n, ERROR);
        } else {
            sineError(a.lo, error.lo, n);
            sineError(a.hi, error.hi, n);
        }
        lowerEnd(value.lo, error.lo, value.hi, error.hi, r.lo, n);
        upperEnd(value.lo, error.lo, value.hi, error.hi, r.hi, n);
        troughs(piece.lo, piece.hi, direction, r.lo, n);
        crests(piece.lo, piece.hi, direction, r.hi, n);
    }

    /** The values at points up to {@link #LIMIT} in size, each to within {@link #ERROR}. */
    public void atPoints(double[] x, boolean cosine, double[] result, int n) {
        atPoints(x, cosine ? -0.5 : 0, piece.lo, result, n);
    }

    private void atPoints(double[] x, double shift, double[] k, double[] result, int n) {
        pieces(x, shift, k, n);
        directions(k, direction, n);
        reduce(x, k, shift, direction, reduced, n);
        Loops.times(reduced, reduced, square, n);
        Loops.polynomial(square, SERIES, result, n);
        Loops.times(result, reduced, result, n);
    }

    private static void pieces(double[] x, double shift, double[] k, int n) {
        for (int i = 0; i < n; i++) {
            k[i] = Math.rint(x[i] * (1 / Math.PI) - shift);
        }
    }

    /** 1 where k is even and the function rises, -1 where it falls. */
    private static void directions(double[] k, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = 1 + 4 * Math.floor(0.5 * k[i]) - 2 * k[i];
        }
    }

    private static void reduce(double[] x, double[] k, double shift, double[] sign, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double turns = k[i] + shift;
            r[i] = sign[i] * ((x[i] - turns * PI_HEAD) - turns * PI_TAIL);
        }
    }

    private static void sineError(double[] x, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double size = Math.abs(x[i]);
            r[i] = Math.min(Math.min(size, ERROR), size * ERROR + TINY);
        }
    }

    private static void lowerEnd(double[] a, double[] aError, double[] b, double[] bError, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.min(a[i] - aError[i], b[i] - bError[i]);
        }
    }

    private static void upperEnd(double[] a, double[] aError, double[] b, double[] bError, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(a[i] + aError[i], b[i] + bError[i]);
        }
    }

    /**
     * A trough takes one turn from a falling piece and two from a rising one; then the term is -2 or less, else 2 up.
     */
    private static void troughs(double[] from, double[] to, double[] sign, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(Math.min(r[i], 4 + 2 * sign[i] - 4 * (to[i] - from[i])), -1.0);
        }
    }

    private static void crests(double[] from, double[] to, double[] sign, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.min(Math.max(r[i], 4 * (to[i] - from[i]) + 2 * sign[i] - 4), 1.0);
        }
    }
}
