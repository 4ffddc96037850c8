package dev.dovetail.internal.upper;

import dev.dovetail.internal.linear.LeastSquares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The linear least-squares problem of a fit whose subfunctions share few variables. Each one's own variables are
 * eliminated by themselves, so the cost is linear in their number.
 */
final class Arrow {
    private final List<Jacobian> blocks;

    /** The shared variables' positions, rising. */
    private final int[] shared;

    private final LeastSquares local = new LeastSquares();
    private final LeastSquares joint = new LeastSquares();

    /** Each block's triangle, with its damping. */
    private final double[][][] reduced;

    private double gain;

    Arrow(List<Jacobian> blocks, int[] shared) {
        this.blocks = blocks;
        this.shared = shared;
        reduced = new double[blocks.size()][][];
        for (int b = 0; b < reduced.length; b++) {
            reduced[b] = new double[blocks.get(b).own][blocks.get(b).variables.length + 1];
        }
    }

    /** Adds up, for each variable, its column's squared length and its product with the residuals. */
    void measure(double[] squares, double[] slopes) {
        Arrays.fill(squares, 0);
        Arrays.fill(slopes, 0);
        for (Jacobian block : blocks) {
            int n = block.variables.length;
            for (int c = 0; c < n; c++) {
                for (int row = 0; row <= c; row++) {
                    squares[block.variables[c]] += block.triangle[row][c] * block.triangle[row][c];
                    slopes[block.variables[c]] += block.triangle[row][c] * block.triangle[row][n];
                }
            }
        }
    }

    /** Factors the problem with one more row for each variable, which holds its damping. Those held do not move. */
    void factor(double[] damping, BitSet held) {
        int s = shared.length;
        int rows = s;
        for (Jacobian block : blocks) {
            rows += block.variables.length - block.own;
        }
        joint.makeRoom(rows, s + 1);
        for (int c = 0; c <= s; c++) {
            Arrays.fill(joint.columns[c], 0, rows, 0);
            if (c < s) {
                joint.columns[c][c] = damping[shared[c]];
            }
        }
        gain = 0;
        int next = s;
        for (int b = 0; b < reduced.length; b++) {
            next = reduce(b, damping, held, next);
        }
        joint.factor(rows, s + 1);
        for (int row = 0; row < s; row++) {
            gain += joint.triangle[row][s] * joint.triangle[row][s];
        }
    }

    /** Passes what is left of a block to the joint problem, from a row on, and returns the next row. */
    private int reduce(int b, double[] damping, BitSet held, int first) {
        Jacobian block = blocks.get(b);
        int n = block.variables.length;
        local.makeRoom(n + block.own, n + 1);
        for (int c = 0; c <= n; c++) {
            Arrays.fill(local.columns[c], 0, n + block.own, 0);
            for (int row = 0; row < n && (c == n || !held.get(block.variables[c])); row++) {
                local.columns[c][row] = block.triangle[row][c];
            }
            if (c < block.own) {
                local.columns[c][n + c] = damping[block.variables[c]];
            }
        }
        local.factor(n + block.own, n + 1);
        for (int row = 0; row < block.own; row++) {
            System.arraycopy(local.triangle[row], 0, reduced[b][row], 0, n + 1);
            gain += local.triangle[row][n] * local.triangle[row][n];
        }
        for (int row = block.own; row < n; row++) {
            for (int c = block.own; c <= n; c++) {
                joint.columns[c < n ? place(block.variables[c]) : shared.length][first + row - block.own] =
                        local.triangle[row][c];
            }
        }
        return first + n - block.own;
    }

    private int place(int position) {
        return Arrays.binarySearch(shared, position);
    }

    /** By how much the step lowers the sum of the squares, with those of the damping. */
    double gain() {
        return gain;
    }

    /** The best step, by position. */
    void solve(double[] step) {
        double[] common = new double[shared.length];
        LeastSquares.substitute(joint.triangle, shared.length, shared.length, common);
        for (int b = 0; b < reduced.length; b++) {
            Jacobian block = blocks.get(b);
            double[] z = new double[block.variables.length];
            for (int c = block.own; c < z.length; c++) {
                z[c] = common[place(block.variables[c])];
            }
            LeastSquares.substitute(reduced[b], z.length, block.own, z);
            for (int c = 0; c < z.length; c++) {
                step[block.variables[c]] = z[c];
            }
        }
    }

    /** The diagonal of the inverse of R'R, by position. It is not finite for a variable whose column is dependent. */
    void invert(double[] diagonal) {
        for (int c = 0; c < shared.length; c++) {
            double[] unit = new double[shared.length];
            unit[c] = 1;
            diagonal[shared[c]] = forward(joint.triangle, shared.length, unit);
        }
        for (int b = 0; b < reduced.length; b++) {
            Jacobian block = blocks.get(b);
            for (int c = 0; c < block.own; c++) {
                double[] unit = new double[block.variables.length];
                unit[c] = 1;
                double sum = forward(reduced[b], block.own, unit);
                double[] rest = new double[shared.length];
                for (int k = block.own; k < unit.length; k++) {
                    rest[place(block.variables[k])] = unit[k];
                }
                diagonal[block.variables[c]] = sum + forward(joint.triangle, shared.length, rest);
            }
        }
    }

    /** Solves {@code R'y = v} for so many unknowns, leaves what remains of v, and returns the squared length of y. */
    private static double forward(double[][] triangle, int count, double[] v) {
        double sum = 0;
        for (int row = 0; row < count; row++) {
            double y = v[row] == 0 ? 0 : v[row] / triangle[row][row];
            sum += y * y;
            for (int c = row + 1; c < v.length; c++) {
                v[c] -= triangle[row][c] * y;
            }
        }
        return sum;
    }
}
