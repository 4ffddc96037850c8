package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.BoxQuadratic;
import dev.dovetail.internal.linear.Curvatures;
import dev.dovetail.internal.parallel.Count;

/**
 * The second-order bound.
 *
 * <p>By Taylor's theorem {@code f(p + d) = f(p) + g'd + d'Hd/2} for some H in the Hessian's enclosure. With d scaled to
 * z, {@link Curvatures} proves {@code z'Hz >= |L'z|^2 + sum of excess_i z_i^2}, and for any vector y, {@code |L'z|^2/2
 * >= y'L'z - |y|^2/2}. What is left is linear in z, and least at a corner. The best y is {@code L'z} at the minimizer
 * of the convex model. If the subfunction is convex on the box and p is its minimizer there, the bound is f(p) itself.
 *
 * <p>It assumes that the subfunction is smooth on and around the box, that p is in the box, and that the sizes of the
 * value and the linear terms add up to less than 1e150, so that the squares in the bound do not overflow unnoticed.
 */
final class TaylorBound implements Quadric.Test {
    private Curvatures curvatures = new Curvatures(0);
    private BoxQuadratic quadratic = new BoxQuadratic(0);
    private double[] radius = new double[0];
    private double[] y = new double[0];

    @Override
    public boolean apply(Batch batch, Quadric quadric) {
        int n = batch.variables();
        int lane = quadric.lane;
        if (radius.length < n) {
            curvatures = new Curvatures(n);
            quadratic = new BoxQuadratic(n);
            radius = new double[n];
            y = new double[n];
        }
        double sum = quadric.atPoint[0].lo[lane];
        double size = Math.abs(sum);
        for (int j = 0; j < n; j++) {
            double below = quadric.point(j) - batch.box[j].lo[lane];
            double above = batch.box[j].hi[lane] - quadric.point(j);
            // The floor keeps products of radii clear of underflow; the factor keeps the true z within [-1, 1].
            radius[j] = Math.max(Math.max(below, above), 1e-100) * (1 + 1e-12);
            quadratic.lo[j] = -below / radius[j];
            quadratic.hi[j] = above / radius[j];
            double tilt = j < batch.subject.commons ? batch.slope[j][lane] : 0;
            double lo = quadric.gradientLo(j);
            double hi = quadric.gradientHi(j);
            quadratic.linear[j] = (0.5 * (lo + hi) - tilt) * radius[j];
            sum -= 0.5 * (hi - lo) * radius[j] + tilt * below;
            size += (Math.abs(lo) + Math.abs(hi) + 2 * Math.abs(tilt) + Rounding.TINY) * radius[j];
            for (int k = 0; k <= j; k++) {
                curvatures.set(j, k, n, quadric.hessianLo(j, k), quadric.hessianHi(j, k), radius[j] * radius[k]);
            }
        }
        if (size < 1e150 && curvatures.decompose(n, false)) {
            System.arraycopy(curvatures.convex, 0, quadratic.matrix, 0, n * n);
            quadratic.solve(n);
            batch.raise(lane, certify(sum, size, n), Count.SECOND_ORDER, curvatures.convex);
        }
        return false;
    }

    private double certify(double constant, double constantSize, int n) {
        double[] l = curvatures.factor;
        double sum = constant;
        double size = constantSize;
        for (int k = 0; k < n; k++) {
            y[k] = 0;
            for (int i = k; i < n; i++) {
                y[k] += l[i * n + k] * quadratic.z[i];
            }
            double loss = 0.5 * (y[k] * y[k] - Math.min(0, curvatures.excess[k]));
            sum -= loss;
            size += loss;
        }
        for (int i = 0; i < n; i++) {
            double slope = quadratic.linear[i];
            for (int k = 0; k <= i; k++) {
                slope += l[i * n + k] * y[k];
                size += Math.abs(l[i * n + k] * y[k]);
            }
            sum += Math.min(slope * quadratic.lo[i], slope * quadratic.hi[i]);
        }
        return Rounding.safelyBelow(sum, size, 4 * n + 10);
    }
}
