package dev.dovetail.internal.rules;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;

/**
 * The monotonicity test, one private coordinate at a time.
 *
 * <p>If the subfunction strictly rises in a private coordinate on and around the box, then lowering that coordinate
 * improves any point of the box, unless it is at the variable's lower bound. So a minimizer in the box is on that face,
 * and if the box does not reach it, there is none. Likewise if it falls. The gradient's ends are infinite wherever a
 * jump or the edge of a domain could spoil this. A box that reaches an infinite bound is kept. It assumes that the
 * subfunction has no constraint and no integer.
 *
 * <p>The slope's enclosure keeps it away from 0, so this holds also of a sequence that only approaches the infimum:
 * that can be chosen with slopes that tend to 0, in each coordinate that is not pressed against a bound.
 */
final class Monotonicity implements Rule {
    @Override
    public void apply(Batch batch) {
        for (int j = batch.subject.commons; j < batch.variables(); j++) {
            Bounds bounds = batch.subject.bounds[j];
            Lanes x = batch.box[j];
            Lanes slope = batch.first[j + 1];
            for (int lane = 0; lane < batch.size; lane++) {
                boolean rises = slope.lo[lane] > 0;
                if (rises ? x.lo[lane] > bounds.innerLo : slope.hi[lane] < 0 && x.hi[lane] < bounds.innerHi) {
                    batch.discard(lane, Count.MONOTONE);
                }
            }
        }
    }
}
