package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognizes "minimize t subject to t = f(x)", with t otherwise free, and turns it into "minimize f(x)". */
final class ObjectiveVariable {
    private ObjectiveVariable() {}

    /** An expression as {@code weight * t + rest}. */
    private record Affine(Rational weight, Node rest) {}

    /** The problem with {@code equation = 0} solved for its objective variable; null if it has none. */
    static @Nullable Problem eliminate(Problem problem, Node equation) {
        List<Node.Unknown> used = new ArrayList<>();
        for (Node node : Dag.inOrder(problem.objective())) {
            if (node instanceof Node.Unknown variable) {
                used.add(variable);
            }
        }
        if (used.size() != 1 || used.get(0).bounds.lower != null || used.get(0).bounds.upper != null) {
            return null;
        }
        Node.Unknown t = used.get(0);
        Affine goal = split(problem.objective(), t);
        Affine constraint = split(equation, t);
        if (goal == null || constraint == null || constraint.weight.signum() == 0 || goal.weight.signum() == 0) {
            return null;
        }
        Node value = scaled(Rational.MINUS_ONE.over(constraint.weight), constraint.rest);
        Node objective = Node.apply(Op.ADD, scaled(goal.weight, value), goal.rest);
        return new Problem(
                problem.variables(),
                objective,
                problem.maximize(),
                new Problem.Defined(t, value, goal.weight, goal.rest),
                Restrictions.NONE);
    }

    private static Node scaled(Rational weight, Node node) {
        return weight.equals(Rational.ONE) ? node : Node.apply(Op.MUL, Node.number(weight), node);
    }

    /** Null if t occurs other than linearly, with an exact weight. */
    private static @Nullable Affine split(Node root, Node.Unknown t) {
        IdentityHashMap<Node, Affine> holding = new IdentityHashMap<>();
        holding.put(t, new Affine(Rational.ONE, Node.ZERO));
        for (Node node : Dag.inOrder(root)) {
            if (node instanceof Node.Apply apply && apply.reads(holding.keySet())) {
                Affine a = holding.getOrDefault(apply.a, new Affine(Rational.ZERO, apply.a));
                Affine b = holding.getOrDefault(apply.b, new Affine(Rational.ZERO, apply.b));
                Rational weight = weight(apply, a.weight, b.weight);
                if (weight == null || !weight.isModest()) {
                    return null;
                }
                holding.put(node, new Affine(weight, Node.apply(apply.op, a.rest, b.rest)));
            }
        }
        return holding.getOrDefault(root, new Affine(Rational.ZERO, root));
    }

    private static @Nullable Rational weight(Node.Apply apply, Rational a, Rational b) {
        Rational left = apply.a.exact();
        Rational right = apply.b.exact();
        return switch (apply.op) {
            case ADD -> a.plus(b);
            case SUB -> a.minus(b);
            case NEG -> a.negate();
            case MUL -> left != null ? left.times(b) : right != null ? a.times(right) : null;
            case DIV -> right != null && right.signum() != 0 ? a.over(right) : null;
            default -> null;
        };
    }
}
