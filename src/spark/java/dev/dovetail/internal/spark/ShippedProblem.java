package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Op;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem in a flat form that Spark can serialize: its nodes in order, each after its operands.
 *
 * @param objective the number of the objective's node
 * @param rows the constraints, without their names, which only the driver shows
 */
record ShippedProblem(
        List<Entry> entries,
        int objective,
        boolean maximize,
        List<Row> rows,
        List<Integer> integers,
        double tolerance,
        boolean isRigorous)
        implements Serializable {
    /** A constraint, by the number of its body's node. */
    record Row(int body, boolean isEquation) implements Serializable {}

    /**
     * An operation on entries a, b and c; or else a number; or else a variable between a and b, -1 for no bound; or
     * else pi.
     */
    record Entry(@Nullable Op op, List<BigInteger> fraction, boolean variable, int a, int b, int c)
            implements Serializable {}

    static ShippedProblem of(Problem problem) {
        List<Entry> entries = new ArrayList<>();
        IdentityHashMap<Node, Integer> numbers = new IdentityHashMap<>();
        for (Node.Unknown variable : problem.variables()) {
            int lower = add(variable.bounds.lower, entries, numbers);
            int upper = add(variable.bounds.upper, entries, numbers);
            numbers.put(variable, entries.size());
            entries.add(new Entry(null, List.of(), true, lower, upper, -1));
        }
        add(Dag.inOrder(Dag.roots(problem)), entries, numbers);
        Restrictions restrictions = problem.restrictions();
        List<Row> rows = new ArrayList<>();
        for (Constraint constraint : restrictions.constraints()) {
            rows.add(new Row(numbers.getOrDefault(constraint.body(), -1), constraint.isEquation()));
        }
        return new ShippedProblem(
                entries,
                numbers.getOrDefault(problem.objective(), -1),
                problem.maximize(),
                rows,
                new ArrayList<>(restrictions.integers()),
                restrictions.tolerance(),
                restrictions.isRigorous());
    }

    private static int add(@Nullable Node root, List<Entry> entries, IdentityHashMap<Node, Integer> numbers) {
        add(root == null ? List.of() : Node.inOrder(root), entries, numbers);
        return numbers.getOrDefault(root, -1);
    }

    private static void add(List<Node> order, List<Entry> entries, IdentityHashMap<Node, Integer> numbers) {
        for (Node node : order) {
            if (numbers.putIfAbsent(node, entries.size()) != null) {
                continue;
            }
            if (node instanceof Node.Total) {
                throw new IllegalArgumentException("a fit to a table cannot run on a cluster");
            }
            Rational exact = node.exact();
            entries.add(
                    node instanceof Node.Apply apply
                            ? new Entry(
                                    apply.op,
                                    List.of(),
                                    false,
                                    numbers.getOrDefault(apply.a, -1),
                                    numbers.getOrDefault(apply.b, -1),
                                    numbers.getOrDefault(apply.c, -1))
                            : new Entry(
                                    null,
                                    exact == null ? List.of() : List.of(exact.numerator(), exact.denominator()),
                                    false,
                                    -1,
                                    -1,
                                    -1));
        }
    }

    Problem unpack() {
        List<Node> nodes = new ArrayList<>();
        List<Node.Unknown> variables = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.op != null) {
                nodes.add(Node.apply(entry.op, nodes.get(entry.a), nodes.get(entry.b), nodes.get(entry.c)));
            } else if (entry.variable) {
                Bounds bounds =
                        new Bounds(entry.a < 0 ? null : nodes.get(entry.a), entry.b < 0 ? null : nodes.get(entry.b));
                variables.add(new Node.Unknown("v" + variables.size(), bounds));
                nodes.add(variables.get(variables.size() - 1));
            } else {
                nodes.add(
                        entry.fraction.isEmpty()
                                ? Node.PI
                                : Node.number(Rational.reduced(entry.fraction.get(0), entry.fraction.get(1))));
            }
        }
        List<Constraint> constraints = new ArrayList<>();
        for (Row row : rows) {
            constraints.add(new Constraint("c" + constraints.size(), nodes.get(row.body), row.isEquation));
        }
        return new Problem(variables, nodes.get(objective), maximize)
                .subjectTo(new Restrictions(constraints, integers, tolerance, isRigorous));
    }
}
