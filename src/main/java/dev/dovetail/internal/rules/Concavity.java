package dev.dovetail.internal.rules;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Count;

/**
 * The concavity test. At a minimizer, a private coordinate that is strictly between its bounds has a second derivative
 * that is not negative. So where that derivative is negative throughout a box, a minimizer in the box has the
 * coordinate at one of its bounds, and if the box reaches neither, it holds none.
 *
 * <p>It assumes that the subfunction is smooth on and around the box. The derivative is bounded away from 0 there,
 * which also rules out a sequence that only approaches the infimum.
 */
final class Concavity implements Quadric.Test {
    @Override
    public boolean apply(Batch batch, Quadric quadric) {
        for (int j = batch.subject.commons; j < batch.variables(); j++) {
            Bounds bounds = batch.subject.bounds[j];
            boolean inside =
                    batch.box[j].lo[quadric.lane] > bounds.innerLo && batch.box[j].hi[quadric.lane] < bounds.innerHi;
            if (inside && quadric.hessianHi(j, j) < 0) {
                batch.discard(quadric.lane, Count.CONCAVE);
            }
        }
        return false;
    }
}
