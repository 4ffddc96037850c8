package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.FractionTable;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Op;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A problem in a flat form that is quick to serialize: its nodes in order, each after its operands.
 *
 * @param entries four numbers for each node. They are an operation's ordinal and its operands' nodes; or
 *     {@link #NUMBER} and which of the fractions; or {@link #VARIABLE} and the nodes of its bounds, -1 for none; or
 *     {@link #PI}
 * @param objective the number of the objective's node
 * @param rows the constraints, without their names, which only the driver shows
 */
record ShippedProblem(
        int[] entries,
        FractionTable fractions,
        int objective,
        boolean maximize,
        List<Row> rows,
        List<Integer> integers,
        double tolerance,
        boolean isRigorous)
        implements Serializable {
    private static final List<Op> OPS = List.of(Op.values());
    private static final int ENTRY = 4;
    private static final int NUMBER = -1;
    private static final int VARIABLE = -2;
    private static final int PI = -3;

    /** A constraint, by the number of its body's node. */
    record Row(int body, boolean isEquation) implements Serializable {}

    static ShippedProblem of(Problem problem) {
        Packer packer = new Packer();
        for (Node.Unknown variable : problem.variables()) {
            packer.enter(variable, VARIABLE, packer.add(variable.bounds.lower), packer.add(variable.bounds.upper), -1);
        }
        Dag.inOrder(Dag.roots(problem)).forEach(packer::addOne);
        Restrictions restrictions = problem.restrictions();
        List<Row> rows = new ArrayList<>();
        for (Constraint constraint : restrictions.constraints()) {
            rows.add(new Row(packer.number(constraint.body()), constraint.isEquation()));
        }
        return new ShippedProblem(
                packer.entries.toIntArray(),
                packer.fractions,
                packer.number(problem.objective()),
                problem.maximize(),
                rows,
                new ArrayList<>(restrictions.integers()),
                restrictions.tolerance(),
                restrictions.isRigorous());
    }

    private static final class Packer {
        final IntArrayList entries = new IntArrayList();
        final FractionTable fractions = new FractionTable();
        private final Map<Node, Integer> numbers = new HashMap<>();

        /** Enters a formula, and returns the number of its node; -1 for none. */
        int add(@Nullable Node root) {
            if (root == null) {
                return -1;
            }
            Dag.inOrder(root).forEach(this::addOne);
            return number(root);
        }

        void addOne(Node node) {
            if (numbers.containsKey(node)) {
                return;
            }
            Rational exact = node.exact();
            if (node instanceof Node.Apply apply) {
                enter(node, apply.op.ordinal(), number(apply.a), number(apply.b), number(apply.c));
            } else if (exact != null) {
                enter(node, NUMBER, fractions.place(exact), -1, -1);
            } else if (node instanceof Node.Pi) {
                enter(node, PI, -1, -1, -1);
            } else {
                throw new IllegalArgumentException("a fit to a table cannot run on a cluster");
            }
        }

        void enter(Node node, int kind, int a, int b, int c) {
            numbers.put(node, entries.size() / ENTRY);
            entries.addInt(kind);
            entries.addInt(a);
            entries.addInt(b);
            entries.addInt(c);
        }

        int number(Node node) {
            return Objects.requireNonNull(numbers.get(node));
        }
    }

    Problem unpack() {
        List<Node> nodes = new ArrayList<>();
        List<Node.Unknown> variables = new ArrayList<>();
        List<Rational> numbers = fractions.unpack();
        for (int at = 0; at < entries.length; at += ENTRY) {
            nodes.add(node(at, numbers, nodes, variables));
        }
        List<Constraint> constraints = new ArrayList<>();
        for (Row row : rows) {
            constraints.add(new Constraint("c" + constraints.size(), nodes.get(row.body), row.isEquation));
        }
        return new Problem(variables, nodes.get(objective), maximize)
                .subjectTo(new Restrictions(constraints, integers, tolerance, isRigorous));
    }

    private Node node(int at, List<Rational> numbers, List<Node> nodes, List<Node.Unknown> variables) {
        int a = entries[at + 1];
        int b = entries[at + 2];
        return switch (entries[at]) {
            case PI -> Node.PI;
            case NUMBER -> Node.number(numbers.get(a));
            case VARIABLE -> {
                Bounds bounds = new Bounds(a < 0 ? null : nodes.get(a), b < 0 ? null : nodes.get(b));
                variables.add(new Node.Unknown("v" + variables.size(), bounds));
                yield variables.get(variables.size() - 1);
            }
            default -> Node.apply(OPS.get(entries[at]), nodes.get(a), nodes.get(b), nodes.get(entries[at + 3]));
        };
    }
}
