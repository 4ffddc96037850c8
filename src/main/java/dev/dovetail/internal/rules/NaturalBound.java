package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;

/**
 * Encloses the value and the gradient, and applies the paper's RangeUp test. A box on which the subfunction is nowhere
 * defined, or everywhere above the cutoff, holds no part of a minimizer.
 */
final class NaturalBound implements Rule {
    private final boolean valueFirst;

    /**
     * @param valueFirst whether only the boxes that pass get a gradient, as in the paper. One tape for both is faster.
     */
    NaturalBound(boolean valueFirst) {
        this.valueFirst = valueFirst;
    }

    @Override
    public void apply(Batch batch) {
        Kernel kernel = batch.subject.kernel;
        batch.countEffort(1);
        if (valueFirst) {
            batch.evaluator.evaluate(kernel.value, batch.box, batch.size, batch.first);
            test(batch);
            batch.compact();
        }
        batch.evaluator.firstOrder(kernel, batch.box, batch.size, batch.first);
        batch.countEffort(kernel.variables);
        test(batch);
    }

    static void test(Batch batch) {
        System.arraycopy(batch.evaluator.regularity, 0, batch.regularity, 0, batch.size);
        double[] natural = batch.first[0].lo;
        double cutoff = batch.goal.cutoff();
        for (int lane = 0; lane < batch.size; lane++) {
            if (natural[lane] > batch.lower[lane]) {
                batch.lower[lane] = natural[lane];
            }
            if (batch.regularity[lane] == Regularity.EMPTY) {
                batch.discard(lane, Count.UNDEFINED);
            } else if (batch.lower[lane] > cutoff) {
                batch.discard(lane, Count.OWN_BOUND);
            }
        }
    }
}
