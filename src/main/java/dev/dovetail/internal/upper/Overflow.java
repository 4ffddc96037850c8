package dev.dovetail.internal.upper;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Stop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point at which the objective is proved to lie below every double. Plain intervals seldom show that: an
 * overflow is only known to exceed the largest double, so half of it, or one less, seems to be in range again.
 */
public final class Overflow {
    /** The most operations to evaluate. */
    private static final long BUDGET = 2_000_000;

    private static final Scaled LEAST_DOUBLE = Scaled.of(-Double.MAX_VALUE, -Double.MAX_VALUE, 0);

    private final Problem problem;
    private final List<Node> order;
    private final Map<Node, Integer> numbers = new HashMap<>();

    private Overflow(Problem problem) {
        this.problem = problem;
        order = Dag.inOrder(problem.objective());
        for (Node.Unknown variable : problem.variables()) {
            numbers.put(variable, numbers.size());
        }
    }

    /** Moves one coordinate of the start at a time. Null if that leads to no such point. */
    public static double @Nullable [] witness(Problem problem, double[] start, Stop stop) {
        Overflow overflow = new Overflow(problem);
        double[] point = start.clone();
        Scaled best = overflow.value(point);
        long work = 0;
        for (int v = 0; best != null && !best.isBelow(LEAST_DOUBLE); v++) {
            if (v == point.length || work > BUDGET || stop.isDue()) {
                return null;
            }
            for (double trial : trials(point[v], problem.bounds(v))) {
                double before = point[v];
                point[v] = problem.bounds(v).clamp(trial) + 0.0;
                Scaled value = overflow.value(point);
                if (value != null && value.isBelow(best)) {
                    best = value;
                } else {
                    point[v] = before;
                }
                work += overflow.order.size();
            }
        }
        return best == null ? null : point;
    }

    /** Values grow toward the ends of a range, and toward a pole at one of them or at 0. */
    private static double[] trials(double x, Bounds bounds) {
        return new double[] {
            1.01 * x,
            0.99 * x,
            2 * x,
            x / 2,
            1e3 * x,
            x / 1e3,
            bounds.innerLo,
            bounds.innerHi,
            Math.nextUp(bounds.innerLo),
            Math.nextDown(bounds.innerHi),
            Math.copySign(Double.MIN_VALUE, x)
        };
    }

    /** The objective as it is minimized; null unless it is proved to have a value at the point. */
    private @Nullable Scaled value(double[] point) {
        Map<Node, Enclosure> plain = Dag.enclose(problem.objective(), variable -> {
            Bounds bounds = variable.bounds;
            double x = point[Objects.requireNonNull(numbers.get(variable))];
            return Enclosure.of(
                    bounds.isFixed() ? bounds.outerLo : x, bounds.isFixed() ? bounds.outerHi : x, Regularity.SMOOTH);
        });
        if (!Regularity.isDefined(Objects.requireNonNull(plain.get(problem.objective())).regularity)) {
            return null;
        }
        Map<Node, Scaled> values = new HashMap<>();
        for (Node node : order) {
            Enclosure range = Objects.requireNonNull(plain.get(node));
            Scaled value = Scaled.of(range.lo, range.hi, 0);
            if (node instanceof Node.Apply apply && apply.op == Op.CHI) {
                Enclosure condition = Objects.requireNonNull(plain.get(apply.a));
                value = condition.hi <= 0 ? values.get(apply.b) : condition.lo > 0 ? values.get(apply.c) : value;
            } else if (node instanceof Node.Apply apply) {
                value = Scaled.apply(
                        apply.op,
                        Objects.requireNonNull(values.get(apply.a)),
                        Objects.requireNonNull(values.get(apply.b)));
            }
            values.put(node, value);
        }
        Scaled value = Objects.requireNonNull(values.get(problem.objective()));
        return problem.maximize() ? Scaled.apply(Op.NEG, value, value) : value;
    }
}
