package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the scalar constraints of a model in either format, and puts them to its objective. */
final class Relations {
    private final List<Constraint> constraints = new ArrayList<>();

    /** The difference of the last equation's sides, just as checkpoints know it. */
    private @Nullable Node equation;

    private int count;

    /** How many were written, with those that hold everywhere. */
    int count() {
        return count;
    }

    /** A name with what tells it from others of the same text, such as {@code i=3}. */
    static String name(String text, String place) {
        return place.isEmpty() ? text : text + " [" + place + "]";
    }

    static String within(String place, String more) {
        return place.isEmpty() ? more : place + ", " + more;
    }

    void atMost(String name, Node left, Node right) {
        add(name, difference(left, right), false);
    }

    void equal(String name, Node left, Node right) {
        equation = Node.apply(Op.SUB, left, right);
        add(name, difference(left, right), true);
    }

    /** Either end may be missing, or both. */
    void between(String text, String place, @Nullable Node lower, Node value, @Nullable Node upper) {
        if (lower != null) {
            atMost(name(text, upper == null ? place : within(place, "lower end")), lower, value);
        }
        if (upper != null) {
            atMost(name(text, lower == null ? place : within(place, "upper end")), value, upper);
        }
        count += lower == null && upper == null ? 1 : 0;
    }

    private static Node difference(Node left, Node right) {
        return Rational.ZERO.equals(right.exact()) ? left : Node.apply(Op.SUB, left, right);
    }

    /** One between numbers is left out if it holds. */
    private void add(String name, Node body, boolean isEquation) {
        count++;
        Rational exact = body.exact();
        if (exact == null || exact.signum() > 0 || (isEquation && exact.signum() < 0)) {
            constraints.add(new Constraint(name, body, isEquation));
        }
    }

    /**
     * The whole model. A sole equation that defines the objective's variable is solved for it, and so holds exactly.
     *
     * @throws IllegalArgumentException as {@link FixedExponents} does
     */
    Problem restrict(Problem problem, List<Integer> integers) {
        if (count == 1 && equation != null && integers.isEmpty()) {
            Problem reduced = ObjectiveVariable.eliminate(
                    FixedExponents.resolve(problem), FixedExponents.resolve(problem.variables(), equation));
            if (reduced != null) {
                return reduced;
            }
        }
        return FixedExponents.resolve(problem.subjectTo(new Restrictions(constraints, integers)));
    }
}
