package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Evaluator;
import java.util.ArrayList;
import java.util.List;

/**
 * Slides each coordinate downhill to the edge of the objective's domain, if that is near. A minimum often lies on the
 * edge of a square root's domain, where a point must be within 1e-12 for a value within 1e-6, and smooth methods stall.
 */
final class EdgeSeeker {
    /** How far to look, as a share of the variable's scale. */
    private static final double REACH = 0.02;

    private static final int BISECTIONS = 60;

    /** If the objective has risen after so many of those, the edge is a wall, and of no interest. */
    private static final int TRIAL = 4;

    private final Objective objective;

    /** For each variable, the subfunctions that hold it and are not defined everywhere; and all that hold it. */
    private final List<List<Integer>> partial = new ArrayList<>();

    private final List<List<Integer>> holders = new ArrayList<>();

    EdgeSeeker(Objective objective) {
        this.objective = objective;
        for (int i = 0; i < objective.bounds.length; i++) {
            partial.add(new ArrayList<>(0));
            holders.add(new ArrayList<>(2));
        }
        for (int s = 0; s < objective.subfunctions.size(); s++) {
            Subfunction subfunction = objective.subfunctions.get(s);
            for (int i : subfunction.variables()) {
                holders.get(i).add(s);
                if (!subfunction.term().isDefined()) {
                    partial.get(i).add(s);
                }
            }
        }
    }

    /**
     * Moves a point, perhaps from just outside the domain, and returns the evaluations of subfunctions that it took.
     */
    long slide(double[] x, Evaluator evaluator, Stop stop) {
        long work = 0;
        for (int i = 0; i < x.length && !stop.isDue(); i++) {
            Bounds bounds = objective.bounds[i];
            double reach = REACH * objective.scale(i, x[i]);
            for (int way = -1; way <= 1 && !partial.get(i).isEmpty(); way += 2) {
                double far = bounds.clamp(x[i] + way * reach);
                work += looksDefined(x, i, far) ? 2L * partial.get(i).size() : slide(x, i, far, evaluator);
            }
        }
        return work;
    }

    /** Whether plain doubles, which are far cheaper than intervals, give a value both here and there. */
    private boolean looksDefined(double[] x, int i, double far) {
        double start = x[i];
        double here = value(x, i);
        x[i] = far;
        double there = value(x, i);
        x[i] = start;
        return Double.isFinite(here + there);
    }

    private long slide(double[] x, int i, double far, Evaluator evaluator) {
        double start = x[i];
        boolean startsInside = isDefined(x, i, start, evaluator);
        double before = startsInside ? value(x, i) : INF;
        boolean crosses = startsInside != isDefined(x, i, far, evaluator);
        double inside = startsInside ? start : far;
        double outside = startsInside ? far : start;
        boolean downhill = true;
        for (int step = 0; crosses && downhill && step < BISECTIONS; step++) {
            double middle = Enclosure.middle(Math.min(inside, outside), Math.max(inside, outside));
            boolean defined = isDefined(x, i, middle, evaluator);
            inside = defined ? middle : inside;
            outside = defined ? outside : middle;
            if (step == TRIAL) {
                x[i] = inside;
                downhill = !startsInside || value(x, i) <= before;
            }
        }
        x[i] = inside;
        x[i] = crosses && value(x, i) < before ? inside : start;
        return (crosses ? BISECTIONS + 2L : 2L) * partial.get(i).size();
    }

    private boolean isDefined(double[] x, int i, double at, Evaluator evaluator) {
        x[i] = at;
        boolean defined = true;
        for (int s : partial.get(i)) {
            defined = defined && objective.isDefined(s, x, evaluator);
        }
        return defined;
    }

    private double value(double[] x, int i) {
        double sum = 0;
        for (int s : holders.get(i)) {
            sum += objective.estimate(s, x);
        }
        return sum;
    }
}
