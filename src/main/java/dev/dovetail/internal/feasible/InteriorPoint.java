package dev.dovetail.internal.feasible;

import dev.dovetail.internal.linear.Skyline;
import dev.dovetail.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Mehrotra's primal-dual method, for {@code min g.z + z'Hz/2 + PRICE * sum of t} over a box, where each <em>side</em>
 * is {@code sign * row.z - t + s = limit} with t and s not negative. If H is not convex it ends near a local minimum.
 *
 * <p>It keeps pairs of a gap and its multiplier positive, and takes their products to 0: first s of each side, then t
 * of each, then each variable's distance from its lower end, and last from its upper.
 */
final class InteriorPoint {
    private static final double PRICE = 1e4;
    private static final double CLOSE = 1e-11;
    private static final int MOST_STEPS = 40;

    /** Keeps a tight side from swamping the matrix. */
    private static final double GIVE = 1e-11;

    final double[] lo;
    final double[] hi;
    final double[] gradient;
    final double[] curvatures;
    final double[] slopes;
    final double[] point;

    int sides;
    final int[] row;
    final int[] sign;

    private final LocalModel model;
    private final Assembly assembly;
    private final Skyline matrix;
    private final int n;
    private final double[] limit;
    private final double[] excess;
    private final double[] stiffness;
    private final double[] pull;
    private final double[] direction;
    private final double[] gap;
    private final double[] dual;
    private final double[] gapStep;
    private final double[] dualStep;
    private final double[] target;
    private int pairs;
    private double shift;

    InteriorPoint(LocalModel model) {
        this.model = model;
        assembly = model.assembly;
        n = assembly.variables;
        matrix = new Skyline(n, model.cliques());
        lo = new double[n];
        hi = new double[n];
        gradient = new double[n];
        point = new double[n];
        pull = new double[n];
        direction = new double[n];
        curvatures = new double[model.curvatures.length];
        slopes = new double[model.slopes.length];
        row = new int[2 * assembly.rows];
        sign = new int[row.length];
        limit = new double[row.length];
        excess = new double[row.length];
        stiffness = new double[row.length];
        gap = new double[2 * (row.length + n)];
        dual = new double[gap.length];
        gapStep = new double[gap.length];
        dualStep = new double[gap.length];
        target = new double[gap.length];
    }

    void addSide(int ofRow, int ofSign, double atMost) {
        row[sides] = ofRow;
        sign[sides] = ofSign;
        limit[sides++] = atMost;
    }

    double multiplier(int side) {
        return dual[side];
    }

    /** {@code diagonal} is added to that of H. */
    void solve(double diagonal) {
        start();
        for (int step = 0; step < MOST_STEPS; step++) {
            double mean = Vectors.dot(gap, dual, pairs) / pairs;
            if (!(mean > CLOSE) || !linearize(diagonal)) {
                return;
            }
            Arrays.fill(target, 0, pairs, 0);
            aim();
            double length = longest();
            double left = 0;
            for (int p = 0; p < pairs; p++) {
                left += (gap[p] + length * gapStep[p]) * (dual[p] + length * dualStep[p]) / pairs;
            }
            double wanted = mean * Math.min(Math.max(left * left / (mean * mean), 1e-3), 1);
            for (int p = 0; p < pairs; p++) {
                target[p] = wanted - length * gapStep[p] * dualStep[p];
            }
            aim();
            length = 0.995 * longest();
            if (!Double.isFinite(Vectors.dot(direction, direction, n))) {
                return;
            }
            Vectors.add(length, direction, point, n);
            Vectors.add(length, gapStep, gap, pairs);
            Vectors.add(length, dualStep, dual, pairs);
            model.work += matrix.cost + 12L * slopes.length + 4L * curvatures.length + 25L * pairs;
        }
    }

    private void start() {
        pairs = 2 * (sides + n);
        shift = 0;
        for (int j = 0; j < n; j++) {
            point[j] = 0.2 * (lo[j] + hi[j]);
            open(2 * sides + j, point[j] - lo[j]);
            open(2 * sides + n + j, hi[j] - point[j]);
        }
        for (int k = 0; k < sides; k++) {
            open(k, Math.max(limit[k] - rise(k, point), 1));
            open(sides + k, 1 / (PRICE - dual[k]));
        }
    }

    private void open(int pair, double width) {
        gap[pair] = width;
        dual[pair] = 1 / width;
    }

    private double rise(int side, double[] z) {
        double sum = 0;
        for (int k = assembly.start[row[side]]; k < assembly.start[row[side] + 1]; k++) {
            sum += slopes[k] * z[assembly.along[k]];
        }
        return sign[side] * sum;
    }

    private void spread(int side, double weight, double[] to) {
        for (int k = assembly.start[row[side]]; k < assembly.start[row[side] + 1]; k++) {
            to[assembly.along[k]] += sign[side] * weight * slopes[k];
        }
    }

    /** Finds the Lagrangian's gradient, and factors Newton's matrix, shifted as far as it must be. */
    private boolean linearize(double diagonal) {
        matrix.clear();
        for (int j = 0; j < n; j++) {
            int below = 2 * sides + j;
            pull[j] = gradient[j] + diagonal * point[j];
            matrix.add(j, j, diagonal + dual[below] / gap[below] + dual[below + n] / gap[below + n]);
        }
        for (int k = 0; k < curvatures.length; k++) {
            int i = model.first[k];
            int j = model.second[k];
            matrix.add(i, j, curvatures[k]);
            pull[i] += curvatures[k] * point[j];
            pull[j] += i == j ? 0 : curvatures[k] * point[i];
        }
        for (int k = 0; k < sides; k++) {
            excess[k] = rise(k, point) - limit[k];
            stiffness[k] = 1 / (gap[k] / dual[k] + gap[sides + k] / dual[sides + k] + GIVE);
            spread(k, dual[k], pull);
            for (int a = assembly.start[row[k]]; a < assembly.start[row[k] + 1]; a++) {
                for (int b = assembly.start[row[k]]; b <= a; b++) {
                    matrix.add(assembly.along[a], assembly.along[b], stiffness[k] * slopes[a] * slopes[b]);
                }
            }
        }
        shift = shift > 1e-6 ? shift / 8 : 0;
        while (!matrix.decompose(shift) && shift < 1e12) {
            shift = Math.max(8 * shift, 1e-4);
        }
        return shift < 1e12;
    }

    /** Newton's step toward each pair's product being its target. */
    private void aim() {
        for (int j = 0; j < n; j++) {
            int below = 2 * sides + j;
            direction[j] = target[below] / gap[below] - target[below + n] / gap[below + n] - pull[j];
        }
        for (int k = 0; k < sides; k++) {
            dualStep[k] = stiffness[k] * (excess[k] + target[k] / dual[k] - target[sides + k] / dual[sides + k]);
            spread(k, -dualStep[k], direction);
        }
        matrix.solve(direction);
        for (int k = 0; k < sides; k++) {
            dualStep[k] += stiffness[k] * rise(k, direction);
            dualStep[sides + k] = -dualStep[k];
        }
        for (int p = 0; p < 2 * sides; p++) {
            gapStep[p] = (target[p] - gap[p] * dualStep[p]) / dual[p] - gap[p];
        }
        for (int j = 0; j < 2 * n; j++) {
            int p = 2 * sides + j;
            gapStep[p] = j < n ? direction[j] : -direction[j - n];
            dualStep[p] = (target[p] - dual[p] * gapStep[p]) / gap[p] - dual[p];
        }
    }

    /** The most of the step that keeps everything positive. */
    private double longest() {
        double length = 1;
        for (int p = 0; p < pairs; p++) {
            length = gap[p] + length * gapStep[p] < 0 ? -gap[p] / gapStep[p] : length;
            length = dual[p] + length * dualStep[p] < 0 ? -dual[p] / dualStep[p] : length;
        }
        return length;
    }
}
