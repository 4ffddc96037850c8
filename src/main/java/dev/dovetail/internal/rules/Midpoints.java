package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.upper.Incumbent;

/**
 * The paper's upper bound: evaluates the middle of each selected box. A lone subfunction's is a point of the objective.
 * In a tree the best one for each combination of cells is kept, to be joined with those of the other subfunctions.
 */
final class Midpoints implements Rule {
    private final Centres centres;

    Midpoints(Centres centres) {
        this.centres = centres;
    }

    @Override
    public void apply(Batch batch) {
        Lanes[] points = centres.midpoints(batch);
        centres.evaluate(batch);
        double[] point = new double[batch.variables()];
        for (int lane = 0; batch.subject.commons > 0 && lane < batch.size; lane++) {
            for (int j = 0; j < point.length; j++) {
                point[j] = points[j].lo[lane];
            }
            batch.subject
                    .notes()
                    .midpoints
                    .computeIfAbsent(batch.cells(lane), cells -> new Incumbent())
                    .offer(batch.atCentre.hi[lane], point);
        }
    }
}
