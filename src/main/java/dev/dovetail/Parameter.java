package dev.dovetail;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A parameter of a best fit. */
public final class Parameter {
    private final Variable variable;
    private final double value;
    private final double error;
    private final boolean chosen;
    private final @Nullable Interval interval;

    Parameter(Variable variable, double value, double error, boolean chosen, @Nullable Interval interval) {
        this.variable = variable;
        this.value = value;
        this.error = error;
        this.chosen = chosen;
        this.interval = interval;
    }

    /** Returns the name; that of a group's own parameter is followed by the label in square brackets. */
    public String name() {
        return variable.name();
    }

    /** Returns the value in the best fit; NaN if no point is known at which the formula has a value in every row. */
    public double value() {
        return value;
    }

    /**
     * Returns the usual linearized standard error, scaled by the residual variance. It is not proved. There is none
     * if the data do not determine the parameter, if it is fixed, or if no degree of freedom is left.
     */
    public OptionalDouble standardError() {
        return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
    }

    /** Returns the range within which the proof holds. */
    public Interval range() {
        return variable.range();
    }

    /** Returns whether Dovetail chose an end of that range, since the user gave none and the proof needed one. */
    public boolean isRangeChosen() {
        return chosen;
    }

    /**
     * Returns, if {@link Fit#withConfidence} asked, an interval that is proved to hold the parameter at every point of
     * the ranges whose loss is within the F test's threshold for one parameter.
     */
    public Optional<Interval> interval() {
        return Optional.ofNullable(interval);
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return name() + " = " + value + (Double.isNaN(error) ? "" : " +- " + error);
    }
}
