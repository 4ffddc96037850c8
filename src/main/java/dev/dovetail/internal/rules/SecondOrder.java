package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;
import java.util.List;

/** Evaluates Hessians, and runs the tests that need them on each box where the subfunction is smooth. */
final class SecondOrder implements Rule {
    private final Centres centres;
    private final Quadric.Test[] tests;
    private final Quadric quadric = new Quadric();

    SecondOrder(Centres centres, List<Quadric.Test> tests) {
        this.centres = centres;
        this.tests = tests.toArray(new Quadric.Test[0]);
    }

    @Override
    public void apply(Batch batch) {
        batch.compact();
        Subject subject = batch.subject;
        Tape tape = subject.secondOrder.admits(batch) ? subject.kernel.extra(Kernel.Extra.HESSIAN) : null;
        if (tape == null) {
            return;
        }
        quadric.point = centres.midpoints(batch);
        preferFavourite(batch, quadric.point);
        quadric.atPoint = Lanes.atLeast(quadric.atPoint, batch.variables() + 1, batch.width);
        quadric.hessian = Lanes.atLeast(quadric.hessian, tape.outputCount(), batch.width);
        batch.evaluator.firstOrder(subject.kernel, quadric.point, batch.size, quadric.atPoint);
        batch.evaluator.evaluate(tape, batch.box, batch.size, quadric.hessian);
        batch.countEffort(1L + batch.variables() + tape.outputCount());
        int gains = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            double lower = batch.lower[lane];
            double error = batch.error(lane);
            boolean narrowed = false;
            quadric.lane = lane;
            for (int t = 0;
                    t < tests.length && batch.regularity[lane] == Regularity.SMOOTH && !batch.isGone(lane);
                    t++) {
                narrowed |= tests[t].apply(batch, quadric);
            }
            gains += narrowed || batch.hasGained(lane, lower, error) ? 1 : 0;
        }
        subject.secondOrder.record(batch.size, gains);
    }

    /** Expands about the best point known in a box that holds it. If the box is convex, that finishes it at once. */
    static void preferFavourite(Batch batch, Lanes[] point) {
        double[] favourite = batch.goal.favourite();
        for (int lane = 0; favourite != null && lane < batch.size; lane++) {
            boolean inside = true;
            for (int j = 0; inside && j < favourite.length; j++) {
                inside = favourite[j] >= batch.box[j].lo[lane] && favourite[j] <= batch.box[j].hi[lane];
            }
            for (int j = 0; inside && j < favourite.length; j++) {
                point[j].set(lane, favourite[j], favourite[j]);
            }
        }
    }
}
