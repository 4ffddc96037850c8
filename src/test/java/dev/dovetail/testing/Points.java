package dev.dovetail.testing;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Regularity;
import java.util.Random;

/**
 * Judges points by the model as written, in scalar intervals. It is far quicker than {@link Exact}, and shares no
 * rewriting, tape or rule with the search.
 */
public final class Points {
    private Points() {}

    /** Null unless the formula is proved to have a value there. */
    public static Enclosure value(Problem problem, Node formula, double[] x) {
        Enclosure value = Dag.enclose(formula, variable -> {
                    double at = x[problem.variables().indexOf(variable)];
                    return Enclosure.of(at, at, Regularity.SMOOTH);
                })
                .get(formula);
        return Regularity.isDefined(value.regularity) ? value : null;
    }

    /** An upper bound on what is minimized; infinite unless the point is proved to be feasible. */
    public static double cost(Problem problem, double[] x) {
        for (int v = 0; v < x.length; v++) {
            if (!(problem.bounds(v).innerLo <= x[v] && x[v] <= problem.bounds(v).innerHi)
                    || (problem.restrictions().integers().contains(v) && Math.rint(x[v]) != x[v])) {
                return INF;
            }
        }
        double room = problem.restrictions().innerTolerance();
        for (Constraint constraint : problem.restrictions().constraints()) {
            Enclosure body = value(problem, constraint.body(), x);
            if (body == null || (constraint.isEquation() ? Math.max(body.hi, -body.lo) > room : body.hi > 0)) {
                return INF;
            }
        }
        Enclosure value = value(problem, problem.objective(), x);
        return value == null ? INF : problem.maximize() ? -value.lo : value.hi;
    }

    /** A number in a finite range: often an end, or a multiple of a quarter, where the kinks and jumps are. */
    public static double within(Random random, double lo, double hi) {
        double any = lo + (hi - lo) * random.nextDouble();
        double wanted = switch (random.nextInt(5)) {
            case 0 -> lo;
            case 1 -> hi;
            case 2 -> Math.rint(4 * any) / 4;
            default -> any;
        };
        return Math.min(Math.max(wanted, lo), hi) + 0.0;
    }
}
