package dev.dovetail.internal.linear;

import java.util.Arrays;

/**
 * Makes {@code |Az + b|} least, by Gram-Schmidt on the columns, which does not square the condition number as the
 * normal equations do. The caller fills in {@link #columns}: those of A, and then b.
 */
public final class LeastSquares {
    /** A column that the others leave less of than this is taken to depend on them. */
    private static final double DEPENDENT = 1e-14;

    /** And one that they leave less of than this has lost its right angles, so it is treated twice. */
    private static final double CANCELLED = 1e-4;

    /** After {@link #factor}, the orthonormal Q, with zeros for a column that depends on earlier ones. */
    public double[][] columns = new double[0][];

    /** After {@link #factor}, the upper triangular R, by rows, with {@code [A b] = QR}. */
    public double[][] triangle = new double[0][];

    /** The length that each column had. */
    public double[] lengths = new double[0];

    private BoxQuadratic quadratic = new BoxQuadratic(0);

    /** Makes room for so many columns, b included. */
    public void makeRoom(int rows, int count) {
        columns = Vectors.atLeast(columns, count, rows);
        triangle = Vectors.atLeast(triangle, count, count);
        lengths = lengths.length < count ? new double[count] : lengths;
    }

    /** Factors the first so many columns. */
    public void factor(int rows, int count) {
        for (int j = 0; j < count; j++) {
            double[] column = columns[j];
            Arrays.fill(triangle[j], 0, count, 0);
            lengths[j] = Math.sqrt(Vectors.dot(column, column, rows));
            double left = j == 0 ? lengths[j] : project(j, rows);
            left = left < CANCELLED * lengths[j] ? project(j, rows) : left;
            if (left > DEPENDENT * lengths[j] && left > 1e-150) {
                triangle[j][j] = left;
                Vectors.scale(1 / left, column, column, rows);
            } else {
                Arrays.fill(column, 0, rows, 0);
            }
        }
    }

    private double project(int j, int rows) {
        for (int k = 0; k < j; k++) {
            double shared = Vectors.dot(columns[k], columns[j], rows);
            triangle[k][j] += shared;
            Vectors.add(-shared, columns[k], columns[j], rows);
        }
        return Math.sqrt(Vectors.dot(columns[j], columns[j], rows));
    }

    /**
     * After n columns and b have been factored: sets the first {@code count} unknowns to their best values, given the
     * later ones. One whose column is dependent becomes 0.
     */
    public static void substitute(double[][] triangle, int n, int count, double[] z) {
        for (int j = count - 1; j >= 0; j--) {
            double sum = triangle[j][n];
            for (int k = j + 1; k < n; k++) {
                sum += triangle[j][k] * z[k];
            }
            z[j] = triangle[j][j] == 0 ? 0 : -sum / triangle[j][j];
        }
    }

    /** After n columns and b have been factored: the best z between limits that hold 0. They may be infinite. */
    public void solve(int n, double[] lo, double[] hi, double[] z) {
        substitute(triangle, n, n, z);
        boolean inside = true;
        for (int j = 0; j < n; j++) {
            inside &= z[j] >= lo[j] && z[j] <= hi[j];
        }
        if (!inside) {
            solveWithin(n, lo, hi, z);
        }
    }

    /** In units in which the columns have length 1, and b has length one half. */
    private void solveWithin(int n, double[] lo, double[] hi, double[] z) {
        quadratic = quadratic.z.length < n ? new BoxQuadratic(n) : quadratic;
        double unit = 2 * lengths[n];
        for (int j = 0; j < n; j++) {
            boolean moves = lengths[j] > 1e-150 && unit > 0;
            z[j] = moves ? 1 / lengths[j] : 0;
            quadratic.lo[j] = moves ? Math.max(lo[j] * lengths[j] / unit, -1e15) : 0;
            quadratic.hi[j] = moves ? Math.min(hi[j] * lengths[j] / unit, 1e15) : 0;
            quadratic.linear[j] = moves ? gram(j, n) * z[j] / unit : 0;
            for (int k = 0; k <= j; k++) {
                quadratic.matrix[j * n + k] = k == j ? 1 : gram(k, j) * z[j] * z[k];
                quadratic.matrix[k * n + j] = quadratic.matrix[j * n + k];
            }
        }
        quadratic.solve(n);
        for (int j = 0; j < n; j++) {
            double step = quadratic.z[j];
            boolean held = step != 0 && Math.abs(step) < 1e15 && (step == quadratic.lo[j] || step == quadratic.hi[j]);
            z[j] = held ? (step < 0 ? lo : hi)[j] : Math.min(Math.max(step * unit * z[j], lo[j]), hi[j]);
            z[j] = Double.isFinite(z[j]) ? z[j] : 0;
        }
    }

    /** The product that two columns had, the earlier one first. */
    private double gram(int j, int k) {
        double sum = 0;
        for (int i = 0; i <= j; i++) {
            sum += triangle[i][j] * triangle[i][k];
        }
        return sum;
    }
}
