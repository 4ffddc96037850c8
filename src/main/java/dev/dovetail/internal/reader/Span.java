package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The exact ends of a formula in intervals, themselves as formulas; null for an end that is infinite. As in interval
 * arithmetic, each use of an interval varies by itself.
 */
record Span(@Nullable Node lower, @Nullable Node upper) {
    private static final Set<Op> RISING = EnumSet.of(
            Op.SQRT, Op.CBRT, Op.EXP, Op.EXPM1, Op.LN, Op.LOG2, Op.LOG10, Op.LOG1P, Op.ASIN, Op.ATAN, Op.SINH, Op.TANH,
            Op.ASINH, Op.ACOSH, Op.ATANH, Op.ERF);

    /** @throws IllegalArgumentException if the formula holds a variable, or an operation whose ends we cannot write */
    static Span of(Node root, Set<Node> intervals, Algebra algebra) {
        if (root.constant() != null) {
            return new Span(root, root);
        }
        Map<Node, Span> spans = new HashMap<>();
        for (Node node : Dag.inOrder(root)) {
            algebra.limits.work(4);
            if (node instanceof Node.Unknown interval && intervals.contains(node)) {
                spans.put(node, new Span(interval.bounds.lower, interval.bounds.upper));
            } else if (node instanceof Node.Unknown) {
                throw new IllegalArgumentException("a bound must be a constant");
            } else if (node instanceof Node.Apply apply && node.constant() == null) {
                algebra.limits.keep(8);
                spans.put(
                        node,
                        apply(
                                apply,
                                Objects.requireNonNull(spans.get(apply.a)),
                                Objects.requireNonNull(spans.get(apply.b))));
            } else {
                spans.put(node, new Span(node, node));
            }
        }
        return Objects.requireNonNull(spans.get(root));
    }

    private static Span apply(Node.Apply v, Span a, Span b) {
        Rational exponent = v.op == Op.SQR ? Rational.of(2) : v.b.exact();
        return switch (v.op) {
            case ADD -> new Span(both(Op.ADD, a.lower, b.lower), both(Op.ADD, a.upper, b.upper));
            case SUB -> new Span(both(Op.SUB, a.lower, b.upper), both(Op.SUB, a.upper, b.lower));
            case NEG -> a.scaled(Op.MUL, Node.number(Rational.MINUS_ONE));
            case MUL ->
                v.a.constant() != null
                        ? b.scaled(v.op, v.a)
                        : v.b.constant() != null ? a.scaled(v.op, v.b) : a.corners(v.op, b);
            case DIV -> v.b.constant() != null ? a.scaled(v.op, v.b) : a.corners(v.op, b);
            case MIN, MAX ->
                new Span(
                        Node.apply(v.op, finite(a.lower), finite(b.lower)),
                        Node.apply(v.op, finite(a.upper), finite(b.upper)));
            case ABS -> a.abs();
            case SQR, POWI, POW -> {
                if (exponent == null || exponent.signum() <= 0) {
                    throw unsupported("a power whose exponent is not a positive number");
                }
                Span base = exponent.times(Rational.HALF).isInteger() ? a.abs() : a;
                Node power = Node.number(exponent);
                yield new Span(Node.power(finite(base.lower), power), Node.power(finite(base.upper), power));
            }
            default -> {
                if (!RISING.contains(v.op)) {
                    throw unsupported(v.op.name().toLowerCase(Locale.ROOT));
                }
                yield new Span(Node.apply(v.op, finite(a.lower)), Node.apply(v.op, finite(a.upper)));
            }
        };
    }

    private static @Nullable Node both(Op op, @Nullable Node a, @Nullable Node b) {
        return a == null || b == null ? null : Node.apply(op, a, b);
    }

    private Span scaled(Op op, Node constant) {
        int sign = sign(constant);
        if (sign == 0) {
            return corners(op, new Span(constant, constant));
        }
        return new Span(both(op, sign > 0 ? lower : upper, constant), both(op, sign > 0 ? upper : lower, constant));
    }

    private Span corners(Op op, Span other) {
        if (op == Op.DIV && sign(finite(other.lower)) * sign(finite(other.upper)) <= 0) {
            throw unsupported("a quotient by an interval that holds 0");
        }
        Node least = Node.apply(op, finite(lower), finite(other.lower));
        Node most = least;
        for (int corner = 1; corner < 4; corner++) {
            Node value =
                    Node.apply(op, finite(corner < 2 ? lower : upper), finite(corner == 2 ? other.lower : other.upper));
            least = Node.apply(Op.MIN, least, value);
            most = Node.apply(Op.MAX, most, value);
        }
        return new Span(least, most);
    }

    private Span abs() {
        Node from = finite(lower);
        Node to = finite(upper);
        Node least = Node.apply(Op.MAX, Node.apply(Op.MAX, from, Node.apply(Op.NEG, to)), Node.ZERO);
        return new Span(least, Node.apply(Op.MAX, Node.apply(Op.NEG, from), to));
    }

    /** 0 if it is not known. */
    private static int sign(Node constant) {
        Enclosure value = Objects.requireNonNull(constant.constant());
        return value.lo > 0 ? 1 : value.hi < 0 ? -1 : 0;
    }

    private static Node finite(@Nullable Node end) {
        if (end == null) {
            throw unsupported("this operation on an infinite interval");
        }
        return end;
    }

    private static IllegalArgumentException unsupported(String what) {
        return new IllegalArgumentException(
                "a range cannot be given by " + what + "; write its two ends, as in [0, 1]");
    }
}
