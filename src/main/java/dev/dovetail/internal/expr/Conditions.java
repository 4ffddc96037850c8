package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;

/**
 * Conditions, as formulas that are 1 where they hold and 0 elsewhere. All are made of {@link Node#choose}, so strict
 * and weak comparisons stay apart, and the second part of an "and" or an "or" needs a value only where it is looked at.
 */
public final class Conditions {
    private Conditions() {}

    /** The relation is one of {@code < <= > >= == !=}. */
    public static Node compare(String relation, Node a, Node b) {
        return switch (relation) {
            case "<=" -> Node.choose(difference(a, b), Node.ONE, Node.ZERO);
            case ">" -> Node.choose(difference(a, b), Node.ZERO, Node.ONE);
            case ">=" -> compare("<=", b, a);
            case "<" -> compare(">", b, a);
            case "==" -> compare("<=", Node.apply(Op.ABS, difference(a, b)), Node.ZERO);
            case "!=" -> compare(">", Node.apply(Op.ABS, difference(a, b)), Node.ZERO);
            default -> throw new IllegalArgumentException("no such relation: " + relation);
        };
    }

    private static Node difference(Node a, Node b) {
        return Rational.ZERO.equals(b.exact()) ? a : Node.apply(Op.SUB, a, b);
    }

    public static Node and(Node a, Node b) {
        return select(a, b, Node.ZERO);
    }

    public static Node or(Node a, Node b) {
        return select(a, Node.ONE, b);
    }

    public static Node not(Node a) {
        return select(a, Node.ZERO, Node.ONE);
    }

    /** The first branch where the condition is not 0, and the second where it is. */
    public static Node select(Node condition, Node then, Node otherwise) {
        if (condition instanceof Node.Apply test && test.op == Op.CHI && isTruth(test.b) && isTruth(test.c)) {
            return Node.choose(test.a, holds(test.b) ? then : otherwise, holds(test.c) ? then : otherwise);
        }
        return Node.choose(Node.apply(Op.ABS, condition), /* then= */ otherwise, /* otherwise= */ then);
    }

    /** Whether a formula looks like a condition. A number in its place could be meant as C means it, or as chi does. */
    public static boolean isCondition(Node node) {
        Node rest = node;
        while (rest instanceof Node.Apply test && test.op == Op.CHI && (isTruth(test.b) || isTruth(test.c))) {
            rest = isTruth(test.b) ? test.c : test.b;
        }
        return isTruth(rest);
    }

    private static boolean isTruth(Node node) {
        return holds(node) || Rational.ZERO.equals(node.exact());
    }

    private static boolean holds(Node node) {
        return Rational.ONE.equals(node.exact());
    }
}
