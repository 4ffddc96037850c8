package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;

/**
 * Takes a nearly feasible point to one that intervals accept, by Newton's shortest steps onto the equations and just
 * inside the inequalities. The margin inside starts at the size of the rounding errors, and grows until it is enough.
 */
final class Landing {
    private static final int MOST_STEPS = 12;

    /** The box of steps is so many times what the worst row would need by itself. */
    private static final double ROOM = 30;

    private final LocalModel model;
    private final Assembly assembly;
    private final StepProblem problem;
    private final Feasibility feasibility;
    private final Feasibility judge;
    private final double[] scale;

    /** The {@code judge} has long sums whole, where the model has their steps. */
    Landing(LocalModel model, StepProblem problem, Feasibility judge) {
        this.model = model;
        this.problem = problem;
        this.judge = judge;
        feasibility = new Feasibility(model.assembly);
        assembly = model.assembly;
        scale = new double[assembly.variables];
    }

    /** Moves the point within a box. False if it has not become feasible. */
    boolean land(double[] x, Lanes box) {
        double margin = 1;
        double before = INF;
        for (int step = 0, failures = 0; step < MOST_STEPS && failures < 4; step++) {
            model.work += 60 * assembly.length;
            if (judge.certify(x) < INF) {
                return true;
            }
            double distance = aim(x, box, margin);
            if (!(distance < 1)) {
                return false;
            }
            failures += distance > 0.5 * before && distance > 1e-13 ? 1 : 0;
            before = distance;
            margin *= distance < 1e-12 ? 3 : 1;
            double radius = Math.scalb(ROOM * distance, 5 * failures);
            for (int j = 0; j < x.length; j++) {
                problem.lo[j] = Math.max(box.lo[j] - x[j], -radius * scale[j]);
                problem.hi[j] = Math.min(box.hi[j] - x[j], radius * scale[j]);
            }
            problem.solve(true);
            for (int j = 0; j < x.length; j++) {
                x[j] = Descent.advance(x[j], problem.step[j], box.lo[j], box.hi[j]);
            }
        }
        return false;
    }

    /** Sets what each row may change by, and returns the furthest that one is from that, for its slopes. */
    private double aim(double[] x, Lanes box, double margin) {
        Lanes point = new Lanes(x.length);
        model.differentiate(x);
        for (int j = 0; j < x.length; j++) {
            point.set(j, x[j], x[j]);
            scale[j] = model.isSteep[j] ? 0 : Descent.scale(x[j], box.lo[j], box.hi[j]);
        }
        if (!Regularity.isDefined(feasibility.enclose(point, false))) {
            return INF;
        }
        double distance = 0;
        for (int i = 0; i < assembly.rows; i++) {
            double value = Enclosure.middle(feasibility.values.lo[i], feasibility.values.hi[i]);
            double noise = feasibility.values.hi[i] - feasibility.values.lo[i];
            double reach = 0;
            for (int k = assembly.start[i]; k < assembly.start[i + 1]; k++) {
                int j = assembly.along[k];
                noise += scale[j] > 0 ? Math.abs(model.slopes[k]) * Math.ulp(x[j]) : 0;
                reach = Math.max(reach, Math.abs(model.slopes[k]) * scale[j]);
            }
            double inset = margin * Math.max(noise, 1e-18 * reach);
            double room = assembly.isEquation[i] ? Math.max(assembly.tolerance[i] - inset, 0) : -inset;
            problem.least[i] = assembly.isEquation[i] ? -room - value : -INF;
            problem.most[i] = room - value;
            double missing = Math.max(problem.least[i], -problem.most[i]);
            distance = Math.max(distance, reach > 0 ? missing / reach : missing > inset ? INF : 0);
        }
        return distance;
    }
}
