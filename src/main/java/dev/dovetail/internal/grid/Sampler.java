package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.tape.BatchEstimator;
import org.jspecify.annotations.Nullable;

/** Evaluates a link, with its costs, at a batch of trial points. One for each thread. */
final class Sampler {
    private static final double[] NO_COSTS = new double[Lanes.WIDTH];

    /** For the caller to fill, with a row for each coordinate. Evaluating moves them onto any constraints. */
    final double[][] trials = new double[Link.MOST_VARIABLES][Lanes.WIDTH];

    /** The values at those; infinite where there is none. */
    final double[] row = new double[Lanes.WIDTH];

    private final BatchEstimator estimator = new BatchEstimator();
    private final Tally tally;
    private @Nullable Mender mender;

    Sampler(Tally tally) {
        this.tally = tally;
    }

    void evaluate(Link link, int count) {
        if (link.isFenced()) {
            evaluateMended(link, count);
        } else {
            evaluateWith(NO_COSTS, link, count);
        }
        for (int j = 0; j < link.lo().length; j++) {
            Lookup cost = link.costs()[j];
            if (cost != null) {
                cost.addTo(row, trials[j], count);
            }
        }
    }

    /** The same for points in a line or a grid, at which the costs are known unless the points move. */
    void evaluateInOrder(Link link, double[] costs, int count) {
        if (link.isFenced()) {
            evaluate(link, count);
        } else {
            evaluateWith(costs, link, count);
        }
    }

    /**
     * Many points of a line are moved to the same place on a constraint. Only the first counts, or a wall would look
     * like a plain.
     */
    void dropRepeats(Link link, int from, int to) {
        if (link.isFenced() && link.lo().length == 2) {
            int j = 1 - link.target();
            for (int i = from + 1; i < to; i++) {
                row[i] = Math.abs(trials[j][i] - trials[j][i - 1]) < 1e-6 * link.spacing(j) ? INF : row[i];
            }
        }
    }

    private void evaluateMended(Link link, int count) {
        Mender own = mender != null ? mender : new Mender();
        mender = own;
        own.mend(link.subject(), link.target(), trials, count);
        evaluateWith(NO_COSTS, link, count);
        for (int i = 0; i < count; i++) {
            row[i] = own.isFeasible(i) ? row[i] : INF;
        }
    }

    private void evaluateWith(double[] costs, Link link, int count) {
        double[] values = estimator.run(link.subject().kernel.value, trials, count);
        for (int i = 0; i < count; i++) {
            row[i] = Double.isFinite(values[i]) ? values[i] + costs[i] : INF;
        }
        tally.add(Count.EFFORT, count);
    }
}
