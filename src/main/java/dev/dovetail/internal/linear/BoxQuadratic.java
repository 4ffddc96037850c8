package dev.dovetail.internal.linear;

/** Minimizes {@code z'Az/2 + g'z} over a box that holds 0, for a positive semidefinite A, by the active-set method. */
public final class BoxQuadratic {
    /** A, in full, by rows of length n. */
    public final double[] matrix;

    public final double[] linear;
    public final double[] lo;
    public final double[] hi;

    /** The result, which is in the box, and near the minimizer unless the data are not finite. */
    public final double[] z;

    private final double[] reduced;
    private final double[] factor;
    private final double[] step;
    private final int[] free;
    private final boolean[] held;

    public BoxQuadratic(int capacity) {
        matrix = new double[capacity * capacity];
        reduced = new double[capacity * capacity];
        factor = new double[capacity * capacity];
        linear = new double[capacity];
        lo = new double[capacity];
        hi = new double[capacity];
        z = new double[capacity];
        step = new double[capacity];
        free = new int[capacity];
        held = new boolean[capacity];
    }

    public void solve(int n) {
        for (int i = 0; i < n; i++) {
            double reach = 0;
            for (int j = 0; j < n; j++) {
                reach += Math.abs(matrix[i * n + j]);
            }
            held[i] = !(Math.abs(linear[i]) < reach);
            z[i] = !held[i] ? 0 : linear[i] > 0 ? lo[i] : hi[i];
        }
        for (int round = 0; round < 3 * n + 2; round++) {
            if (advance(n) && !release(n)) {
                return;
            }
        }
    }

    private double gradient(int i, int n) {
        double sum = linear[i];
        for (int j = 0; j < n; j++) {
            sum += matrix[i * n + j] * z[j];
        }
        return sum;
    }

    /** Takes Newton's step in the free coordinates, up to the first bound. True if it met none. */
    private boolean advance(int n) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (!held[i]) {
                step[count] = -gradient(i, n);
                free[count++] = i;
            }
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                reduced[i * count + j] = matrix[free[i] * n + free[j]] * (i == j ? 1 + 1e-13 : 1);
            }
        }
        if (!Dense.cholesky(reduced, 1e-200, count, factor)) {
            return true;
        }
        Dense.solve(factor, count, step);
        double length = 1;
        int blocker = -1;
        for (int k = 0; k < count; k++) {
            double room = ((step[k] > 0 ? hi : lo)[free[k]] - z[free[k]]) / step[k];
            if (step[k] != 0 && room < length) {
                length = room;
                blocker = k;
            }
        }
        for (int k = 0; k < count; k++) {
            int i = free[k];
            z[i] = k == blocker
                    ? (step[k] > 0 ? hi : lo)[i]
                    : Math.min(Math.max(z[i] + length * step[k], lo[i]), hi[i]);
            held[i] = k == blocker;
        }
        return blocker < 0;
    }

    /** Frees the held coordinate that most wants to move inward. False if none does. */
    private boolean release(int n) {
        int best = -1;
        double strongest = 0;
        for (int i = 0; i < n; i++) {
            double pull = !held[i] || lo[i] == hi[i] ? 0 : z[i] == lo[i] ? -gradient(i, n) : gradient(i, n);
            if (pull > strongest) {
                strongest = pull;
                best = i;
            }
        }
        if (best >= 0) {
            held[best] = false;
        }
        return best >= 0;
    }
}
