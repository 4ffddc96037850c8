package dev.dovetail.internal.feasible;

import dev.dovetail.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The quadratic program for one step of local search: the least of a {@link LocalModel} over a box of steps, with its
 * rows taken as linear. A row may be violated at a price, so there always is a solution.
 *
 * <p>This class scales the problem to the box, and {@link InteriorPoint} solves it.
 */
final class StepProblem {
    /** A step that ends this near a side of its box, for the box's size, is put on it. */
    private static final double SNAP = 1e-7;

    /** The box of steps, which holds 0. */
    final double[] lo;

    final double[] hi;

    /** What each row may change by. */
    final double[] least;

    final double[] most;

    final double[] step;

    /** Positive where a row presses against its upper side. */
    final double[] multipliers;

    /** How much each row can change within the box, and the objective. */
    final double[] norms;

    double objectiveNorm;

    private final LocalModel model;
    private final Assembly assembly;
    private final InteriorPoint solver;
    private final double[] unit;

    StepProblem(LocalModel model) {
        this.model = model;
        assembly = model.assembly;
        lo = new double[assembly.variables];
        hi = new double[lo.length];
        step = new double[lo.length];
        unit = new double[lo.length];
        least = new double[assembly.rows];
        most = new double[least.length];
        multipliers = new double[least.length];
        norms = new double[least.length];
        solver = new InteriorPoint(model);
    }

    /** @param shortest whether to look for the shortest step instead, for the size of the box */
    void solve(boolean shortest) {
        for (int j = 0; j < unit.length; j++) {
            unit[j] = Math.max(-lo[j], hi[j]);
            solver.lo[j] = unit[j] > 0 ? lo[j] / unit[j] : -1;
            solver.hi[j] = unit[j] > 0 ? hi[j] / unit[j] : 1;
        }
        scaleObjective(shortest);
        solver.sides = 0;
        for (int i = 0; i < assembly.rows; i++) {
            scaleRow(i);
        }
        solver.solve(shortest ? 1 : 0);
        for (int j = 0; j < unit.length; j++) {
            double z = solver.point[j];
            step[j] = z < solver.lo[j] + SNAP ? lo[j] : z > solver.hi[j] - SNAP ? hi[j] : z * unit[j];
        }
        Arrays.fill(multipliers, 0);
        for (int k = 0; k < solver.sides; k++) {
            int row = solver.row[k];
            multipliers[row] += solver.sign[k] * solver.multiplier(k) * objectiveNorm / norms[row];
        }
    }

    private void scaleObjective(boolean shortest) {
        double largest = 0;
        for (int j = 0; j < unit.length; j++) {
            solver.gradient[j] = shortest ? 0 : model.gradient[j] * unit[j];
            largest = Math.max(largest, Math.abs(solver.gradient[j]));
        }
        double steepest = largest;
        for (int k = 0; k < model.curvatures.length; k++) {
            solver.curvatures[k] = shortest ? 0 : model.curvatures[k] * unit[model.first[k]] * unit[model.second[k]];
            largest = Math.max(largest, Math.min(Math.abs(solver.curvatures[k]), 1e3 * steepest));
        }
        objectiveNorm = largest > 1e-200 ? largest : 1;
        Vectors.scale(1 / objectiveNorm, solver.gradient, solver.gradient, unit.length);
        Vectors.scale(1 / objectiveNorm, solver.curvatures, solver.curvatures, solver.curvatures.length);
    }

    /** A side that the box cannot reach is left out. */
    private void scaleRow(int i) {
        double up = 0;
        double down = 0;
        norms[i] = 0;
        for (int k = assembly.start[i]; k < assembly.start[i + 1]; k++) {
            int j = assembly.along[k];
            norms[i] = Math.max(norms[i], Math.abs(model.slopes[k] * unit[j]));
            up += Math.max(model.slopes[k] * lo[j], model.slopes[k] * hi[j]);
            down += Math.min(model.slopes[k] * lo[j], model.slopes[k] * hi[j]);
        }
        boolean moves = norms[i] > 1e-200;
        for (int k = assembly.start[i]; moves && k < assembly.start[i + 1]; k++) {
            solver.slopes[k] = model.slopes[k] * unit[assembly.along[k]] / norms[i];
        }
        if (moves && up > most[i]) {
            solver.addSide(i, 1, Math.max(most[i], down - norms[i]) / norms[i]);
        }
        if (moves && down < least[i]) {
            solver.addSide(i, -1, -Math.min(least[i], up + norms[i]) / norms[i]);
        }
    }
}
