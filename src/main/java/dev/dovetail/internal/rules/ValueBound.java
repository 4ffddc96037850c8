package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Rounding;
import java.util.Arrays;

/**
 * {@link NaturalBound} without the gradient, which it leaves as all the reals. The linear variables of a fit stay wide,
 * so a gradient would say little, at the cost of another pass over the rows.
 */
final class ValueBound implements Rule {
    @Override
    public void apply(Batch batch) {
        batch.countEffort(1);
        batch.evaluator.evaluate(batch.subject.kernel.value, batch.box, batch.size, batch.first);
        NaturalBound.test(batch);
        for (int j = 1; j <= batch.variables(); j++) {
            Arrays.fill(batch.first[j].lo, 0, batch.size, -Rounding.INF);
            Arrays.fill(batch.first[j].hi, 0, batch.size, Rounding.INF);
        }
    }
}
