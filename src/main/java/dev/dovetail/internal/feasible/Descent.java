package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.parallel.Stop;
import java.util.Arrays;

/**
 * Local search under constraints: sequential quadratic programming within a trust region (Fletcher, 1982). A step is
 * judged by the <em>merit</em>, which is the objective plus a weight times each row's violation.
 */
final class Descent {
    /** The share of an equation's tolerance that it uses. The lower bound allows for all of it. */
    private static final double BAND = 0.999;

    private final LocalModel model;
    private final Assembly assembly;
    private final StepProblem problem;
    private final Stop stop;
    private final double[] multipliers;
    private final double[] weights;
    private final double[] trial;
    private final double[] trialValues;
    private final double[] scale;
    private double value;
    private double trialValue;

    Descent(LocalModel model, StepProblem problem, Stop stop) {
        this.model = model;
        this.problem = problem;
        this.stop = stop;
        assembly = model.assembly;
        multipliers = new double[assembly.rows];
        weights = new double[assembly.rows];
        trialValues = new double[assembly.rows];
        trial = new double[assembly.variables];
        scale = new double[assembly.variables];
    }

    /** How far a variable might sensibly move. */
    static double scale(double x, double lo, double hi) {
        return Math.min(hi - lo, Math.max(Math.abs(x), 1));
    }

    /**
     * Moves a point within a box, and returns its value; which is infinite if it has none.
     *
     * @param rival it gives up early where it is heading for a value above this
     */
    double descend(double[] x, Lanes box, double rival, int mostSteps) {
        Arrays.fill(multipliers, 0);
        Arrays.fill(weights, 0);
        value = model.evaluate(x, model.values);
        double radius = 0.3;
        boolean moved = true;
        for (int step = 0, stalls = 0;
                step < mostSteps && value < INF && stalls < 3 && radius > 1e-15 && !stop.isDue();
                step++) {
            if (moved) {
                model.differentiate(x);
                model.bend(x, multipliers);
            }
            propose(x, box, radius);
            double penalty = penalty(model.values);
            double promised = penalty - predict();
            double length = length();
            if (Math.abs(promised) <= 1e-14 * Math.abs(value) + 1e-30 || length < 1e-13) {
                break;
            }
            stalls = Math.abs(promised) < 1e-4 * (penalty + Math.max(value - rival, 1e-6 * Math.abs(value)))
                    ? stalls + 1
                    : 0;
            double ratio = promised > 0 ? attempt(x, box, value + penalty, promised) : -1;
            moved = ratio > 0.01;
            if (moved) {
                System.arraycopy(trial, 0, x, 0, x.length);
                System.arraycopy(trialValues, 0, model.values, 0, trialValues.length);
                System.arraycopy(problem.multipliers, 0, multipliers, 0, multipliers.length);
                value = trialValue;
            }
            radius = ratio > 0.6
                    ? Math.min(3 * radius, 10 * length)
                    : ratio > 0.2 ? Math.min(radius, 10 * length) : 0.3 * length;
        }
        return value;
    }

    private void propose(double[] x, Lanes box, double radius) {
        for (int j = 0; j < x.length; j++) {
            scale[j] = model.isSteep[j] ? 0 : scale(x[j], box.lo[j], box.hi[j]);
            problem.lo[j] = Math.max(box.lo[j] - x[j], -radius * scale[j]);
            problem.hi[j] = Math.min(box.hi[j] - x[j], radius * scale[j]);
        }
        for (int i = 0; i < weights.length; i++) {
            allow(i, model.values[i]);
        }
        problem.solve(false);
        for (int i = 0; i < weights.length; i++) {
            double floor = problem.norms[i] > 1e-200 ? 1e-3 * problem.objectiveNorm / problem.norms[i] : 0;
            weights[i] = Math.max(Math.max(1.5 * Math.abs(problem.multipliers[i]), 0.2 * weights[i]), floor);
        }
    }

    private void allow(int row, double from) {
        double room = BAND * assembly.tolerance[row];
        problem.least[row] = assembly.isEquation[row] ? -room - from : -INF;
        problem.most[row] = room - from;
    }

    private double violation(int row, double at) {
        return Math.max(assembly.isEquation[row] ? Math.abs(at) - BAND * assembly.tolerance[row] : at, 0);
    }

    private double penalty(double[] values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * violation(i, values[i]);
        }
        return sum;
    }

    /** The model's merit after the step, less the objective before it. */
    private double predict() {
        double[] step = problem.step;
        double sum = Vectors.dot(model.gradient, step, step.length);
        for (int k = 0; k < model.curvatures.length; k++) {
            sum += (model.first[k] == model.second[k] ? 0.5 : 1)
                    * model.curvatures[k]
                    * step[model.first[k]]
                    * step[model.second[k]];
        }
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * violation(i, model.values[i] + model.rise(i, step));
        }
        return sum;
    }

    private double length() {
        double longest = 0;
        for (int j = 0; j < scale.length; j++) {
            longest = Math.max(longest, scale[j] > 0 ? Math.abs(problem.step[j]) / scale[j] : 0);
        }
        return longest;
    }

    /**
     * The share of the promise that is kept. If the rows' curvature spoils the step, it is found again to allow for
     * that.
     */
    private double attempt(double[] x, Lanes box, double merit, double promised) {
        double ratio = (merit - tryStep(x, box)) / promised;
        if (ratio < 0.6 && trialValue < INF && penalty(trialValues) > 0.1 * promised) {
            for (int i = 0; i < weights.length; i++) {
                allow(i, trialValues[i] - model.rise(i, problem.step));
            }
            problem.solve(false);
            ratio = (merit - tryStep(x, box)) / promised;
        }
        return ratio;
    }

    private double tryStep(double[] x, Lanes box) {
        for (int j = 0; j < x.length; j++) {
            trial[j] = advance(x[j], problem.step[j], box.lo[j], box.hi[j]);
        }
        trialValue = model.evaluate(trial, trialValues);
        return trialValue < INF ? trialValue + penalty(trialValues) : INF;
    }

    /** A step that was meant to reach an end does so exactly. */
    static double advance(double x, double step, double lo, double hi) {
        return step <= lo - x ? lo : step >= hi - x ? hi : Math.min(Math.max(x + step, lo), hi);
    }
}
