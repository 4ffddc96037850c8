package dev.dovetail.internal.grid;

import dev.dovetail.internal.index.Bisection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;

/**
 * Chooses the values of one variable for a {@link Relief}.
 *
 * <p>Interpolating misses by more on a wider cell, and that only matters beside the slack there. So cells are
 * narrow where the slack is low.
 */
final class Axis {
    /** A slack is taken to be no less than this share of the mean, since it is itself only a guess. */
    private static final double DOUBT = 0.01;

    /** Toward the best point, cells shrink with their distance from it, down to this share of the range. */
    private static final double FINEST = 0x1p-12;

    /** So many valleys at most are closed in on, if their slack is below so many times the doubt. */
    private static final int TWINS = 3;

    private static final double TIE = 3;

    private record Cell(double lo, double hi, double need) {}

    private Axis() {}

    /** The ends of so many cells, by the slack along the variable. */
    static double[] by(Curve slack, int cells) {
        double doubt = doubt(slack);
        double range = slack.hi() - slack.lo();
        PriorityQueue<Cell> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Cell cell) -> -cell.need).thenComparingDouble(Cell::lo));
        queue.add(new Cell(slack.lo(), slack.hi(), 0));
        double[] ends = new double[cells + 1];
        ends[0] = slack.lo();
        ends[cells] = slack.hi();
        for (int count = 1; count < cells; count++) {
            Cell cell = queue.remove();
            ends[count] = Bisection.point(cell.lo, cell.hi);
            for (double[] half : new double[][] {{cell.lo, ends[count]}, {ends[count], cell.hi}}) {
                double width = (half[1] - half[0]) / range;
                double least = Math.min(slack.least(half[0], Math.nextDown(half[1])), slack.highest());
                queue.add(new Cell(half[0], half[1], width * width * doubt / (least + doubt)));
            }
        }
        Arrays.sort(ends);
        return ends;
    }

    /**
     * Halves cells until none is wider than its distance from the best point, or from a valley that may tie with it: a
     * model with a symmetry has such twins.
     */
    static double[] closeIn(double[] ends, double best, Curve slack) {
        double[] finer = toward(best, ends);
        double[] values = slack.values();
        Shortlist valleys = new Shortlist(TWINS);
        valleys.offerValleys(values, 0, values.length);
        for (int k = 0; k < valleys.size(); k++) {
            int i = valleys.get(k);
            finer = values[i] < TIE * doubt(slack) ? toward(Troughs.place(slack, i), finer) : finer;
        }
        return finer;
    }

    private static double doubt(Curve slack) {
        return Double.MIN_NORMAL
                + DOUBT
                        * Arrays.stream(slack.values())
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0);
    }

    private static double[] toward(double point, double[] ends) {
        DoubleStream.Builder finer = DoubleStream.builder().add(ends[0]);
        for (int cell = 0; cell + 1 < ends.length; cell++) {
            halve(ends[cell], ends[cell + 1], point, FINEST * (ends[ends.length - 1] - ends[0]), finer);
        }
        return finer.build().toArray();
    }

    private static void halve(double lo, double hi, double point, double finest, DoubleStream.Builder ends) {
        if (hi - lo > Math.max(1.5 * finest, Math.abs(0.5 * lo + 0.5 * hi - point))) {
            halve(lo, Bisection.point(lo, hi), point, finest, ends);
            halve(Bisection.point(lo, hi), hi, point, finest, ends);
        } else {
            ends.add(hi);
        }
    }
}
