package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Count;
import org.jspecify.annotations.Nullable;

/**
 * The paper's subfunction RangeUp test, in its sound form.
 *
 * <p>Let y be a point of the private variables, and Z a box that contains all of X's common intervals. If the
 * subfunction is defined on all of (y, Z), and its upper bound there is below X's lower bound, then putting y in place
 * of the private part improves every point of X and changes no other subfunction. So X holds no part of a minimizer. It
 * improves them all by at least the difference of the two bounds, so X holds no sequence that approaches the infimum
 * either.
 *
 * <p>Z is the common part of a box selected for splitting. The paper's method never narrows a box, so that is its
 * cells. A ceiling found for some cells is passed on to the cells of the halves, which they contain.
 */
final class SubfunctionBound implements Rule {
    private final @Nullable Centres centres;
    private final Lanes[] value = {new Lanes(Lanes.WIDTH)};

    /** @param centres for the boxes selected for splitting, which supply new ceilings; null for their children */
    SubfunctionBound(@Nullable Centres centres) {
        this.centres = centres;
    }

    @Override
    public void apply(Batch batch) {
        Subject subject = batch.subject;
        if (centres != null) {
            record(batch, centres.midpoints(batch));
        }
        for (int lane = 0; subject.commons > 0 && lane < batch.size; lane++) {
            batch.ceiling[lane] = subject.notes().ceilings.merge(batch.cells(lane), batch.ceiling[lane], Math::min);
            if (batch.lower[lane] > batch.ceiling[lane]) {
                batch.discard(lane, Count.SUBFUNCTION_BOUND);
            }
        }
    }

    private void record(Batch batch, Lanes[] points) {
        Subject subject = batch.subject;
        if (subject.commons == 0 || subject.commons == batch.variables()) {
            return;
        }
        for (int j = 0; j < batch.variables(); j++) {
            for (int lane = 0; lane < batch.size; lane++) {
                double y = subject.bounds[j].clamp(points[j].lo[lane]);
                boolean common = j < subject.commons;
                points[j].set(lane, common ? batch.box[j].lo[lane] : y, common ? batch.box[j].hi[lane] : y);
            }
        }
        batch.evaluator.evaluate(subject.kernel.value, points, batch.size, value);
        batch.countEffort(1);
        for (int lane = 0; lane < batch.size; lane++) {
            if (Regularity.isDefined(batch.evaluator.regularity[lane])) {
                subject.notes().ceilings.merge(batch.cells(lane), value[0].hi[lane], Math::min);
            }
        }
    }
}
