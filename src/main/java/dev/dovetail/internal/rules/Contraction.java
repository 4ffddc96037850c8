package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Contractor;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * HC4 against the cutoff. At a minimizer the subfunction is defined and at most the cutoff, and {@link Contractor}
 * keeps every such point. Where the infimum is only approached, it lies below the upper bound, so the same is true of
 * the tail of the sequence.
 */
final class Contraction implements Rule {
    private final double[] volume = new double[Lanes.WIDTH];
    private @Nullable Contractor contractor;

    @Override
    public void apply(Batch batch) {
        Subject subject = batch.subject;
        Arrays.fill(volume, 0, batch.size, 1);
        // Nothing else can make a box bounded, so such a box is always worth the try.
        boolean wanted = subject.contraction.admits(batch) || isAnyUnbounded(batch);
        Tape tape = wanted ? subject.kernel.extra(Kernel.Extra.KEPT) : null;
        if (tape == null) {
            return;
        }
        Contractor hc4 = contractor != null ? contractor : new Contractor(batch.evaluator);
        contractor = hc4;
        weigh(batch, true);
        hc4.contract(tape, batch.box, batch.size, batch.goal.cutoff());
        batch.countEffort(2);
        weigh(batch, false);
        int gains = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            if (hc4.isEmpty(lane)) {
                batch.discard(lane, Count.CONTRACTION);
            }
            // A box that the natural bound would have discarded anyway is no gain.
            gains += hc4.isEmpty(lane) ? (hc4.wasEmptiedAtOnce(lane) ? 0 : 1) : volume[lane] < 0.6 ? 1 : 0;
        }
        subject.contraction.record(batch.size, gains);
        batch.compact();
    }

    private static boolean isAnyUnbounded(Batch batch) {
        for (int j = 0; j < batch.variables(); j++) {
            for (int lane = 0; !batch.subject.bounds[j].isBounded() && lane < batch.size; lane++) {
                if (batch.box[j].hi[lane] - batch.box[j].lo[lane] == INF) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Leaves in {@link #volume} the share of each box that is left. The gradient's rows hold the old widths. */
    private void weigh(Batch batch, boolean before) {
        for (int j = 0; j < batch.variables(); j++) {
            double[] old = batch.first[j + 1].lo;
            for (int lane = 0; lane < batch.size; lane++) {
                double width = batch.box[j].hi[lane] - batch.box[j].lo[lane];
                volume[lane] *= !before && width < old[lane] ? width / old[lane] : 1;
                old[lane] = width;
            }
        }
    }
}
