package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.BoxQuadratic;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;

/**
 * A bound for sums of squares that sees how the residuals move together, as Gauss-Newton does.
 *
 * <p>For any number u, {@code w*r^2 >= u*r - u^2/(4w)}, because the difference is a square. So the subfunction is at
 * least {@code rest + sum of (u_i r_i - u_i^2/(4 w_i))}, which the mean-value form then bounds over the box. That is
 * true of any multipliers u. They are chosen, in plain doubles, from the linearized least-squares problem on the box,
 * which makes the gradient of the bounding function nearly vanish however ill-conditioned the fit is.
 *
 * <p>It assumes that the subfunction is Lipschitz on and around the box, and that each weight, which is rounded down,
 * lies within a factor of {@link Kernel#LARGEST_WEIGHT} of 1. Then {@code 4w} cannot overflow, which would lose the
 * term {@code u^2/(4w)}; and {@code u/(4w)} underflows only for u below 1e-200, so that the product's error is far
 * below the margin for underflow. An overflow anywhere else makes the bound minus infinity.
 */
final class SquaresBound implements Rule {
    private static final int REFINEMENTS = 3;

    private final Centres centres;
    private Lanes[] residuals = new Lanes[0];
    private Lanes[] jacobian = new Lanes[0];
    private BoxQuadratic quadratic = new BoxQuadratic(0);

    // One box, scaled to [-1, 1]. Row m is the rest, less the plane; row i of the Jacobian starts at i * n.
    private double[] slopes = new double[0];
    private double[] doubt = new double[0];
    private double[] target = new double[0];
    private double[] multipliers = new double[0];
    private double[] sizes = new double[0];
    private boolean[] active = new boolean[0];
    private double rise;
    private double riseSize;
    private int n;
    private int m;

    SquaresBound(Centres centres) {
        this.centres = centres;
    }

    @Override
    public void apply(Batch batch) {
        Kernel kernel = batch.subject.kernel;
        if (kernel.weights.length < 2) {
            return;
        }
        batch.compact();
        Tape derivatives = batch.subject.squares.admits(batch) ? kernel.extra(Kernel.Extra.JACOBIAN) : null;
        Tape values = derivatives == null ? null : kernel.extra(Kernel.Extra.RESIDUALS);
        if (derivatives == null || values == null) {
            return;
        }
        makeRoom(batch, kernel);
        Lanes[] centre = centres.midpoints(batch);
        batch.evaluator.evaluate(values, centre, batch.size, residuals);
        batch.evaluator.evaluate(derivatives, batch.box, batch.size, jacobian);
        batch.countEffort(1L + n);
        int gains = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            double lower = batch.lower[lane];
            double error = batch.error(lane);
            if (batch.regularity[lane] <= Regularity.KINK && load(batch, centre, lane)) {
                bound(batch, lane, kernel.weights);
                if (batch.subject.commons == 0 && batch.subject.squares.isOn()) {
                    advise(batch, lane, kernel.weights);
                }
            }
            gains += batch.hasGained(lane, lower, error) ? 1 : 0;
        }
        batch.subject.squares.record(batch.size, gains);
    }

    private void makeRoom(Batch batch, Kernel kernel) {
        n = kernel.variables;
        m = kernel.weights.length;
        residuals = Lanes.atLeast(residuals, m + 1, batch.width);
        jacobian = Lanes.atLeast(jacobian, n * (m + 1), batch.width);
        quadratic = quadratic.z.length < n ? new BoxQuadratic(n) : quadratic;
        slopes = slopes.length < n * (m + 1) ? new double[n * (m + 1)] : slopes;
        if (doubt.length <= m) {
            doubt = new double[m + 1];
            sizes = new double[m + 1];
            target = new double[m];
            multipliers = new double[m];
            active = new boolean[m];
        }
    }

    /** Each part is {@code its value at the centre + slopes * z +- doubt} on the box. False if that is not finite. */
    private boolean load(Batch batch, Lanes[] centre, int lane) {
        Arrays.fill(doubt, 0, m + 1, 0);
        Arrays.fill(sizes, 0, m + 1, 0);
        rise = 0;
        riseSize = 0;
        for (int j = 0; j < n; j++) {
            double below = centre[j].lo[lane] - batch.box[j].lo[lane];
            double radius = Math.max(below, batch.box[j].hi[lane] - centre[j].lo[lane]);
            for (int i = 0; i <= m; i++) {
                double lo = jacobian[j * (m + 1) + i].lo[lane];
                double hi = jacobian[j * (m + 1) + i].hi[lane];
                slopes[i * n + j] = 0.5 * (lo + hi) * radius;
                doubt[i] += 0.5 * (hi - lo) * radius;
                sizes[i] += (Math.abs(lo) + Math.abs(hi) + Rounding.TINY) * radius + Rounding.TINY;
            }
            double tilt = j < batch.subject.commons ? batch.slope[j][lane] : 0;
            slopes[m * n + j] -= tilt * radius;
            rise += tilt * below;
            riseSize += 2 * Math.abs(tilt) * radius;
            quadratic.lo[j] = -1;
            quadratic.hi[j] = 1;
        }
        double total = 0;
        for (int i = 0; i <= m; i++) {
            sizes[i] += Enclosure.magnitude(residuals[i].lo[lane], residuals[i].hi[lane]);
            total += sizes[i];
        }
        return total < 1e150;
    }

    /**
     * The best multipliers belong to the least squares of the residuals' distances from their bands of doubt. Each pass
     * solves that problem for the residuals that the last pass left outside their bands.
     */
    private void bound(Batch batch, int lane, double[] weights) {
        Arrays.fill(quadratic.z, 0, n, 0);
        for (int pass = 0; pass < REFINEMENTS && !batch.isGone(lane); pass++) {
            boolean changed = pass == 0;
            double hope = residuals[m].lo[lane] - rise + along(m) - doubt[m];
            for (int i = 0; i < m; i++) {
                double value = residuals[i].lo[lane] + along(i);
                double shifted = residuals[i].lo[lane] - Math.copySign(doubt[i], value);
                boolean outside = Math.abs(value) > doubt[i];
                changed |= outside != active[i] || (outside && shifted != target[i]);
                hope += outside ? weights[i] * (shifted + along(i)) * (shifted + along(i)) : 0;
                active[i] = outside;
                target[i] = shifted;
            }
            // No multipliers can give more than the value of that problem at any one point.
            if (!changed || !(hope > batch.base[lane]) || (batch.subject.commons == 0 && hope <= batch.lower[lane])) {
                return;
            }
            solve(weights);
            batch.raise(lane, certify(lane, weights), Count.SQUARES, quadratic.matrix);
        }
    }

    /** The linear part is dealt with exactly, so the coordinate to cut is the one that causes most of the doubt. */
    private void advise(Batch batch, int lane, double[] weights) {
        for (int i = 0; i < m; i++) {
            multipliers[i] = weights[i] * (doubt[i] + 2 * Math.abs(residuals[i].lo[lane] + along(i)));
        }
        double most = 0;
        for (int j = 0; j < n; j++) {
            double blame = 0;
            for (int i = 0; i <= m; i++) {
                Lanes slope = jacobian[j * (m + 1) + i];
                blame += (i < m ? multipliers[i] : 1) * (slope.hi[lane] - slope.lo[lane]);
            }
            blame *= batch.box[j].hi[lane] - batch.box[j].lo[lane];
            batch.advice[lane] = blame > most ? j : batch.advice[lane];
            most = Math.max(most, blame);
        }
    }

    private double along(int part) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += slopes[part * n + j] * quadratic.z[j];
        }
        return sum;
    }

    private void solve(double[] weights) {
        double[] matrix = quadratic.matrix;
        Arrays.fill(matrix, 0, n * n, 0);
        System.arraycopy(slopes, m * n, quadratic.linear, 0, n);
        for (int i = 0; i < m; i++) {
            for (int j = 0; active[i] && j < n; j++) {
                double weighted = 2 * weights[i] * slopes[i * n + j];
                quadratic.linear[j] += weighted * target[i];
                for (int k = 0; weighted != 0 && k <= j; k++) {
                    matrix[j * n + k] += weighted * slopes[i * n + k];
                }
            }
        }
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < j; k++) {
                matrix[k * n + j] = matrix[j * n + k];
            }
        }
        quadratic.solve(n);
        for (int i = 0; i < m; i++) {
            multipliers[i] = active[i] ? 2 * weights[i] * (target[i] + along(i)) : 0;
        }
    }

    /**
     * The bound itself. {@link #sizes} holds the absolute values of all that went into each part, underflow included.
     */
    private double certify(int lane, double[] weights) {
        double sum = residuals[m].lo[lane] - doubt[m] - rise;
        double size = sizes[m] + riseSize;
        for (int i = 0; i < m; i++) {
            double u = multipliers[i];
            double square = u * (u / (4 * weights[i]));
            sum += u * (u > 0 ? residuals[i].lo[lane] : residuals[i].hi[lane]) - Math.abs(u) * doubt[i] - square;
            size += Math.abs(u) * sizes[i] + square;
        }
        for (int j = 0; j < n; j++) {
            double slope = slopes[m * n + j];
            for (int i = 0; i < m; i++) {
                slope += multipliers[i] * slopes[i * n + j];
            }
            sum -= Math.abs(slope);
        }
        return Rounding.safelyBelow(sum, size, m + 2 * n + 10);
    }
}
