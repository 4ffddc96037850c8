package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;

/**
 * The monotonicity test, one private coordinate at a time.
 *
 * <p>If the subfunction strictly rises in a private coordinate on and around the box, then lowering that coordinate
 * improves any point of the box, unless it is at the variable's lower bound. So a minimizer in the box is on that face,
 * and if the box does not reach it, there is none. Likewise if it falls. The gradient's ends are infinite wherever a
 * jump or the edge of a domain could spoil this. An infinite bound has no face, and the box stays as it is.
 *
 * <p>The slope's enclosure keeps it away from 0, so this holds also of a sequence that only approaches the infimum:
 * that can be chosen with slopes that tend to 0, in each coordinate that is not pressed against a bound.
 */
final class Monotonicity implements Rule {
    private final boolean reducesToFaces;

    Monotonicity(boolean reducesToFaces) {
        this.reducesToFaces = reducesToFaces;
    }

    @Override
    public void apply(Batch batch) {
        for (int j = batch.subject.commons; j < batch.variables(); j++) {
            Bounds bounds = batch.subject.bounds[j];
            Lanes x = batch.box[j];
            Lanes slope = batch.first[j + 1];
            for (int lane = 0; lane < batch.size; lane++) {
                boolean rises = slope.lo[lane] > 0;
                if (!rises && !(slope.hi[lane] < 0)) {
                    continue;
                }
                if (rises ? x.lo[lane] > bounds.innerLo : x.hi[lane] < bounds.innerHi) {
                    batch.discard(lane, Count.MONOTONE);
                } else if (reducesToFaces) {
                    reduceToFace(x, lane, bounds, rises);
                }
            }
        }
    }

    /** Keeps the part of the interval that may be the variable's exact lower or upper bound, if that is finite. */
    static void reduceToFace(Lanes x, int lane, Bounds bounds, boolean lowerFace) {
        if (lowerFace && bounds.outerLo > -INF) {
            x.hi[lane] = Math.min(x.hi[lane], bounds.innerLo);
        } else if (!lowerFace && bounds.outerHi < INF) {
            x.lo[lane] = Math.max(x.lo[lane], bounds.innerHi);
        }
    }
}
