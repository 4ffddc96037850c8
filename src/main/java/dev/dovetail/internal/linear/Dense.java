package dev.dovetail.internal.linear;

import java.util.Arrays;

/** Factorizations of n by n matrices stored by rows. */
public final class Dense {
    private Dense() {}

    /** Writes the Cholesky factor of {@code a + shift * I} into the lower triangle of l. False if there is none. */
    public static boolean cholesky(double[] a, double shift, int n, double[] l) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = a[i * n + j] - rowProduct(l, n, i, j, j);
                if (j < i) {
                    l[i * n + j] = rest / l[j * n + j];
                } else if (rest + shift > 0) {
                    l[i * n + i] = Math.sqrt(rest + shift);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** The dot product of the first {@code count} entries of rows i and j. */
    public static double rowProduct(double[] l, int n, int i, int j, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += l[i * n + k] * l[j * n + k];
        }
        return sum;
    }

    /** Solves {@code L L' x = b} in place. */
    public static void solve(double[] l, int n, double[] b) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                b[i] -= l[i * n + k] * b[k];
            }
            b[i] /= l[i * n + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int k = i + 1; k < n; k++) {
                b[i] -= l[k * n + i] * b[k];
            }
            b[i] /= l[i * n + i];
        }
    }

    /** Gauss-Jordan elimination with row pivoting, which destroys a. False if it is singular. */
    public static boolean invert(double[] a, int n, double[] inverse) {
        Arrays.fill(inverse, 0, n * n, 0);
        for (int i = 0; i < n; i++) {
            inverse[i * n + i] = 1;
        }
        for (int k = 0; k < n; k++) {
            int pivot = k;
            for (int i = k + 1; i < n; i++) {
                pivot = Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k]) ? i : pivot;
            }
            double scale = 1 / a[pivot * n + k];
            if (!Double.isFinite(scale)) {
                return false;
            }
            bringUp(a, n, pivot, k, scale);
            bringUp(inverse, n, pivot, k, scale);
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : a[i * n + k];
                for (int j = 0; factor != 0 && j < n; j++) {
                    a[i * n + j] -= factor * a[k * n + j];
                    inverse[i * n + j] -= factor * inverse[k * n + j];
                }
            }
        }
        return true;
    }

    private static void bringUp(double[] a, int n, int from, int to, double scale) {
        for (int j = 0; j < n; j++) {
            double value = a[from * n + j];
            a[from * n + j] = a[to * n + j];
            a[to * n + j] = value * scale;
        }
    }
}
