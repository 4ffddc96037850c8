package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers in rows and columns, each known by an interval around it. Nobody may change the arrays.
 *
 * @param columns each with a lane for every row
 */
public record Rows(int count, List<Lanes> columns) {
    /** The rows with these numbers, in this order. */
    public Rows select(int[] numbers) {
        List<Lanes> selected = new ArrayList<>();
        for (Lanes column : columns) {
            Lanes some = new Lanes(numbers.length);
            for (int i = 0; i < numbers.length; i++) {
                some.set(i, column.lo[numbers[i]], column.hi[numbers[i]]);
            }
            selected.add(some);
        }
        return new Rows(numbers.length, selected);
    }

    /** The smallest interval that holds a whole column. */
    public Enclosure hull(int column) {
        Enclosure hull = new Enclosure();
        hull.setEmpty();
        for (int i = 0; i < count; i++) {
            hull.include(columns.get(column).lo[i], columns.get(column).hi[i]);
        }
        return hull;
    }
}
