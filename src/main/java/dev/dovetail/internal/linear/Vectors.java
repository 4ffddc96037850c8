package dev.dovetail.internal.linear;

/** Loops over the first n entries of arrays. A sum is kept in four parts, so that its additions can overlap. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < n; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** {@code to += factor * a}. */
    public static void add(double factor, double[] a, double[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[i] += factor * a[i];
        }
    }

    /** {@code to += factor * |a|}. */
    public static void addAbsolute(double factor, double[] a, double[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[i] += factor * Math.abs(a[i]);
        }
    }

    /** {@code to = factor * a}. */
    public static void scale(double factor, double[] a, double[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[i] = factor * a[i];
        }
    }

    /** {@code to = a * b}, entry by entry. */
    public static void multiply(double[] a, double[] b, double[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[i] = a[i] * b[i];
        }
    }

    /** {@code to = |a|}. */
    public static void absolute(double[] a, double[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[i] = Math.abs(a[i]);
        }
    }

    /** Returns {@code arrays}, or new ones, so that there are at least so many of at least such a length. */
    public static double[][] atLeast(double[][] arrays, int count, int length) {
        int held = arrays.length == 0 ? 0 : arrays[0].length;
        return arrays.length >= count && held >= length
                ? arrays
                : new double[Math.max(Math.max(count, arrays.length), 1)][Math.max(length, held)];
    }
}
