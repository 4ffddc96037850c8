package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

import java.util.Arrays;

/**
 * The arithmetic loops of the batch path. Each has one store and no branch, which is what HotSpot vectorizes.
 *
 * <p>A result {@code s} rounded to nearest is widened to {@code s -+ |s| * ULP}, which is at least one double further
 * out when {@code s} is normal, and keeps zeros. Sums are exact where they underflow; other operations say how they
 * deal with it. A lower end that overflowed is first brought back to the largest double.
 */
public final class Loops {
    private static final double MAX = Double.MAX_VALUE;

    private Loops() {}

    public static void addLo(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(a[i] + b[i], MAX);
            r[i] = s - Math.abs(s) * ULP;
        }
    }

    static void addHi(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(a[i] + b[i], -MAX);
            r[i] = s + Math.abs(s) * ULP;
        }
    }

    static void subLo(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(a[i] - b[i], MAX);
            r[i] = s - Math.abs(s) * ULP;
        }
    }

    static void subHi(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(a[i] - b[i], -MAX);
            r[i] = s + Math.abs(s) * ULP;
        }
    }

    static void shiftLo(double[] a, double c, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(a[i] + c, MAX);
            r[i] = s - Math.abs(s) * ULP;
        }
    }

    static void shiftHi(double[] a, double c, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(a[i] + c, -MAX);
            r[i] = s + Math.abs(s) * ULP;
        }
    }

    /** For finite factors of one sign. {@code min(|a|, TINY)} covers underflow, and vanishes for an exact zero. */
    static void scaleLo(double[] a, double c, double d, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(Math.min(a[i] * c, a[i] * d), MAX);
            r[i] = s - (Math.abs(s) * ULP + Math.min(Math.abs(a[i]), TINY));
        }
    }

    static void scaleHi(double[] a, double c, double d, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(Math.max(a[i] * c, a[i] * d), -MAX);
            r[i] = s + (Math.abs(s) * ULP + Math.min(Math.abs(a[i]), TINY));
        }
    }

    /** The caller redoes the lanes that end near zero or as NaN: underflow, overflow and zero times infinity. */
    static void mulLo(double[] a, double[] b, double[] c, double[] d, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(Math.min(a[i] * c[i], a[i] * d[i]), Math.min(b[i] * c[i], b[i] * d[i]));
            r[i] = s - Math.abs(s) * ULP;
        }
    }

    static void mulHi(double[] a, double[] b, double[] c, double[] d, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(Math.max(a[i] * c[i], a[i] * d[i]), Math.max(b[i] * c[i], b[i] * d[i]));
            r[i] = s + Math.abs(s) * ULP;
        }
    }

    /** One end of a reciprocal, widened by {@code outward = -+ULP}. The caller redoes subnormal results. */
    static void reciprocal(double[] a, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = 1 / a[i];
            r[i] = s + Math.abs(s) * outward;
        }
    }

    static void negate(double[] a, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = -a[i];
        }
    }

    public static void min(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.min(a[i], b[i]);
        }
    }

    public static void max(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(a[i], b[i]);
        }
    }

    static void mignitude(double[] lo, double[] hi, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(Math.max(lo[i], -hi[i]), 0.0);
        }
    }

    static void magnitude(double[] lo, double[] hi, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(-lo[i], hi[i]);
        }
    }

    /** {@code side} where {@code a} has strictly that sign, and {@code -side} elsewhere. */
    static void strictSign(double[] a, double side, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = side * (2 * Math.ceil(Math.min(Math.max(a[i] * side, 0.0), 1.0)) - 1);
        }
    }

    /** The product rounded to nearest. */
    static void times(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] * b[i];
        }
    }

    static void squareLo(double[] lo, double[] hi, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double m = Math.max(Math.max(lo[i], -hi[i]), 0.0);
            r[i] = Math.max(Math.min(m * m, MAX) * (1 - 2 * ULP) - TINY, 0.0);
        }
    }

    static void squareHi(double[] lo, double[] hi, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double m = Math.max(-lo[i], hi[i]);
            r[i] = m * m * (1 + 2 * ULP) + Math.min(m, TINY);
        }
    }

    /** Widens {@code r}, a power of {@code base} with a relative error below {@code error}, and not below a floor. */
    static void powerLo(double[] base, double error, double floor, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.min(r[i], MAX);
            r[i] = Math.max(s - (Math.abs(s) * error + Math.min(Math.abs(base[i]), TINY)), floor);
        }
    }

    static void powerHi(double[] base, double error, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = Math.max(r[i], -MAX);
            r[i] = s + (Math.abs(s) * error + Math.min(Math.abs(base[i]), TINY));
        }
    }

    /** A square root is correctly rounded and never subnormal, so {@code outward = 1 -+ 2 * ULP} is enough. */
    static void sqrt(double[] a, double outward, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.sqrt(a[i]) * outward;
        }
    }

    /** Zero where both ends are at least {@link Rounding#TINY} in size; negative or NaN elsewhere. */
    static void nearZero(double[] lo, double[] hi, double[] flags, int n) {
        for (int i = 0; i < n; i++) {
            flags[i] = Math.min(Math.min(Math.abs(lo[i]), Math.abs(hi[i])) - TINY, 0.0);
        }
    }

    /** Zero only where the interval is within [from, to]. A difference of doubles is zero only if they are equal. */
    static void outside(double[] lo, double[] hi, double from, double to, double[] flags, int n) {
        for (int i = 0; i < n; i++) {
            flags[i] = Math.min(Math.min(lo[i] - from, to - hi[i]), 0.0);
        }
    }

    /** One step of Horner's rule. */
    static void horner(double[] x, double coefficient, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = r[i] * x[i] + coefficient;
        }
    }

    /** Four steps of Horner's rule, with the coefficients from {@code c[at]} on. More would not be vectorized. */
    static void horner4(double[] x, double[] c, int at, double[] r, int n) {
        double c0 = c[at];
        double c1 = c[at + 1];
        double c2 = c[at + 2];
        double c3 = c[at + 3];
        for (int i = 0; i < n; i++) {
            double v = x[i];
            r[i] = (((r[i] * v + c0) * v + c1) * v + c2) * v + c3;
        }
    }

    /** Evaluates a polynomial by Horner's rule, with the leading coefficient first. */
    static void polynomial(double[] x, double[] coefficients, double[] r, int n) {
        Arrays.fill(r, 0, n, coefficients[0]);
        int at = 1;
        for (; at + 4 <= coefficients.length; at += 4) {
            horner4(x, coefficients, at, r, n);
        }
        for (; at < coefficients.length; at++) {
            horner(x, coefficients[at], r, n);
        }
    }
}
