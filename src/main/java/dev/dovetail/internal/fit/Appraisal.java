package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The usual statistics of a best fit, and what to warn of. Nothing here is proved. */
final class Appraisal {
    private static final int MOST_NAMED = 8;

    /** A value is on an edge if it is nearer than this share of the edge's size, or of the range's if that is less. */
    private static final double NEAR = 1e-6;

    /** For each variable; NaN where there is none. */
    final double[] errors;

    private final BitSet undetermined = new BitSet();
    final double rSquared;
    final List<String> warnings = new ArrayList<>();
    private final Design design;

    Appraisal(Design design, Polisher polisher, Spread spread, Problem problem, Outcome outcome) {
        this.design = design;
        errors = new double[design.names.size()];
        Arrays.fill(errors, Double.NaN);
        double[] point = outcome.point();
        double squares = point == null ? Double.NaN : squares(point);
        rSquared = spread.variation() > 0 ? 1 - squares / spread.variation() : Double.NaN;
        if (point != null) {
            estimateErrors(polisher.variances(point), squares, problem);
            warnOfEdges(problem, point);
        }
    }

    private double squares(double[] point) {
        double sum = 0;
        for (Group group : design.groups) {
            for (double residual : design.values(design.residual, group.rows(), group.select(point))) {
                sum += residual * residual;
            }
        }
        return sum;
    }

    private void estimateErrors(double[] variances, double squares, Problem problem) {
        int freedom = design.degreesOfFreedom();
        for (int v = 0; v < errors.length; v++) {
            undetermined.set(v, Double.isNaN(variances[v]) && !problem.bounds(v).isFixed());
            double error = Math.sqrt(variances[v] * squares / freedom);
            errors[v] = freedom > 0 && Double.isFinite(error) ? error : Double.NaN;
        }
        if (freedom <= 0) {
            warnings.add("there are " + (freedom < 0 ? "more parameters than" : "as many parameters as")
                    + " rows, so the fit says nothing of its own errors");
        }
        if (undetermined.cardinality() == 1) {
            warnings.add("the data do not determine " + named(undetermined) + ": other values fit as well");
        } else if (!undetermined.isEmpty()) {
            warnings.add(named(undetermined) + " cannot be told apart: other values of them fit as well."
                    + " Fix one, as in --var '"
                    + design.symbols.get(design.symbolOf.get(undetermined.length() - 1)).name
                    + "=1:1', or take it out of the formula");
        }
    }

    private void warnOfEdges(Problem problem, double[] point) {
        BitSet onEdge = new BitSet();
        for (int v = 0; v < point.length; v++) {
            Bounds range = problem.bounds(v);
            for (double edge : new double[] {range.outerLo, range.outerHi}) {
                double scale = Math.min(range.outerHi - range.outerLo, Math.max(Math.abs(edge), 1e-9));
                onEdge.set(v, onEdge.get(v) || (!range.isFixed() && Math.abs(point[v] - edge) < NEAR * scale));
            }
        }
        if (!onEdge.isEmpty()) {
            warnings.add((onEdge.cardinality() == 1
                            ? "the best value of " + named(onEdge) + " is on the edge of its range"
                            : "the best values of " + named(onEdge) + " are on the edges of their ranges")
                    + ", so a wider one may fit better, and the standard errors mean little");
        }
    }

    private String named(BitSet variables) {
        return named(design, variables);
    }

    /** The names of some variables, as in "a, b and c". */
    static String named(Design design, BitSet variables) {
        List<String> names = new ArrayList<>(
                variables.stream().limit(MOST_NAMED).mapToObj(design.names::get).toList());
        String last = variables.cardinality() > MOST_NAMED
                ? Numbers.count(variables.cardinality() - MOST_NAMED) + " more"
                : names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }
}
