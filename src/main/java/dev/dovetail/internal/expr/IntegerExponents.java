package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lets a power take any base if its exponent is built from integer variables and integers. Such a power is written in
 * operations that have the same value, and the same domain, wherever the integer variables are whole. What they are in
 * between does not matter, since no feasible point lies there.
 */
final class IntegerExponents {
    private final List<Node> order;
    private final Normalizer normalizer;

    /** The nodes that depend on no real variable. */
    private final Set<Node> discrete = new HashSet<>();

    /** Those of them whose value is an integer wherever they have one. */
    private final Set<Node> whole = new HashSet<>();

    private final Map<Node, Node> rewritten = new HashMap<>();
    private Map<Node, Enclosure> ranges = Map.of();

    private IntegerExponents(Problem problem, List<Node> order) {
        this.order = order;
        normalizer = Normalizer.of(problem, new Terms(() -> {}));
        for (int variable : problem.restrictions().integers()) {
            whole.add(problem.variables().get(variable));
        }
        discrete.addAll(whole);
    }

    static Problem resolve(Problem problem) {
        List<Node> order = Dag.inOrder(Dag.roots(problem));
        boolean anyVaries = false;
        for (Node node : order) {
            anyVaries |= node instanceof Node.Apply power && power.op == Op.POW && power.b.constant() == null;
        }
        if (!anyVaries) {
            return problem;
        }
        IntegerExponents exponents = new IntegerExponents(problem, order);
        for (Node node : order) {
            if (node instanceof Node.Apply apply) {
                exponents.visit(apply);
            } else {
                exponents.leaf(node);
            }
        }
        return Dag.over(problem, exponents.rewritten);
    }

    private void leaf(Node node) {
        Node value = node instanceof Node.Unknown variable ? variable.bounds.only() : node;
        if (value != null && value.constant() != null) {
            discrete.add(node);
            Rational exact = value.exact();
            if (exact != null && exact.isInteger()) {
                whole.add(node);
            }
        }
    }

    private void visit(Node.Apply node) {
        if (discrete.contains(node.a) && discrete.contains(node.b) && discrete.contains(node.c)) {
            discrete.add(node);
            if (isWhole(node)) {
                whole.add(node);
            }
        }
        if (node.op == Op.POW && whole.contains(node.b) && needsAnyBase(node)) {
            rewritten.put(node, power(node.a, node.b));
        } else if (node.reads(rewritten.keySet())) {
            rewritten.put(node, node.over(rewritten));
        }
    }

    private boolean isWhole(Node.Apply node) {
        return switch (node.op) {
            case FLOOR, CEIL, SIGN -> true;
            case ADD, SUB, MUL, NEG, ABS, SQR, MIN, MAX -> whole.contains(node.a) && whole.contains(node.b);
            case POW, POWI -> whole.contains(node.a) && whole.contains(node.b) && isNatural(node.b);
            case CHI -> whole.contains(node.b) && whole.contains(node.c);
            default -> false;
        };
    }

    /** Whether a whole node is never negative, by the range of its normal form, which knows that n*n is a square. */
    private boolean isNatural(Node node) {
        return normalizer.convert(rewritten.getOrDefault(node, node)).lo > -1;
    }

    /** The two kinds of power differ for a negative base, and at 0^0. */
    private boolean needsAnyBase(Node.Apply power) {
        return range(power.a).lo < 0 || (mayBeZero(power.a) && mayBeZero(power.b));
    }

    /**
     * {@code b^n} is {@code |b|^n}, times {@code cos(pi n)} where b is negative. For 0^0 to be 1, the base is raised to
     * {@code 1 - |n|} if it is less, which changes it only where n is 0.
     */
    private Node power(Node writtenBase, Node writtenExponent) {
        Enclosure signs = range(writtenBase);
        Node base = rewritten.getOrDefault(writtenBase, writtenBase);
        Node exponent = rewritten.getOrDefault(writtenExponent, writtenExponent);
        Node size = signs.lo < 0 ? Node.apply(Op.ABS, base) : base;
        if (mayBeZero(writtenBase) && mayBeZero(writtenExponent)) {
            size = Node.apply(Op.MAX, size, Node.apply(Op.SUB, Node.ONE, Node.apply(Op.ABS, exponent)));
        }
        Node magnitude = Node.apply(Op.POW, size, exponent);
        if (signs.lo >= 0) {
            return magnitude;
        }
        Node parity = Node.apply(Op.COS, Node.apply(Op.MUL, Node.PI, exponent));
        Node sign = signs.hi <= 0 ? parity : Node.choose(base, parity, Node.ONE);
        return Node.apply(Op.MUL, sign, magnitude);
    }

    private boolean mayBeZero(Node node) {
        return range(node).lo <= 0 && range(node).hi >= 0;
    }

    /** The ranges are those of the formula as written, so they say nothing of a node that has been rewritten. */
    private Enclosure range(Node node) {
        if (rewritten.containsKey(node)) {
            return Enclosure.of(-Rounding.INF, Rounding.INF, Regularity.PARTIAL);
        }
        if (ranges.isEmpty()) {
            ranges = Dag.enclose(order);
        }
        return Objects.requireNonNull(ranges.get(node));
    }
}
