package dev.dovetail.internal.upper;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Stop;
import java.util.Arrays;

/**
 * Bounded local search: limited-memory BFGS on the coordinates that are not pressed against a bound, with a projected
 * line search. The first guess at the inverse Hessian is a diagonal learnt from the steps, which undoes bad scaling.
 */
final class QuasiNewton {
    private static final int LINE_SEARCH_STEPS = 25;

    private final Objective objective;
    private Landscape landscape;
    private final Stop stop;
    private final int n;
    private final double[][] steps;
    private final double[][] changes;
    private final double[] curvature;
    private final double[] weights;
    private final double[] diagonal;
    private final double[] moved;
    private final double[] changed;
    private final double[] direction;
    private final boolean[] held;
    private double[] x;
    private double[] gradient;
    private double[] trial;
    private double[] trialGradient;
    private double value;
    private int stored;
    private int evaluations;

    QuasiNewton(Objective objective, Stop stop) {
        this.objective = objective;
        landscape = objective;
        this.stop = stop;
        n = objective.bounds.length;
        int memory = n > 60 ? 8 : Math.min(2 * n + 1, 30);
        steps = new double[memory][n];
        changes = new double[memory][n];
        curvature = new double[memory];
        weights = new double[memory];
        diagonal = new double[n];
        moved = new double[n];
        changed = new double[n];
        direction = new double[n];
        held = new boolean[n];
        x = new double[n];
        gradient = new double[n];
        trial = new double[n];
        trialGradient = new double[n];
    }

    /** The estimated value at the point that the last search reached. */
    double value() {
        return value;
    }

    /**
     * Moves {@code point} downhill, and returns the number of evaluations that it took.
     *
     * @param rival a value to beat: a search that has slowed down far above it is given up
     */
    int descend(Landscape on, double[] point, int budget, double rival) {
        landscape = on;
        System.arraycopy(point, 0, x, 0, n);
        evaluations = 1;
        stored = 0;
        value = landscape.estimate(x, gradient);
        int slow = 0;
        while (Double.isFinite(value) && evaluations < budget && slow < 3 + Math.min(n, 7) && !stop.isDue()) {
            double before = value;
            if (!(aim() && search())) {
                if (stored == 0) {
                    break;
                }
                stored = 0;
            }
            double gain = before - value;
            slow = gain > 1e-15 * Math.abs(value) + 1e-30 && gain > 1e-4 * (value - rival) ? 0 : slow + 1;
        }
        System.arraycopy(x, 0, point, 0, n);
        return evaluations;
    }

    /** The two-loop recursion. False if no direction leads down. */
    private boolean aim() {
        for (int i = 0; i < n; i++) {
            Bounds bounds = objective.bounds[i];
            held[i] = gradient[i] > 0 ? x[i] <= bounds.innerLo : gradient[i] < 0 && x[i] >= bounds.innerHi;
            direction[i] = held[i] ? 0 : -gradient[i];
        }
        int first = Math.max(0, stored - steps.length);
        for (int k = stored - 1; k >= first; k--) {
            int slot = k % steps.length;
            curvature[slot] = dot(steps[slot], changes[slot]);
            weights[slot] = curvature[slot] > 0 ? dot(steps[slot], direction) / curvature[slot] : 0;
            add(-weights[slot], changes[slot]);
        }
        scale(first);
        for (int k = first; k < stored; k++) {
            int slot = k % steps.length;
            if (curvature[slot] > 0) {
                add(weights[slot] - dot(changes[slot], direction) / curvature[slot], steps[slot]);
            }
        }
        return dot(direction, gradient) < 0;
    }

    private void scale(int first) {
        int last = (stored + steps.length - 1) % steps.length;
        boolean learnt = stored > 0 && curvature[last] > 0;
        Arrays.fill(moved, 0);
        Arrays.fill(changed, 0);
        for (int k = first; k < stored; k++) {
            int slot = k % steps.length;
            if (curvature[slot] > 0) {
                addSquares(steps[slot], curvature[slot], moved);
                addSquares(changes[slot], curvature[slot], changed);
            }
        }
        double size = 0;
        for (int i = 0; i < n; i++) {
            double reach = objective.scale(i, x[i]);
            diagonal[i] =
                    !learnt ? reach * reach : moved[i] > 0 && changed[i] > 0 ? Math.sqrt(moved[i] / changed[i]) : 0;
            size = learnt
                    ? size + (held[i] ? 0 : diagonal[i] * changes[last][i] * changes[last][i])
                    : Math.max(size, Math.abs(direction[i]) * reach);
        }
        double factor = learnt ? curvature[last] / size : 0.1 / size;
        double plain = learnt ? curvature[last] / dot(changes[last], changes[last]) : 0;
        for (int i = 0; i < n; i++) {
            direction[i] *= diagonal[i] > 0 && size > 0 ? factor * diagonal[i] : plain;
        }
    }

    private static void addSquares(double[] vector, double divisor, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += vector[i] * vector[i] / divisor;
        }
    }

    /** Backtracks until the value falls enough, then goes further for as long as the slope stays steep. */
    private boolean search() {
        double slope = dot(direction, gradient);
        double length = 1;
        double found = probe(length);
        for (int k = 0; !(found < value && found <= value + 1e-4 * slopeOfStep()); k++) {
            if (k == LINE_SEARCH_STEPS || -length * slope < 1e-16 * Math.abs(value) + 1e-30) {
                return false;
            }
            double parabola = -0.5 * slope * length / (found - value - slope * length);
            length *= parabola > 0.05 ? Math.min(parabola, 0.5) : 0.05;
            found = probe(length);
        }
        for (int k = 0; length >= 1 && k < LINE_SEARCH_STEPS && dot(direction, trialGradient) < 0.9 * slope; k++) {
            double further = probe(4 * length);
            if (!(further < found)) {
                probe(length);
                break;
            }
            length *= 4;
            found = further;
        }
        accept(found);
        return true;
    }

    private double probe(double length) {
        for (int i = 0; i < n; i++) {
            trial[i] = x[i] + length * direction[i];
        }
        objective.clamp(trial);
        evaluations++;
        return landscape.estimate(trial, trialGradient);
    }

    private double slopeOfStep() {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += gradient[i] * (trial[i] - x[i]);
        }
        return sum;
    }

    private void accept(double found) {
        int slot = stored++ % steps.length;
        for (int i = 0; i < n; i++) {
            steps[slot][i] = trial[i] - x[i];
            changes[slot][i] = trialGradient[i] - gradient[i];
        }
        double[] swap = x;
        x = trial;
        trial = swap;
        swap = gradient;
        gradient = trialGradient;
        trialGradient = swap;
        value = found;
    }

    /** Over the free coordinates, as is {@link #add}. */
    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += held[i] ? 0 : a[i] * b[i];
        }
        return sum;
    }

    private void add(double factor, double[] vector) {
        for (int i = 0; i < n; i++) {
            direction[i] += held[i] ? 0 : factor * vector[i];
        }
    }
}
