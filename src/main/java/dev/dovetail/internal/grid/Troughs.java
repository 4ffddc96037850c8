package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

/** Minimizes a table over one of its variables. */
final class Troughs {
    private Troughs() {}

    /**
     * A valley's lowest node misses its floor by the square of the spacing, which would drown the differences between
     * rivals. So each is taken to the bottom of the parabola through its neighbours.
     *
     * @param stride how far apart two nodes are that are neighbours along the variable
     */
    static double[] along(double[] table, double[] points, int stride) {
        int count = points.length;
        double[] least = new double[table.length / count];
        for (int line = 0; line < least.length; line++) {
            int start = line % stride + line / stride * stride * count;
            double lowest = INF;
            double before = INF;
            double here = table[start];
            for (int i = 0; i < count; i++) {
                double after = i + 1 < count ? table[start + (i + 1) * stride] : INF;
                if (here <= before && here < after) {
                    int middle = Math.min(Math.max(i, 1), count - 2);
                    lowest = Math.min(
                            lowest, Math.min(here, bottom(table, start + middle * stride, stride, points, middle)));
                }
                before = here;
                here = after;
            }
            least[line] = lowest;
        }
        return least;
    }

    /** The bottom of the parabola through a node and its neighbours; infinite if it has none between them. */
    private static double bottom(double[] table, int node, int stride, double[] points, int i) {
        double left = (table[node] - table[node - stride]) / (points[i] - points[i - 1]);
        double right = (table[node + stride] - table[node]) / (points[i + 1] - points[i]);
        double bend = (right - left) / (points[i + 1] - points[i - 1]);
        double slope = left + bend * (points[i] - points[i - 1]);
        double step = -0.5 * slope / bend;
        boolean between =
                bend > 0 && bend < INF && step > points[i - 1] - points[i] && step < points[i + 1] - points[i];
        return between ? table[node] + 0.5 * slope * step : INF;
    }

    /** Where the valley at one of a curve's points has its bottom. */
    static double place(Curve curve, int i) {
        double[] points = curve.points();
        if (i == 0 || i == points.length - 1) {
            return points[i];
        }
        double share = curve.slope(i - 1) / (curve.slope(i - 1) - curve.slope(i));
        return share >= 0 && share <= 1
                ? 0.5 * (points[i - 1] + points[i] + share * (points[i + 1] - points[i - 1]))
                : points[i];
    }
}
