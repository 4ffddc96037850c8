package dev.dovetail;

import dev.dovetail.internal.solve.Activity;
import dev.dovetail.internal.solve.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A proved answer. Whatever the status, {@code lower() <= optimum <= upper()} in exact arithmetic, where the optimum is
 * the infimum (or supremum) over the feasible points: those of the box at which the objective and every constraint have
 * a value, the integer variables are whole, each inequality holds exactly, and each equation holds within {@link
 * Options#withEquationTolerance}.
 */
public final class Result {
    private final Model model;
    private final Outcome outcome;
    private final Interval bounds;
    private final List<String> warnings;

    Result(Model model, Outcome outcome, List<String> warnings) {
        this.model = model;
        this.outcome = outcome;
        this.warnings = List.copyOf(warnings);
        bounds = model.inOwnSense(outcome.lower(), outcome.upper());
    }

    /** Returns the model that was solved. */
    public Model model() {
        return model;
    }

    /** Returns how the solve ended. */
    public Status status() {
        return switch (outcome.ending()) {
            case OPTIMAL -> Status.OPTIMAL;
            case TIME_LIMIT -> Status.TIME_LIMIT;
            case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
            case INTERRUPTED -> Status.INTERRUPTED;
            case PRECISION_LIMIT -> Status.PRECISION_LIMIT;
            case UNBOUNDED -> Status.UNBOUNDED;
            case UNDEFINED -> Status.UNDEFINED;
            case INFEASIBLE -> Status.INFEASIBLE;
        };
    }

    /** Returns a proved lower bound on the optimum. */
    public double lower() {
        return bounds.lower();
    }

    /** Returns a proved upper bound on the optimum. */
    public double upper() {
        return bounds.upper();
    }

    /**
     * Returns a copy of the best point, in the order of {@link Model#variables}, if one is known. The objective is
     * defined there, and its exact value lies between the bounds. It is feasible, except that under rigor it is only
     * the middle of {@link #pointBox}.
     */
    public Optional<double[]> point() {
        return outcome.point() == null
                ? Optional.empty()
                : Optional.of(outcome.point().clone());
    }

    /**
     * Returns one coordinate of the best point.
     *
     * @throws IllegalStateException if no point is known
     * @throws IllegalArgumentException if the variable is not the model's
     */
    public double value(Variable variable) {
        double[] point = outcome.point();
        if (point == null) {
            throw new IllegalStateException("no point is known: the status is " + status());
        }
        return point[model.number(variable)];
    }

    /**
     * Under {@link Options#withRigor}, returns a small box that is proved to hold a feasible point, if one is known.
     * The objective over all of it lies between the bounds.
     */
    public Optional<List<Interval>> pointBox() {
        double[][] ends = outcome.pointBox();
        return ends == null ? Optional.empty() : Optional.of(Enclosures.box(ends[0], ends[1]));
    }

    /**
     * Returns the constraints that hold the best point in: the equations, and each inequality that is within about a
     * millionth of its terms' size of failing. This describes the point, and is no proof. With no point it is empty.
     */
    public List<Constraint> activeConstraints() {
        double[] point = outcome.point();
        return point == null || model.constraints().isEmpty()
                ? List.of()
                : constraints(Activity.at(model.problem, point));
    }

    /**
     * For an infeasible model, returns constraints that are proved to leave no point within the ranges and with the
     * integers whole. Fewer of them may do so too. It is empty if no such set was cheap to find.
     */
    public List<Constraint> conflict() {
        return constraints(outcome.conflict());
    }

    private List<Constraint> constraints(List<Integer> numbers) {
        List<Constraint> constraints = new ArrayList<>();
        for (int c : numbers) {
            constraints.add(model.constraints().get(c));
        }
        return List.copyOf(constraints);
    }

    /**
     * Returns the boxes that hold every global optimizer, if {@link Options#withBoxWidth} or the method asked for them.
     */
    public Optional<Enclosures> enclosures() {
        return outcome.cover() == null ? Optional.empty() : Optional.of(new Enclosures(outcome.cover()));
    }

    /**
     * Returns the variables that need a range: they have none on some side, and the search could not rule out that the
     * optimum lies far out there. It is empty if the status is optimal.
     */
    public List<Variable> needRanges() {
        List<Variable> open = new ArrayList<>();
        for (int v : outcome.unconfined()) {
            open.add(model.variables().get(v));
        }
        return List.copyOf(open);
    }

    /** Returns the structure that the search used. */
    public Structure structure() {
        return new Structure(model, outcome.trees());
    }

    /** Returns what the solve cost. */
    public Statistics statistics() {
        return new Statistics(outcome.measures());
    }

    /** Returns the troubles that did not stop the solve. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return status() + " [" + lower() + ", " + upper() + "]";
    }
}
