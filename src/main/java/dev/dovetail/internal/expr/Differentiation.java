package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * The derivative of a formula, as a formula. It has a value only where the formula has one. At a kink it is the mean of
 * the two sides, a step counts as flat, and a choice has the derivative of the branch that is taken.
 */
public final class Differentiation implements Calculus<Node> {
    /** The tapes need two more derivatives of whatever the model holds. */
    private static final int HIGHEST_ORDER = Op.HIGHEST_ORDER - 2;

    private final UnaryOperator<Node> counted;

    /** @param counted sees each node that is made or visited, and may throw to give up */
    public Differentiation(UnaryOperator<Node> counted) {
        this.counted = counted;
    }

    public Node of(Node root, Node.Unknown variable) {
        Map<Node, Node> slopes = new HashMap<>();
        slopes.put(variable, Node.ONE);
        for (Node node : Dag.inOrder(root)) {
            if (counted.apply(node) instanceof Node.Apply apply && apply.reads(slopes.keySet())) {
                slopes.put(node, slope(apply, slopes));
            }
        }
        // The product with zero keeps the domain. It vanishes later if the formula has a value everywhere.
        return apply(Op.ADD, slopes.getOrDefault(root, Node.ZERO), apply(Op.MUL, Node.ZERO, root));
    }

    private Node slope(Node.Apply v, Map<Node, Node> slopes) {
        Node first = slopes.getOrDefault(v.a, Node.ZERO);
        Node second = slopes.getOrDefault(v.b, Node.ZERO);
        if (v.op == Op.CHI) {
            return counted.apply(Node.choose(v.a, second, slopes.getOrDefault(v.c, Node.ZERO)));
        }
        Node sum = isZero(first) ? first : times(first, partial(v.op, v, v.a, v.b, true));
        return v.op.arity() == 1 || isZero(second) ? sum : plus(sum, times(second, partial(v.op, v, v.a, v.b, false)));
    }

    private static boolean isZero(Node node) {
        return Rational.ZERO.equals(node.exact());
    }

    @Override
    public Node constant(double value) {
        return counted.apply(Node.number(Rational.of(value)));
    }

    /** The operations that stand for a set of slopes give way to functions. */
    @Override
    public Node apply(Op op, Node a, Node b) {
        if ((op == Op.POLYGAMMA || op == Op.SINC_SLOPE) && integer(b) > HIGHEST_ORDER) {
            throw new IllegalArgumentException(
                    "gamma, lgamma and sinc can be differentiated " + HIGHEST_ORDER + " times");
        }
        return counted.apply(
                switch (op) {
                    case ABS_SLOPE -> Node.apply(Op.SIGN, a);
                    case HYPOT_SLOPE -> Node.apply(Op.DIV, a, apply(Op.HYPOT, a, b));
                    default -> Node.apply(op, a, b);
                });
    }

    @Override
    public Node plus(Node a, Node b) {
        return isZero(a) ? b : isZero(b) ? a : apply(Op.ADD, a, b);
    }

    @Override
    public Node times(Node a, Node b) {
        if (isZero(a) || Rational.ONE.equals(b.exact())) {
            return a;
        }
        return isZero(b) || Rational.ONE.equals(a.exact()) ? b : apply(Op.MUL, a, b);
    }

    @Override
    public Node power(Node base, long exponent) {
        return counted.apply(Node.power(base, constant((double) exponent)));
    }

    @Override
    public long integer(Node constant) {
        return Objects.requireNonNull(constant.exact()).numerator().longValue();
    }
}
