package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Rows;
import java.util.SplittableRandom;

/**
 * The rows that have one label, or all rows.
 *
 * @param label empty if the rows are not grouped
 * @param parameters the model's number for each of the formula's parameters
 */
public record Group(String label, Rows rows, int[] parameters) {
    /** Its own parameters' values, taken from those of all groups. */
    public double[] select(double[] point) {
        double[] own = new double[parameters.length];
        for (int t = 0; t < own.length; t++) {
            own[t] = point[parameters[t]];
        }
        return own;
    }

    /**
     * The same group with at most so many rows, spread over them all. Their spacing varies, so as to miss no period.
     */
    Group thinned(int most) {
        if (rows.count() <= most) {
            return this;
        }
        SplittableRandom random = new SplittableRandom(1);
        int[] numbers = new int[most];
        for (int i = 0; i < most; i++) {
            numbers[i] = (int) Math.min((i + random.nextDouble()) * rows.count() / most, rows.count() - 1);
        }
        return new Group(label, rows.select(numbers), parameters);
    }
}
