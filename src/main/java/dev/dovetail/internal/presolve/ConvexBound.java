package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Objective;

/**
 * A convex function lies above its tangent plane at any point, so the least value of that plane over the domain is a
 * lower bound. At a minimizer it is the minimum. At a kink the gradient's enclosure holds a subgradient, which serves
 * as well.
 */
public final class ConvexBound {
    private ConvexBound() {}

    /** The objective must be convex, as must the set on which it has a value. The point need not be a minimizer. */
    public static double at(double[] point, Objective objective, Evaluator evaluator) {
        Lanes[] tangent = objective.enclose(point, evaluator);
        if (tangent.length == 0) {
            return -INF;
        }
        double bound = tangent[0].lo[0];
        Enclosure change = new Enclosure();
        for (int i = 0; i < point.length; i++) {
            double back = subDown(objective.bounds[i].outerLo, point[i]);
            double forth = subUp(objective.bounds[i].outerHi, point[i]);
            Arithmetic.mul(tangent[i + 1].lo[0], tangent[i + 1].hi[0], back, forth, change);
            bound = addDown(bound, change.lo);
        }
        return bound;
    }
}
