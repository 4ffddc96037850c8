package dev.dovetail.internal.fit;

import dev.dovetail.internal.interval.Lanes;

/**
 * How large the measured side of a design is, each row over its uncertainty.
 *
 * @param squares the sum of its squares
 * @param absolutes the sum of its absolute values
 * @param variation the sum of the squares about its weighted mean
 */
record Spread(double squares, double absolutes, double variation) {
    static Spread of(Design design) {
        double[] none = new double[design.symbols.size()];
        double squares = 0;
        double absolutes = 0;
        double weights = 0;
        double mean = 0;
        double variation = 0;
        for (Group group : design.groups) {
            double[] values = design.values(design.equation.left(), group.rows(), none);
            Lanes last = group.rows().columns().get(design.columns.size() - 1);
            for (int row = 0; row < values.length; row++) {
                double scale = design.specification.sigma() == null ? 1 : 1 / last.lo[row];
                squares += Math.pow(scale * values[row], 2);
                absolutes += Math.abs(scale * values[row]);
                // West's update, which does not cancel.
                double change = values[row] - mean;
                weights += scale * scale;
                mean += change * (scale * scale / weights);
                variation += scale * scale * change * (values[row] - mean);
            }
        }
        return new Spread(squares, absolutes, variation);
    }
}
