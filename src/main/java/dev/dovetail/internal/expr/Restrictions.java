package dev.dovetail.internal.expr;

import java.util.List;
import java.util.TreeSet;

/**
 * What a feasible point must satisfy, besides lying in the box.
 *
 * @param integers the model's numbers of the integer variables, rising
 * @param tolerance how far from 0 an equation's body may be. It stands for some real number within a last place of it
 * @param isRigorous whether equations are exact instead, and a small box may stand in for the point
 */
public record Restrictions(List<Constraint> constraints, List<Integer> integers, double tolerance, boolean isRigorous) {
    public static final double USUAL_TOLERANCE = 1e-8;
    public static final Restrictions NONE = new Restrictions(List.of(), List.of());

    public Restrictions(List<Constraint> constraints, List<Integer> integers) {
        this(constraints, integers, USUAL_TOLERANCE, false);
    }

    public Restrictions {
        constraints = List.copyOf(constraints);
        integers = integers.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(integers));
    }

    public boolean isEmpty() {
        return constraints.isEmpty() && integers.isEmpty();
    }

    /** The same, with other constraints. */
    public Restrictions with(List<Constraint> others) {
        return new Restrictions(others, integers, tolerance, isRigorous);
    }

    /** At least the tolerance: bounds hold for every point whose equations are within this. */
    public double outerTolerance() {
        return isRigorous || tolerance == 0 ? 0 : Math.nextUp(tolerance);
    }

    /** At most the tolerance: a witness has its equations within this. */
    public double innerTolerance() {
        return isRigorous || tolerance == 0 ? 0 : Math.nextDown(tolerance);
    }
}
