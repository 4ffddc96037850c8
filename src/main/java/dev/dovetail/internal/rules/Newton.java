package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.Dense;
import dev.dovetail.internal.parallel.Count;

/**
 * An interval Newton step on the gradient, in Hansen and Sengupta's form.
 *
 * <p>At a minimizer x, the derivative vanishes in each private coordinate that is strictly between its bounds. By the
 * mean-value theorem those derivatives are {@code g(p) + H (x - p)} for some H in the Hessian's enclosure. Any
 * combination of these equations holds too, so solving one for a coordinate encloses that coordinate of every minimizer
 * in the box. The combinations come from an approximate inverse of H, and need not be exact.
 *
 * <p>It assumes that the subfunction has no constraint and no integer, the box is bounded, and the subfunction smooth
 * on and around it. So if the infimum is only approached, through some other subfunction, this one's coordinates
 * converge in the box, and the derivatives vanish at their limit.
 */
final class Newton implements Quadric.Test {
    private final Enclosure term = new Enclosure();
    private int[] inner = new int[0];
    private double[] matrix = new double[0];
    private double[] inverse = new double[0];

    @Override
    public boolean apply(Batch batch, Quadric quadric) {
        int n = batch.variables();
        int lane = quadric.lane;
        if (inner.length < n) {
            inner = new int[n];
            matrix = new double[n * n];
            inverse = new double[n * n];
        }
        int count = 0;
        for (int j = batch.subject.commons; j < n; j++) {
            Bounds bounds = batch.subject.bounds[j];
            if (batch.box[j].lo[lane] > bounds.innerLo && batch.box[j].hi[lane] < bounds.innerHi) {
                inner[count++] = j;
            }
        }
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < count; k++) {
                matrix[i * count + k] =
                        quadric.hessianLo(inner[i], inner[k]) / 2 + quadric.hessianHi(inner[i], inner[k]) / 2;
            }
        }
        boolean narrowed = false;
        if (batch.isBounded(lane) && Dense.invert(matrix, count, inverse)) {
            for (int row = 0; row < count && !batch.isGone(lane); row++) {
                narrowed |= solve(batch, quadric, row, count);
            }
        }
        return narrowed;
    }

    private boolean solve(Batch batch, Quadric quadric, int row, int count) {
        int lane = quadric.lane;
        int unknown = inner[row];
        combine(quadric, row, count, unknown);
        double pivotLo = term.lo;
        double pivotHi = term.hi;
        if (!(pivotLo > 0)) {
            return false;
        }
        combine(quadric, row, count, -1);
        double restLo = term.lo;
        double restHi = term.hi;
        for (int j = 0; j < batch.variables(); j++) {
            if (j != unknown) {
                combine(quadric, row, count, j);
                double from = subDown(batch.box[j].lo[lane], quadric.point(j));
                Arithmetic.mul(term.lo, term.hi, from, subUp(batch.box[j].hi[lane], quadric.point(j)), term);
                restLo = addDown(restLo, term.lo);
                restHi = addUp(restHi, term.hi);
            }
        }
        Arithmetic.div(restLo, restHi, pivotLo, pivotHi, term);
        Lanes x = batch.box[unknown];
        term.set(subDown(quadric.point(unknown), term.hi), subUp(quadric.point(unknown), term.lo));
        term.intersect(x.lo[lane], x.hi[lane]);
        if (term.isEmpty()) {
            batch.discard(lane, Count.NEWTON);
            return false;
        }
        boolean much = term.hi - term.lo < 0.3 * (x.hi[lane] - x.lo[lane]);
        x.set(lane, term.lo, term.hi);
        return much;
    }

    /** Encloses a row of the inverse times a column of the Hessian, or times the gradient for column -1. */
    private void combine(Quadric quadric, int row, int count, int column) {
        double lo = 0;
        double hi = 0;
        double size = 0;
        for (int k = 0; k < count; k++) {
            double weight = inverse[row * count + k];
            double a = weight * (column < 0 ? quadric.gradientLo(inner[k]) : quadric.hessianLo(inner[k], column));
            double b = weight * (column < 0 ? quadric.gradientHi(inner[k]) : quadric.hessianHi(inner[k], column));
            lo += weight > 0 ? a : b;
            hi += weight > 0 ? b : a;
            size += Math.abs(a) + Math.abs(b);
        }
        term.set(Rounding.safelyBelow(lo, size, count + 1), -Rounding.safelyBelow(-hi, size, count + 1));
    }
}
