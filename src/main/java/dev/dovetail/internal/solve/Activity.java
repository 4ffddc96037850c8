package dev.dovetail.internal.solve;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Regularity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Says which constraints hold a point in. This describes the point, and proves nothing. */
public final class Activity {
    private static final double NEAR = 1e-6;

    private Activity() {}

    /**
     * The numbers of the equations, and of each inequality whose body reaches 0 when every real variable may move by a
     * millionth of its size. That scales with the body's terms, and still serves where they all vanish.
     */
    public static List<Integer> at(Problem problem, double[] point) {
        Set<Integer> integers = new HashSet<>(problem.restrictions().integers());
        Map<Node, Enclosure> around = new HashMap<>();
        for (int v = 0; v < point.length; v++) {
            Bounds range = problem.bounds(v);
            double size = Math.max(Math.abs(point[v]), Math.min(1, range.outerHi - range.outerLo));
            double reach = integers.contains(v) ? 0 : NEAR * size;
            around.put(problem.variables().get(v), Enclosure.of(point[v] - reach, point[v] + reach, Regularity.SMOOTH));
        }
        List<Constraint> constraints = problem.restrictions().constraints();
        List<Node> bodies = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (!constraint.isEquation()) {
                bodies.add(constraint.body());
            }
        }
        Map<Node, Enclosure> values =
                Dag.enclose(Dag.inOrder(bodies), variable -> Objects.requireNonNull(around.get(variable)));
        List<Integer> active = new ArrayList<>();
        for (int c = 0; c < constraints.size(); c++) {
            Constraint constraint = constraints.get(c);
            if (constraint.isEquation() || Objects.requireNonNull(values.get(constraint.body())).hi >= 0) {
                active.add(c);
            }
        }
        return active;
    }
}
