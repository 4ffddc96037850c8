package dev.dovetail.internal.report;

import dev.dovetail.Enclosures;
import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.Region;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.util.List;
import java.util.StringJoiner;

/** The phrases that describe a result. */
public final class Wording {
    /** A subfunction of this many variables is the likely reason for a slow search. */
    private static final int LARGE = 5;

    private static final int NAMED = 8;

    private Wording() {}

    public static String optimum(Model model) {
        return model.isMaximization() ? "maximum" : "minimum";
    }

    public static String enclosure(Result result) {
        return Numbers.interval(result.lower(), result.upper());
    }

    public static String names(List<Variable> variables, int limit) {
        StringJoiner names = new StringJoiner(", ");
        for (Variable variable : variables.subList(0, Math.min(limit, variables.size()))) {
            names.add(variable.name());
        }
        return names + (variables.size() > limit ? " and " + Numbers.count(variables.size() - limit) + " more" : "");
    }

    public static String regions(Enclosures enclosures, int regions) {
        String boxes = enclosures.boxCount() == Long.MAX_VALUE
                ? "a vast number of final boxes"
                : (enclosures.areBoxesListed() ? "" : "up to ")
                        + Numbers.count(enclosures.boxCount(), "final box", "final boxes");
        return Numbers.count(regions) + ", from " + boxes
                + (enclosures.areRegionsWidened()
                        ? "; widened to keep their number down, they still hold every optimizer"
                        : "");
    }

    public static String region(Region region, List<Variable> variables, int limit) {
        StringJoiner sides = new StringJoiner(", ");
        for (int v = 0; v < Math.min(limit, variables.size()); v++) {
            Interval side = region.box().get(v);
            sides.add(variables.get(v).name() + " in " + Numbers.interval(side.lower(), side.upper()));
        }
        return sides + (variables.size() > limit ? ", ..." : "") + (region.isUnique() ? " (unique)" : "");
    }

    /** Whether a model with constraints or integers has ended with no point, and no proof that there is none. */
    public static boolean lacksFeasiblePoint(Result result) {
        Model model = result.model();
        return !(model.constraints().isEmpty() && model.integers().isEmpty())
                && result.status() != Status.INFEASIBLE
                && result.point().isEmpty();
    }

    /** Why a run stopped short, and what to try; empty if it did not. */
    public static String advice(Result result) {
        List<Variable> open = result.needRanges();
        if (open.isEmpty()
                || result.status() == Status.INTERRUPTED
                || result.statistics().boxes() == 0) {
            return byStatus(result);
        }
        String ranges = "Give " + names(open, NAMED) + (open.size() == 1 ? " a finite range: " : " finite ranges: ")
                + "the search could not rule out that the " + optimum(result.model()) + " lies far out.";
        return result.status() == Status.PRECISION_LIMIT && !lacksFeasiblePoint(result)
                ? "The bounds are true, but did not meet. " + ranges
                : byStatus(result) + " " + ranges;
    }

    private static String byStatus(Result result) {
        if (lacksFeasiblePoint(result)
                && result.status() != Status.INTERRUPTED
                && (result.status() != Status.TIME_LIMIT || result.statistics().boxes() > 0)) {
            return ConstraintWording.noPoint(result);
        }
        return switch (result.status()) {
            case OPTIMAL -> "";
            case TIME_LIMIT ->
                result.statistics().boxes() == 0
                        ? "The time ran out while the model was being read and set up,"
                                + " before the search began. Try a longer --timeout."
                        : "The time ran out; the bounds are still true. Try a longer --timeout, " + easier(result);
            case MEMORY_LIMIT ->
                "The memory ran out; the bounds are still true. Try a larger heap (-Xmx) or --max-memory, "
                        + easier(result);
            case INTERRUPTED -> "Stopped on request; the bounds are still true.";
            case PRECISION_LIMIT ->
                Double.isFinite(result.upper() - result.lower())
                        ? "Doubles cannot reach the precision asked for; the bounds are"
                                + " still true. Try a looser -a, -r or"
                                + " --eps-x, or rescale the model so that large terms do not cancel."
                        : "One bound stays infinite. The objective may be unbounded, or"
                                + " defined almost nowhere: look for a"
                                + " pole, a logarithm near 0, an overflow, or a variable that needs bounds.";
            case UNBOUNDED ->
                "The objective goes beyond the range of doubles at the point shown. Look for a pole, or a variable that"
                        + " needs bounds.";
            case UNDEFINED ->
                "The objective has no value anywhere in the box. Check the ranges of"
                        + " what goes into sqrt, ln, powers and"
                        + " divisions.";
            case INFEASIBLE -> ConstraintWording.infeasible(result);
        };
    }

    private static String easier(Result result) {
        int largest = result.structure().largestSubfunction();
        return (result.enclosures().isPresent() ? "a wider --eps-x" : "a looser -a or -r") + ", or narrower ranges."
                + (largest >= LARGE
                        ? " One subfunction has " + largest
                                + " variables; 'dovetail inspect' shows what keeps it whole."
                        : "");
    }
}
