package dev.dovetail;

import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.fit.Design;
import dev.dovetail.internal.fit.Group;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.text.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of a fit that have one label, or all of them, with the best fit's curve. */
public final class Series {
    private final Design design;
    private final Group group;
    private final double[] own;

    Series(Design design, Group group, double[] own) {
        this.design = design;
        this.group = group;
        this.own = own;
    }

    /** Returns the label; empty if the rows are not grouped. */
    public String label() {
        return group.label();
    }

    /** Returns, by their headers, the columns that the right side reads, in the order of their first use. */
    public Map<String, double[]> inputs() {
        Map<String, double[]> inputs = new LinkedHashMap<>();
        for (int c : design.read(design.equation.right())) {
            inputs.put(design.headers.get(c), design.values(design.columns.get(c), group.rows(), own));
        }
        return inputs;
    }

    /** Returns the left side in each row. */
    public double[] observed() {
        return design.values(design.equation.left(), group.rows(), own);
    }

    /** Returns the right side in each row. */
    public double[] fitted() {
        return design.values(design.equation.right(), group.rows(), own);
    }

    /**
     * Returns the right side for any inputs, in the order of {@link #inputs}; NaN where it has no value.
     *
     * @throws IllegalArgumentException unless there is one for each
     */
    public double predict(double... inputs) {
        List<Integer> read = design.read(design.equation.right());
        if (inputs.length != read.size()) {
            throw new IllegalArgumentException("expected a value for each of " + inputs().keySet());
        }
        List<Lanes> row = List.of(Lanes.atLeast(new Lanes[0], design.columns.size(), 1));
        for (int i = 0; i < inputs.length; i++) {
            row.get(read.get(i)).set(0, inputs[i], inputs[i]);
        }
        return Arrays.stream(inputs).allMatch(Double::isFinite)
                ? design.values(design.equation.right(), new Rows(1, row), own)[0]
                : Double.NaN;
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return (label().isEmpty() ? "" : label() + ": ")
                + Numbers.count(group.rows().count(), "row", "rows");
    }
}
