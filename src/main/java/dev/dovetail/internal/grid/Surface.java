package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A function of two variables, known on a grid. Between the nodes it bends as a {@link Curve} does.
 *
 * @param rows one along the first variable for each of the second one's points
 */
public record Surface(List<Curve> rows, double[] points) {
    /** The values go through the first variable's points fastest. */
    public static Surface of(double[][] axes, double[] values) {
        double[] first = axes[0];
        double[] second = axes[1];
        return new Surface(
                IntStream.range(0, second.length)
                        .mapToObj(row -> new Curve(
                                first, Arrays.copyOfRange(values, row * first.length, (row + 1) * first.length)))
                        .toList(),
                second);
    }

    /** The two ends of each variable's range. */
    public double[] range() {
        return new double[] {rows.get(0).lo(), rows.get(0).hi(), points[0], points[points.length - 1]};
    }

    public double at(double x, double y) {
        int row = Curve.before(points, y);
        int first = Math.max(row - 1, 0);
        double[] column = new double[Math.min(row + 3, points.length) - first];
        Arrays.setAll(column, k -> rows.get(first + k).at(x));
        return new Curve(Arrays.copyOfRange(points, first, first + column.length), column).at(y);
    }

    /** The least value at the nodes in and around a tile. */
    public double least(double[] tile) {
        double least = INF;
        for (int row = Curve.before(points, tile[2]), last = Curve.before(points, tile[3]) + 1; row <= last; row++) {
            least = Math.min(least, rows.get(row).least(tile[0], tile[1]));
        }
        return least;
    }

    /** The highest finite value, and at least 0. */
    public double highest() {
        return rows.stream().mapToDouble(Curve::highest).max().orElse(0);
    }
}
