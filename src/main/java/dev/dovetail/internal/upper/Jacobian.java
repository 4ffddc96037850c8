package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.linear.LeastSquares;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One subfunction of a fit at a point: its residuals and their derivatives, reduced to a small triangle. */
final class Jacobian {
    /** What the subfunctions of one thread share. */
    static final class Scratch {
        final Evaluator evaluator = new Evaluator();
        final LeastSquares solver = new LeastSquares();
        Lanes[] inputs = new Lanes[0];
        Lanes[] outputs = new Lanes[0];

        /** The parts, and then their derivatives along the links. */
        double[][] values = new double[0][];
    }

    final Residuals fit;

    /** The tree's position for each column: the linear variables, the other private ones, and the shared ones. */
    final int[] variables;

    /** How many columns are not shared. */
    final int own;

    /** The R of the columns and the residuals. */
    double[][] triangle;

    private double[][] spare;
    private final int[] positions;

    /** The column of each coordinate. */
    private final int[] column;

    Jacobian(Residuals fit, int[] positions, BitSet shared) {
        this.fit = fit;
        this.positions = positions;
        int n = positions.length;
        variables = new int[n];
        column = new int[n];
        int count = 0;
        for (int k : fit.linear) {
            column[k] = count++;
        }
        for (int k = 0; k < n; k++) {
            if (Arrays.binarySearch(fit.linear, k) < 0 && !shared.get(positions[k])) {
                column[k] = count++;
            }
        }
        own = count;
        for (int k = 0; k < n; k++) {
            column[k] = shared.get(positions[k]) ? count++ : column[k];
            variables[column[k]] = positions[k];
        }
        triangle = new double[n + 1][n + 1];
        spare = new double[n + 1][n + 1];
    }

    /** Makes the triangle of the last {@link #evaluate} the one that counts. */
    void accept() {
        double[][] old = triangle;
        triangle = spare;
        spare = old;
    }

    /**
     * Gives the linear variables their best values if there are bounds, and returns the sum of the squares; infinity if
     * it has no value.
     */
    double evaluate(double[] x, Bounds @Nullable [] bounds, Scratch scratch, boolean withSlopes) {
        if (!sample(x, scratch)) {
            return INF;
        }
        int n = positions.length;
        int p = fit.linear.length;
        LeastSquares solver = scratch.solver;
        solver.makeRoom(fit.rows, n + 1);
        if (p > 0 && bounds != null) {
            project(x, bounds, scratch);
        }
        fill(x, scratch, n);
        double value = Vectors.dot(solver.columns[n], solver.columns[n], fit.rows);
        if (withSlopes) {
            differentiate(x, scratch);
        }
        return value < INF ? value : INF;
    }

    /** The middles of intervals serve as values, since they need no care where a branch is not taken. */
    private boolean sample(double[] x, Scratch scratch) {
        int n = positions.length;
        int count = fit.linear.length + 1 + fit.linked.length;
        scratch.values = Vectors.atLeast(scratch.values, count, fit.rows);
        scratch.outputs = Lanes.atLeast(scratch.outputs, count + 1, Lanes.WIDTH);
        int first = 0;
        for (Residuals.Piece piece : fit.pieces()) {
            List<Lanes> columns = piece.rows().columns();
            scratch.inputs = Lanes.atLeast(scratch.inputs, n + columns.size(), Lanes.WIDTH);
            for (int from = 0; from < piece.rows().count(); from += Lanes.WIDTH) {
                int lanes = Math.min(Lanes.WIDTH, piece.rows().count() - from);
                for (int k = 0; k < n; k++) {
                    Arrays.fill(scratch.inputs[k].lo, 0, lanes, x[positions[k]]);
                    Arrays.fill(scratch.inputs[k].hi, 0, lanes, x[positions[k]]);
                }
                for (int c = 0; c < columns.size(); c++) {
                    scratch.inputs[n + c].copy(columns.get(c), from, 0, lanes);
                }
                scratch.evaluator.evaluate(piece.slopes(), scratch.inputs, lanes, scratch.outputs);
                if (!store(scratch, count, first + from, lanes)) {
                    return false;
                }
            }
            first += piece.rows().count();
        }
        return true;
    }

    /** A slope that is not finite counts as 0. False if a value is not. */
    private boolean store(Scratch scratch, int count, int first, int lanes) {
        boolean defined = true;
        for (int i = 0; i < lanes; i++) {
            defined &= Regularity.isDefined(scratch.evaluator.regularity[i]);
        }
        for (int output = 0; output < count; output++) {
            Lanes ends = scratch.outputs[output];
            for (int i = 0; i < lanes; i++) {
                double middle = 0.5 * (ends.lo[i] + ends.hi[i]);
                boolean finite = Math.abs(middle) < 1e150;
                defined &= finite || output > fit.linear.length;
                scratch.values[output][first + i] = finite && Math.abs(middle) > 1e-150 ? middle : 0;
            }
        }
        return defined;
    }

    /** The factors go to the solver's first columns, and the residuals to the given one. */
    private void fill(double[] x, Scratch scratch, int last) {
        int p = fit.linear.length;
        double[] residuals = scratch.solver.columns[last];
        System.arraycopy(scratch.values[p], 0, residuals, 0, fit.rows);
        for (int j = 0; j < p; j++) {
            System.arraycopy(scratch.values[j], 0, scratch.solver.columns[j], 0, fit.rows);
            Vectors.add(x[variables[j]], scratch.values[j], residuals, fit.rows);
        }
    }

    /** It starts from 0, since the last values may be huge, and would then cancel against the step. */
    private void project(double[] x, Bounds[] bounds, Scratch scratch) {
        int p = fit.linear.length;
        double[] lo = new double[p];
        double[] hi = new double[p];
        double[] step = new double[p];
        for (int j = 0; j < p; j++) {
            Bounds range = bounds[variables[j]];
            x[variables[j]] = range.clamp(0);
            lo[j] = range.innerLo - x[variables[j]];
            hi[j] = range.innerHi - x[variables[j]];
        }
        fill(x, scratch, p);
        scratch.solver.factor(fit.rows, p + 1);
        scratch.solver.solve(p, lo, hi, step);
        for (int j = 0; j < p; j++) {
            Bounds range = bounds[variables[j]];
            double next =
                    step[j] == lo[j] ? range.innerLo : step[j] == hi[j] ? range.innerHi : x[variables[j]] + step[j];
            x[variables[j]] = Double.isFinite(next) ? range.clamp(next) + 0.0 : x[variables[j]];
        }
    }

    private void differentiate(double[] x, Scratch scratch) {
        int n = positions.length;
        int p = fit.linear.length;
        LeastSquares solver = scratch.solver;
        for (int c = p; c < n; c++) {
            Arrays.fill(solver.columns[c], 0, fit.rows, 0);
        }
        for (int part = 0; part <= p; part++) {
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                double coefficient = part < p ? x[variables[part]] : 1;
                Vectors.add(
                        coefficient, scratch.values[p + 1 + link], solver.columns[column[fit.linked[link]]], fit.rows);
            }
        }
        solver.factor(fit.rows, n + 1);
        for (int row = 0; row <= n; row++) {
            System.arraycopy(solver.triangle[row], 0, spare[row], 0, n + 1);
        }
    }
}
