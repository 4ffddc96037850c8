package dev.dovetail.internal.linear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Sparse linear equations in plain doubles, each solved for one unknown, its <em>pivot</em>, as it is added. The other
 * unknowns stay free. Equations that come from the leaves of a tree to its root cause no fill.
 */
public final class Echelon {
    /** A pivot is at least this share of the largest entry that could be one. */
    private static final double STEADY = 0.05;

    /** An equation that elimination has shrunk to this share of its size says nothing new. */
    private static final double SPENT = 1e-9;

    private record Row(int pivot, Map<Integer, Double> entries, double right) {}

    private final List<Row> rows = new ArrayList<>();
    private final Int2IntHashMap rowOfPivot = new Int2IntHashMap(-1);

    /**
     * Adds {@code sum of values[k] * x[columns[k]] = right}. Of the steady pivots that are allowed, it takes the last.
     *
     * @return the pivot; -1 if there is none, and the equation is left out
     */
    public int add(int[] columns, double[] values, double right, IntPredicate allowed) {
        Map<Integer, Double> entries = new LinkedHashMap<>();
        double size = 0;
        for (int k = 0; k < columns.length; k++) {
            if (values[k] != 0) {
                entries.put(columns[k], values[k]);
            }
            size = Math.max(size, Math.abs(values[k]));
        }
        double rest = right;
        for (Row row = firstToEliminate(entries); row != null; row = firstToEliminate(entries)) {
            double factor = entries.getOrDefault(row.pivot, 0.0) / row.entries.getOrDefault(row.pivot, 0.0);
            for (Map.Entry<Integer, Double> entry : row.entries.entrySet()) {
                entries.put(entry.getKey(), entries.getOrDefault(entry.getKey(), 0.0) - factor * entry.getValue());
            }
            entries.remove(row.pivot);
            rest -= factor * row.right;
        }
        double largest = 0;
        for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
            largest = allowed.test(entry.getKey()) ? Math.max(largest, Math.abs(entry.getValue())) : largest;
        }
        int pivot = -1;
        for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
            boolean steady = Math.abs(entry.getValue()) >= STEADY * largest && largest > SPENT * size;
            pivot = steady && allowed.test(entry.getKey()) ? entry.getKey() : pivot;
        }
        if (pivot >= 0) {
            rowOfPivot.put(pivot, rows.size());
            rows.add(new Row(pivot, entries, rest));
        }
        return pivot;
    }

    private @Nullable Row firstToEliminate(Map<Integer, Double> entries) {
        int first = rows.size();
        for (int column : entries.keySet()) {
            first = rowOfPivot.containsKey(column) ? Math.min(first, rowOfPivot.get(column)) : first;
        }
        return first < rows.size() ? rows.get(first) : null;
    }

    /** Sets the pivots so that the equations hold. */
    public void solve(double[] x) {
        for (int r = rows.size() - 1; r >= 0; r--) {
            Row row = rows.get(r);
            double rest = row.right;
            for (Map.Entry<Integer, Double> entry : row.entries.entrySet()) {
                rest -= entry.getKey() == row.pivot ? 0 : entry.getValue() * x[entry.getKey()];
            }
            x[row.pivot] = rest / row.entries.getOrDefault(row.pivot, 0.0);
        }
    }

    /** Turns a gradient into the one in the free unknowns, where the pivots follow them. It is 0 at the pivots. */
    public void reduce(double[] gradient) {
        for (Row row : rows) {
            double factor = gradient[row.pivot] / row.entries.getOrDefault(row.pivot, 0.0);
            row.entries.forEach((column, value) -> gradient[column] -= factor * value);
            gradient[row.pivot] = 0;
        }
    }
}
