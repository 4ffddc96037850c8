package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Walks over formulas, many at once, so that a part that a thousand constraints share is visited only once. */
public final class Dag {
    private Dag() {}

    /** The objective, and then each constraint's body. */
    public static List<Node> roots(Problem problem) {
        List<Node> roots = new ArrayList<>(List.of(problem.objective()));
        for (Constraint constraint : problem.restrictions().constraints()) {
            roots.add(constraint.body());
        }
        return roots;
    }

    /** The problem with each of its {@link #roots} replaced that the map has. */
    static Problem over(Problem problem, Map<Node, Node> replacements) {
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint old : problem.restrictions().constraints()) {
            constraints.add(
                    new Constraint(old.name(), replacements.getOrDefault(old.body(), old.body()), old.isEquation()));
        }
        return new Problem(
                problem.variables(),
                replacements.getOrDefault(problem.objective(), problem.objective()),
                problem.maximize(),
                problem.defined(),
                problem.restrictions().with(constraints));
    }

    /**
     * The formula with some nodes replaced. The map gains every node that changes with them.
     *
     * @throws IllegalArgumentException as {@link Node#power} does
     */
    public static Node substitute(Node root, Map<Node, Node> replacements) {
        for (Node node : inOrder(root)) {
            if (node instanceof Node.Apply apply
                    && !replacements.containsKey(node)
                    && apply.reads(replacements.keySet())) {
                replacements.put(node, apply.over(replacements));
            }
        }
        return replacements.getOrDefault(root, root);
    }

    /** The nodes under a root, each once, every node after its operands. */
    public static List<Node> inOrder(Node root) {
        return inOrder(List.of(root));
    }

    /** The nodes under any of the roots, each once, every node after its operands. */
    public static List<Node> inOrder(List<Node> roots) {
        List<Node> order = new ArrayList<>();
        Set<Node> done = new HashSet<>();
        Deque<Node> stack = new ArrayDeque<>();
        roots.forEach(stack::add);
        while (!stack.isEmpty()) {
            Node node = stack.element();
            if (node instanceof Node.Apply apply
                    && !(done.contains(apply.a) && done.contains(apply.b) && done.contains(apply.c))) {
                stack.push(!done.contains(apply.a) ? apply.a : !done.contains(apply.b) ? apply.b : apply.c);
            } else if (done.add(stack.pop())) {
                order.add(node);
            }
        }
        return order;
    }

    /** Encloses each node of an {@link #inOrder} over the variables' whole ranges. */
    static Map<Node, Enclosure> enclose(List<Node> order) {
        return enclose(order, v -> Enclosure.of(v.bounds.outerLo, v.bounds.outerHi, Regularity.SMOOTH));
    }

    /** Encloses every node under a root. {@code ranges} gives each variable's, with its regularity. */
    public static Map<Node, Enclosure> enclose(Node root, Function<Node.Unknown, Enclosure> ranges) {
        return enclose(inOrder(root), ranges);
    }

    /** Encloses each node of an {@link #inOrder}, given the variables' ranges. */
    public static Map<Node, Enclosure> enclose(List<Node> order, Function<Node.Unknown, Enclosure> ranges) {
        Map<Node, Enclosure> values = new HashMap<>();
        for (Node node : order) {
            if (node instanceof Node.Apply apply && node.constant() == null) {
                values.put(
                        node,
                        ScalarOps.compose(
                                apply.op,
                                Objects.requireNonNull(values.get(apply.a)),
                                Objects.requireNonNull(values.get(apply.b)),
                                Objects.requireNonNull(values.get(apply.c))));
            } else if (node instanceof Node.Total) {
                values.put(node, Enclosure.of(0, Rounding.INF, Regularity.PARTIAL));
            } else {
                values.put(node, node instanceof Node.Unknown variable ? ranges.apply(variable) : node.constant());
            }
        }
        return values;
    }
}
