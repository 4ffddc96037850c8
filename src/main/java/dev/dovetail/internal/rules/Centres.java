package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import java.util.function.ObjDoubleConsumer;

/** Evaluates one point of each box. Where a subfunction is its whole tree, the best point is also an upper bound. */
final class Centres {
    private Lanes[] points = new Lanes[0];
    private Lanes[] value = new Lanes[0];
    private double[] candidate = new double[0];

    /** Sets the points to the boxes' middles, and returns them for the caller to adjust. */
    Lanes[] midpoints(Batch batch) {
        points = Lanes.atLeast(points, batch.variables(), batch.width);
        for (int j = 0; j < batch.variables(); j++) {
            Lanes x = batch.box[j];
            double[] point = points[j].lo;
            for (int lane = 0; lane < batch.size; lane++) {
                double middle = 0.5 * x.lo[lane] + 0.5 * x.hi[lane];
                point[lane] = Math.abs(middle) < INF && Math.abs(middle) > Rounding.TINY
                        ? middle
                        : Enclosure.middle(x.lo[lane], x.hi[lane]);
            }
            System.arraycopy(point, 0, points[j].hi, 0, batch.size);
        }
        return points;
    }

    /** Encloses the subfunction at the points, and notes the value in the batch where it is proved to be defined. */
    Lanes evaluate(Batch batch) {
        value = Lanes.atLeast(value, 1, batch.width);
        batch.evaluator.evaluate(batch.subject.kernel.value, points, batch.size, value);
        batch.countEffort(1);
        int best = -1;
        for (int lane = 0; lane < batch.size; lane++) {
            if (Regularity.isDefined(batch.evaluator.regularity[lane])) {
                batch.atCentre.set(lane, value[0].lo[lane], value[0].hi[lane]);
                best = best < 0 || value[0].hi[lane] < value[0].hi[best] ? lane : best;
            }
        }
        ObjDoubleConsumer<double[]> witnesses = batch.subject.witnesses;
        if (witnesses != null && best >= 0) {
            offer(batch.subject, witnesses, best);
        }
        return value[0];
    }

    private void offer(Subject subject, ObjDoubleConsumer<double[]> witnesses, int lane) {
        int n = subject.bounds.length;
        candidate = candidate.length == n ? candidate : new double[n];
        boolean inside = true;
        for (int j = 0; j < n; j++) {
            candidate[j] = points[j].lo[lane] + 0.0;
            inside &= subject.bounds[j].clamp(candidate[j]) == candidate[j];
        }
        subject.bestCentre.offer(value[0].hi[lane], candidate);
        if (inside) {
            witnesses.accept(candidate, value[0].hi[lane]);
        }
    }
}
