package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Makes a variable whose range is one number count as that constant in an exponent, so that {@code x^y} with y in [3,
 * 3] takes a negative x.
 *
 * <p>A power is rewritten only where that can matter. Every other model then keeps the fingerprint that its checkpoints
 * store, while a model that has gained points gets a new one, and bounds that were found without them are not believed.
 */
public final class FixedExponents {
    private FixedExponents() {}

    /**
     * The formula with its fixed exponents put in.
     *
     * @throws IllegalArgumentException as {@link Node#power} does
     */
    public static Node resolve(List<Node.Unknown> variables, Node root) {
        Map<Node, Node> constants = fixed(variables);
        return constants.isEmpty() ? root : rewrite(List.of(root), constants).getOrDefault(root, root);
    }

    /**
     * The same for the objective and every constraint. {@link IntegerExponents} then take any base too.
     *
     * @throws IllegalArgumentException as {@link Node#power} does
     */
    public static Problem resolve(Problem problem) {
        Map<Node, Node> constants = fixed(problem.variables());
        Problem resolved = constants.isEmpty() ? problem : Dag.over(problem, rewrite(Dag.roots(problem), constants));
        return problem.restrictions().integers().isEmpty() ? resolved : IntegerExponents.resolve(resolved);
    }

    private static Map<Node, Node> fixed(List<Node.Unknown> variables) {
        Map<Node, Node> constants = new HashMap<>();
        for (Node.Unknown variable : variables) {
            Node only = variable.bounds.only();
            if (only != null) {
                constants.put(variable, only);
            }
        }
        return constants;
    }

    /**
     * What stands for each node that changes.
     *
     * @param constants the value of each node that is found to depend on fixed variables alone
     */
    private static Map<Node, Node> rewrite(List<Node> roots, Map<Node, Node> constants) {
        Map<Node, Node> rewritten = new HashMap<>();
        Map<Node, Enclosure> ranges = Map.of();
        List<Node> order = Dag.inOrder(roots);
        for (Node node : order) {
            if (!(node instanceof Node.Apply apply)) {
                continue;
            }
            Node exponent = apply.op == Op.POW ? constants.get(apply.b) : null;
            if (exponent != null && ranges.isEmpty()) {
                ranges = Dag.enclose(order);
            }
            // The ranges are those of the formula as written, so they say nothing of a base that has been rewritten.
            if (exponent != null
                    && (rewritten.containsKey(apply.a)
                            || matters(Objects.requireNonNull(ranges.get(apply.a)), exponent))) {
                Node power = Node.power(rewritten.getOrDefault(apply.a, apply.a), exponent);
                if (rewritten.containsKey(apply.a)
                        || rewritten.containsKey(apply.b)
                        || !(power instanceof Node.Apply real && real.op == Op.POW)) {
                    rewritten.put(node, power);
                }
            } else if (apply.reads(rewritten.keySet())) {
                rewritten.put(node, apply.over(rewritten));
            }
            if (apply.constant() == null
                    && isFixed(apply.a, constants)
                    && isFixed(apply.b, constants)
                    && isFixed(apply.c, constants)) {
                constants.put(node, valueOf(apply, constants));
            }
        }
        return rewritten;
    }

    private static boolean isFixed(Node node, Map<Node, Node> constants) {
        return constants.containsKey(node) || node.constant() != null;
    }

    /** The two kinds of power differ for a negative base, and at 0^0. */
    private static boolean matters(Enclosure base, Node exponent) {
        return base.lo < 0 || (base.lo == 0 && Rational.ZERO.equals(exponent.exact()));
    }

    /** A power of fixed variables that {@link Node#power} refuses is still a constant, if not an exact one. */
    private static Node valueOf(Node.Apply apply, Map<Node, Node> constants) {
        try {
            return apply.over(constants);
        } catch (IllegalArgumentException undecided) {
            return Node.apply(
                    Op.POW, constants.getOrDefault(apply.a, apply.a), constants.getOrDefault(apply.b, apply.b));
        }
    }
}
