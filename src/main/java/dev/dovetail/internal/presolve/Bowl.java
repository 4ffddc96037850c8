package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A small box that holds every minimizer of a convex objective, however wide the domain, with a bound on the minimum.
 *
 * <p>On a box around a point p, Taylor's theorem gives {@code f(p + d) - f(p) = g'd + d'Hd/2}. Let r be the distances
 * to the box's faces. If {@link Squares} shows that to be at least {@code t * sum of (d_i/r_i)^2 - e}, with t above e,
 * then f is above f(p) on every face that lies inside the domain. By convexity it is higher still beyond them. So the
 * minimizers are in the box, where f is at least {@code f(p) - e}.
 *
 * <p>A bound that is no double puts p just outside the domain. Then t must also clear the amount by which a point
 * inside is higher.
 *
 * <p>It assumes that the objective is convex, as is the set on which it has a value.
 */
public record Bowl(double lower, double[] lo, double[] hi) {
    /** The box's reach, as shares of each coordinate. The smaller ones are for an ill-conditioned Hessian. */
    private static final double[] REACHES = {1e-5, 1e-2, 1e-8};

    private static final double LEAST_SCALE = 1e-2;

    /** Null unless the point is near enough to a minimizer at which the objective is smooth and strictly convex. */
    public static @Nullable Bowl around(double[] near, Objective objective, Evaluator evaluator) {
        double[] point = onOuterBounds(near, objective);
        Lanes[] tangent = objective.enclose(point, evaluator);
        double excess = tangent.length == 0 || Arrays.equals(point, near)
                ? 0
                : Math.max(subUp(objective.certify(near, evaluator), tangent[0].lo[0]), 0);
        for (int k = 0; k < REACHES.length && tangent.length > 0; k++) {
            Bowl bowl = new Bowl(-INF, new double[point.length], new double[point.length]);
            for (int i = 0; i < point.length; i++) {
                bowl.lo[i] = Math.max(point[i] - reach(point[i], k), objective.bounds[i].outerLo);
                bowl.hi[i] = Math.min(point[i] + reach(point[i], k), objective.bounds[i].outerHi);
            }
            Squares squares = Squares.over(bowl.lo, bowl.hi, objective, evaluator);
            double fall = squares == null ? INF : bowl.fall(squares, point, tangent, objective, k, 0);
            double rim = 4 * (fall + excess) + Rounding.TINY;
            fall = squares != null && fall < INF ? bowl.fall(squares, point, tangent, objective, k, rim) : INF;
            if (addUp(fall, excess) < rim) {
                return new Bowl(subDown(tangent[0].lo[0], fall), bowl.lo, bowl.hi);
            }
        }
        return null;
    }

    /**
     * Where Newton's method goes from a point; null if the Hessian there is not positive definite. It is only a guess.
     */
    public static double @Nullable [] nextPoint(double[] near, Objective objective, Evaluator evaluator) {
        double[] point = onOuterBounds(near, objective);
        Lanes[] tangent = objective.enclose(point, evaluator);
        Squares squares = tangent.length > 0 ? Squares.over(point, point, objective, evaluator) : null;
        if (squares == null || !(new Bowl(-INF, point, point).fall(squares, point, tangent, objective, 0, 0) < INF)) {
            return null;
        }
        double[] next = squares.lowest();
        // Far from the minimizer the whole step may overshoot.
        double[] trial = new double[next.length];
        for (double share = 1; share > 1e-9; share /= 2) {
            for (int i = 0; i < trial.length; i++) {
                trial[i] = objective.bounds[i].clamp(point[i] + share * next[i]);
            }
            if (objective.certify(trial, evaluator) <= tangent[0].hi[0] + 1e-12 * Math.abs(tangent[0].hi[0])) {
                break;
            }
        }
        return trial;
    }

    private static double reach(double x, int k) {
        return REACHES[k] * Math.max(Math.abs(x), LEAST_SCALE);
    }

    private static double[] onOuterBounds(double[] near, Objective objective) {
        double[] point = near.clone();
        for (int i = 0; i < point.length; i++) {
            Bounds bounds = objective.bounds[i];
            point[i] = point[i] <= bounds.innerLo
                    ? bounds.outerLo
                    : point[i] >= bounds.innerHi ? bounds.outerHi : point[i];
        }
        return point;
    }

    /**
     * The e for a given t. A coordinate that rises away from its bound has {@code g d >= |g| d^2 / R}, where R is at
     * least its range in the box, so its slope counts as curvature. The faces are between half the reach and twice the
     * reach away.
     */
    private double fall(Squares squares, double[] point, Lanes[] tangent, Objective objective, int k, double rim) {
        squares.start();
        for (int i = 0; i < point.length; i++) {
            double gLo = tangent[i + 1].lo[0];
            double gHi = tangent[i + 1].hi[0];
            double reach = reach(point[i], k);
            double bend = -divUp(divUp(8 * rim, reach), reach);
            if (point[i] == objective.bounds[i].outerLo
                    ? gLo >= 0
                    : point[i] == objective.bounds[i].outerHi && gHi <= 0) {
                squares.add(i, addDown(bend, divDown(Enclosure.mignitude(gLo, gHi), reach)), 0, 0);
            } else {
                squares.add(i, bend, gLo, gHi);
            }
        }
        return squares.fall();
    }
}
