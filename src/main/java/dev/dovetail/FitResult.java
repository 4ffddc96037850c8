package dev.dovetail;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.fit.Design;
import dev.dovetail.internal.fit.Estimate;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** A best fit, with the proof that no better one exists and the usual statistics. */
public final class FitResult {
    private final Fit fit;
    private final Design design;
    private final Estimate estimate;
    private final Result result;
    private final List<Parameter> parameters = new ArrayList<>();

    FitResult(Fit fit, Design design, Estimate estimate, List<String> warnings) {
        this.fit = fit;
        this.design = design;
        this.estimate = estimate;
        result = new Result(Model.of(estimate.problem()), estimate.outcome(), warnings);
        double[] point = estimate.outcome().point();
        Lanes intervals = estimate.intervals();
        for (int v = 0; v < design.names.size(); v++) {
            Bounds given = design.symbols.get(design.symbolOf.get(v)).bounds;
            parameters.add(new Parameter(
                    result.model().variables().get(v),
                    point == null ? Double.NaN : point[v],
                    estimate.errors()[v],
                    !given.isBounded() && estimate.problem().bounds(v).isBounded(),
                    intervals == null ? null : new Interval(intervals.lo[v], intervals.hi[v])));
        }
    }

    /** Returns what was fitted. */
    public Fit fit() {
        return fit;
    }

    /**
     * Returns the proof: its bounds enclose the least loss within the parameters' ranges. Its warnings include those
     * about the table and the fit.
     */
    public Result result() {
        return result;
    }

    /** Returns the parameters: the shared ones, and then each group's, in the order in which the formula names them. */
    public List<Parameter> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /**
     * Returns one parameter.
     *
     * @throws IllegalArgumentException if none has this name
     */
    public Parameter parameter(String name) {
        int number = design.names.indexOf(name);
        if (number < 0) {
            throw new IllegalArgumentException(
                    "there is no parameter '" + name + "'" + Spelling.suggestion(name, design.names));
        }
        return parameters.get(number);
    }

    /** Returns the number of rows that were fitted, without those that lack a value. */
    public int rows() {
        return design.rows;
    }

    /** Returns the rows, less the parameters that are not fixed. */
    public int degreesOfFreedom() {
        return design.degreesOfFreedom();
    }

    /**
     * Returns the share of the left side's variation about its mean that the fit explains, each row weighted by its
     * uncertainty. There is none if the left side does not vary, or no point is known.
     */
    public OptionalDouble rSquared() {
        return Double.isFinite(estimate.rSquared()) ? OptionalDouble.of(estimate.rSquared()) : OptionalDouble.empty();
    }

    /** Returns the data and the curve of each group, in the table's order; nothing if no point is known. */
    public List<Series> series() {
        double[] point = estimate.outcome().point();
        return point == null
                ? List.of()
                : design.groups.stream()
                        .map(group -> new Series(design, group, group.select(point)))
                        .toList();
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return result + " " + parameters;
    }
}
