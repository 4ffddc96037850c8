package dev.dovetail.internal.report;

import dev.dovetail.Constraint;
import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The phrases that only a model with constraints or integers needs. */
public final class ConstraintWording {
    private ConstraintWording() {}

    /** A name for each line, and then how many more there are. */
    public static List<String> names(List<Constraint> constraints, int limit) {
        List<String> lines = new ArrayList<>();
        for (Constraint constraint : constraints.subList(0, Math.min(limit, constraints.size()))) {
            lines.add(constraint.name());
        }
        if (constraints.size() > limit) {
            lines.add("and " + Numbers.count(constraints.size() - limit) + " more");
        }
        return lines;
    }

    /** Such as "2 inequalities and 1 equation". */
    public static String kinds(List<Constraint> constraints) {
        int equations = equations(constraints);
        String ofEquations = Numbers.count(equations, "equation", "equations");
        String ofInequalities = Numbers.count(constraints.size() - equations, "inequality", "inequalities");
        if (equations == 0 || equations == constraints.size()) {
            return equations == 0 ? ofInequalities : ofEquations;
        }
        return ofInequalities + " and " + ofEquations;
    }

    private static int equations(List<Constraint> constraints) {
        int equations = 0;
        for (Constraint constraint : constraints) {
            equations += constraint.isEquation() ? 1 : 0;
        }
        return equations;
    }

    /** The inequalities first: that an equation is active is no news. */
    public static List<Constraint> inequalitiesFirst(List<Constraint> constraints) {
        List<Constraint> sorted = new ArrayList<>();
        List<Constraint> equations = new ArrayList<>();
        for (Constraint constraint : constraints) {
            (constraint.isEquation() ? equations : sorted).add(constraint);
        }
        sorted.addAll(equations);
        return sorted;
    }

    /** What is proved of the box that stands in for the point. */
    public static String pointBox(List<Interval> box) {
        double widest = 0;
        for (Interval side : box) {
            widest = Math.max(widest, side.upper() - side.lower());
        }
        return widest == 0
                ? "the point satisfies every constraint exactly"
                : "a box of width " + Numbers.near(widest, 2) + " around the point holds an exactly feasible one";
    }

    static String infeasible(Result result) {
        Model model = result.model();
        for (Variable variable : model.integers()) {
            if (Math.ceil(variable.range().lower()) > variable.range().upper()) {
                return "No point is feasible: there is no integer in the range of " + variable.name() + ".";
            }
        }
        String where = "No point within the ranges" + (model.integers().isEmpty() ? "" : ", with its integers whole,");
        if (result.conflict().isEmpty()) {
            return where + " satisfies the constraints and gives every formula a value.";
        }
        return where
                + (result.conflict().size() == 1
                        ? " satisfies the constraint named. Check it, and the ranges of its variables."
                        : " satisfies all the constraints named. Check them, and the ranges of their variables.");
    }

    /** For a run that stopped short before it had a feasible point. */
    static String noPoint(Result result) {
        boolean hasEquations = equations(result.model().constraints()) > 0;
        if (result.status() == Status.PRECISION_LIMIT) {
            return "Doubles can neither prove a point feasible nor rule all out. The constraints may leave no room"
                    + " inside them: write two opposite inequalities as one equation"
                    + (hasEquations ? ", try a larger --eps-h with no --rigor," : ",")
                    + " or rescale the model.";
        }
        String more = result.status() == Status.MEMORY_LIMIT
                ? "The memory ran out before a feasible point was found; there may be none. Try a larger heap (-Xmx)"
                        + " or --max-memory"
                : "The time ran out before a feasible point was found; there may be none. Try a longer --timeout";
        return more + ", a feasible --start" + (hasEquations ? ", a larger --eps-h with no --rigor" : "")
                + ", or narrower ranges.";
    }
}
