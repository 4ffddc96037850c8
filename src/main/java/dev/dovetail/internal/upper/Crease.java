package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.Echelon;
import dev.dovetail.internal.tape.Estimator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The objective along some of its kinks, where it is smooth. Each of them is held as an equation, by moving one
 * variable with Newton's method. At a cusp a point 1e-9 away is worse by 3e-5, so nothing less than landing on it will
 * do.
 */
final class Crease implements Landscape {
    private static final int NEWTON_STEPS = 8;

    /**
     * A kink is hit when it is nearer than so many roundings of its terms. An edge is aimed at from that far inside.
     */
    private static final double ROUNDINGS = 2;

    /** One kink of one subfunction, and the variable that follows it. */
    private record Held(int subfunction, int kink, boolean isEdge, int pivot) {}

    private final Objective objective;
    private final Estimator estimator = new Estimator();
    private final List<Held> held = new ArrayList<>();

    // The kink last read.
    private double miss;
    private double noise;
    private double[] slopes = new double[0];

    /** Holds the kinks that a move by the given share of each variable's scale could reach from a point. */
    Crease(Objective objective, double[] x, double reach) {
        this.objective = objective;
        Echelon equations = new Echelon();
        for (int s = objective.kernels.size() - 1; s >= 0; s--) {
            Kernel kernel = objective.kernels.get(s);
            Tape tape = objective.subfunctions.get(s).term().regularity == Regularity.SMOOTH
                    ? null
                    : kernel.extra(Kernel.Extra.KINKS);
            if (tape != null) {
                holdNear(s, tape, x, reach, equations);
            }
        }
    }

    private void holdNear(int s, Tape tape, double[] x, double reach, Echelon equations) {
        int[] where = objective.subfunctions.get(s).variables();
        estimator.run(tape, x, where);
        double[] distances = new double[tape.outputCount() / (where.length + 1)];
        for (int k = 0; k < distances.length; k++) {
            read(tape, k, x, where);
            double speed = 0;
            for (int j = 0; j < where.length; j++) {
                speed += Math.abs(slopes[j]) * objective.scale(where[j], x[where[j]]);
            }
            distances[k] = Math.abs(miss) / speed;
        }
        for (int k = takeNearest(distances, reach); k >= 0; k = takeNearest(distances, reach)) {
            read(tape, k, x, where);
            int pivot = equations.add(
                    where, slopes, 0, i -> x[i] > objective.bounds[i].innerLo && x[i] < objective.bounds[i].innerHi);
            if (pivot >= 0) {
                held.add(new Held(s, k, objective.kernels.get(s).isEdge(k), pivot));
            }
        }
    }

    /** -1 if none is left within reach. */
    private static int takeNearest(double[] distances, double reach) {
        int nearest = -1;
        for (int k = 0; k < distances.length; k++) {
            nearest = distances[k] <= (nearest < 0 ? reach : distances[nearest]) ? k : nearest;
        }
        if (nearest >= 0) {
            distances[nearest] = INF;
        }
        return nearest;
    }

    private void read(Tape tape, int kink, double[] x, int[] where) {
        int count = tape.outputCount() / (where.length + 1);
        slopes = slopes.length == where.length ? slopes : new double[where.length];
        miss = estimator.output(tape, kink);
        noise = Double.MIN_NORMAL;
        for (int j = 0; j < where.length; j++) {
            slopes[j] = estimator.output(tape, (j + 1) * count + kink);
            noise += ROUNDINGS * Rounding.ULP * Math.abs(slopes[j] * x[where[j]]);
        }
    }

    /** How many kinks it holds. */
    int size() {
        return held.size();
    }

    @Override
    public double estimate(double[] x, double[] gradient) {
        for (int step = 0; ; step++) {
            Echelon equations = new Echelon();
            double snap = 0;
            boolean landed = true;
            int last = -1;
            for (Held one : held) {
                Tape tape = Objects.requireNonNull(
                        objective.kernels.get(one.subfunction).extra(Kernel.Extra.KINKS));
                int[] where = objective.subfunctions.get(one.subfunction).variables();
                if (one.subfunction != last) {
                    estimator.run(tape, x, where);
                }
                last = one.subfunction;
                read(tape, one.kink, x, where);
                double wanted = one.isEdge ? 2 * noise - miss : -miss;
                landed &= Math.abs(wanted) <= (step < 2 ? 0.25 * noise : noise);
                snap = Math.max(snap, 16 * noise + 1e-15);
                equations.add(where, slopes, wanted, i -> i == one.pivot);
            }
            if (landed || step == NEWTON_STEPS) {
                double value = objective.estimate(x, gradient, snap);
                equations.reduce(gradient);
                return value;
            }
            Arrays.fill(gradient, 0);
            equations.solve(gradient);
            for (Held one : held) {
                x[one.pivot] += gradient[one.pivot];
            }
            objective.clamp(x);
        }
    }
}
