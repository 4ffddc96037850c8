package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A formula as it was written, evaluated in plain doubles, for pictures. Safe for any thread. */
public final class Sketch implements ToDoubleFunction<double[]> {
    private final int variables;
    private final List<Node> order;

    /**
     * For each node: its operands' places in the order, or its variable's number; and its value if that is constant.
     */
    private final int[][] operands;

    private final double[] constants;

    /** @throws IllegalArgumentException if the formula has a variable that is not among these */
    public Sketch(Node root, List<Node.Unknown> all) {
        variables = all.size();
        order = Dag.inOrder(root);
        Map<Node, Integer> numbers = new HashMap<>();
        all.forEach(variable -> numbers.put(variable, numbers.size()));
        Map<Node, Integer> places = new HashMap<>();
        operands = new int[order.size()][0];
        constants = new double[order.size()];
        for (Node node : order) {
            int k = places.size();
            places.put(node, k);
            Enclosure value = node.constant();
            constants[k] = value == null || value.isEmpty() ? Double.NaN : Enclosure.middle(value.lo, value.hi);
            if (node instanceof Node.Unknown variable) {
                Integer number = numbers.get(variable);
                if (number == null) {
                    throw new IllegalArgumentException("the variable " + variable.name + " is not in this model");
                }
                operands[k] = new int[] {number};
            } else if (node instanceof Node.Apply apply && value == null) {
                operands[k] = Stream.of(apply.a, apply.b, apply.c)
                        .mapToInt(operand -> Objects.requireNonNull(places.get(operand)))
                        .toArray();
            }
        }
    }

    @Override
    public double applyAsDouble(double[] point) {
        if (point.length != variables) {
            throw new IllegalArgumentException("expected " + variables + " values, one for each variable");
        }
        double[] values = constants.clone();
        for (int k = 0; k < values.length; k++) {
            int[] at = operands[k];
            if (at.length == 1) {
                values[k] = point[at[0]];
            } else if (at.length > 0) {
                Op op = ((Node.Apply) order.get(k)).op;
                values[k] = op == Op.CHI
                        ? Choices.estimate(values[at[0]], values[at[1]], values[at[2]])
                        : ScalarOps.estimate(op, values[at[0]], values[at[1]]);
            }
        }
        return values[values.length - 1];
    }
}
