package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The simplex method for a few dozen columns, in plain doubles. A vertex is where as many rows are tight as there are
 * columns; those rows are the <em>basis</em>, whose inverse is kept whole. Rows can be added, and the target changed,
 * without starting again.
 */
final class Simplex {
    private static final double SMALLEST_PIVOT = 1e-9;

    /** Each target is tilted by about this much, so that no multiplier is 0 and the method cannot cycle. */
    private static final double TILT = 1e-11;

    private final Scaling lp;
    private int n;

    /** The vertex is this times the tight sides. */
    private double[][] inverse = new double[0][];

    /** For each place in the basis: its row, and 1 if that is at its lower side or -1 if at its upper. */
    int[] basis = new int[0];

    private int[] side = new int[0];

    double[] vertex = new double[0];

    /** The target is the sum of the basis' rows times these. */
    double[] multipliers = new double[0];

    /** The same for the row that was last expressed. */
    double[] weights = new double[0];

    private double[] edge = new double[0];
    private int[] candidates = new int[0];
    private boolean[] isTight = new boolean[0];
    private double[] activity = new double[0];
    private double[] rate = new double[0];

    /** If the dual method has found no point: the row that cannot be met, and its side. */
    int blocked;

    int blockedSide;

    /** The multiplications so far, roughly. */
    long work;

    Simplex(Scaling lp) {
        this.lp = lp;
    }

    /** Starts at the corner of the ranges where a row is least. */
    void start(int target) {
        n = lp.columns;
        if (basis.length < n) {
            inverse = new double[n][n];
            basis = new int[n];
            side = new int[n];
            vertex = new double[n];
            multipliers = new double[n];
            weights = new double[n];
            edge = new double[n];
            candidates = new int[n];
        }
        Arrays.fill(multipliers, 0, n, 0);
        for (int at = lp.start[target]; at < lp.start[target + 1]; at++) {
            multipliers[lp.column[at]] = lp.value[at];
        }
        Arrays.fill(isTight, false);
        makeRoom();
        for (int k = 0; k < n; k++) {
            Arrays.fill(inverse[k], 0, n, 0);
            inverse[k][k] = 1;
            basis[k] = k;
            isTight[k] = true;
            side[k] = multipliers[k] > 0 || (multipliers[k] == 0 && -lp.lower[k] <= lp.upper[k]) ? 1 : -1;
            multipliers[k] += side[k] * TILT * (1 + (k * 0.618034) % 1);
            vertex[k] = side[k] > 0 ? lp.lower[k] : lp.upper[k];
        }
    }

    private void makeRoom() {
        if (isTight.length < lp.lower.length) {
            isTight = Arrays.copyOf(isTight, lp.lower.length);
            activity = new double[lp.lower.length];
            rate = new double[lp.lower.length];
        }
    }

    /** The dual method: brings in the most violated row until there is none. False if one cannot be met. */
    boolean satisfy() {
        makeRoom();
        for (int step = 0; step < 50 + 8 * n; step++) {
            int worst = -1;
            double most = 0;
            measure(vertex, activity);
            for (int i = 0; i < lp.rows; i++) {
                double violation = Math.max(lp.lower[i] - activity[i], activity[i] - lp.upper[i]) - lp.slack[i];
                if (violation > most && !isTight[i]) {
                    most = violation;
                    worst = i;
                }
            }
            if (worst < 0) {
                return true;
            }
            blocked = worst;
            blockedSide = activity[worst] < lp.lower[worst] ? 1 : -1;
            if (!bringIn(worst, blockedSide, most + lp.slack[worst])) {
                return false;
            }
        }
        return true;
    }

    private void measure(double[] x, double[] sums) {
        System.arraycopy(x, 0, sums, 0, n);
        for (int i = n; i < lp.rows; i++) {
            sums[i] = lp.dot(i, x);
        }
        work += 4L * lp.start[lp.rows];
    }

    /** Raises the row's multiplier until another reaches 0. A row that is too narrow to help just changes sides. */
    private boolean bringIn(int row, int sign, double violation) {
        express(row, sign, weights);
        int count = 0;
        for (int k = 0; k < n; k++) {
            candidates[count] = k;
            count += side[k] * weights[k] > SMALLEST_PIVOT ? 1 : 0;
        }
        double left = violation;
        for (; count > 0; count--) {
            int first = firstToVanish(count);
            int k = candidates[first];
            double help = Math.abs(weights[k]) * width(k);
            if (help >= left - lp.slack[row]) {
                double step = Math.max(multipliers[k] / weights[k], 0);
                Vectors.add(-step, weights, multipliers, n);
                multipliers[k] = sign * step;
                move(k, left / weights[k]);
                exchange(k, row, sign, sign);
                return true;
            }
            left -= help;
            move(k, side[k] * width(k));
            side[k] = -side[k];
            candidates[first] = candidates[count - 1];
        }
        return false;
    }

    /** Among near ties the larger weight wins, which is the steadier pivot. */
    private int firstToVanish(int count) {
        int best = 0;
        double least = INF;
        for (int c = 0; c < count; c++) {
            int k = candidates[c];
            double ratio = (Math.max(side[k] * multipliers[k], 0) + 0.01 * TILT) / Math.abs(weights[k]);
            if (ratio < least) {
                least = ratio;
                best = c;
            }
        }
        return best;
    }

    private double width(int k) {
        return lp.upper[basis[k]] - lp.lower[basis[k]];
    }

    /** Writes a row, times a sign, as a sum of the basis' rows. */
    void express(int row, double sign, double[] sum) {
        Arrays.fill(sum, 0, n, 0);
        for (int at = lp.start[row]; at < lp.start[row + 1]; at++) {
            Vectors.add(sign * lp.value[at], inverse[lp.column[at]], sum, n);
        }
    }

    /** Changes the value of one row of the basis and no other. Leaves the direction in {@link #edge}. */
    private void move(int k, double distance) {
        for (int j = 0; j < n; j++) {
            edge[j] = inverse[j][k];
            vertex[j] += distance * edge[j];
        }
    }

    /** Puts a row at place k. It must have been expressed with the given sign, and the last move made at k. */
    private void exchange(int k, int row, int newSide, int sign) {
        double scale = 1 / weights[k];
        for (int j = 0; j < n; j++) {
            if (Math.abs(edge[j]) > 1e-30) {
                Vectors.add(-edge[j] * scale, weights, inverse[j], n);
                inverse[j][k] = sign * edge[j] * scale;
                work += 8 + n / 2;
            }
        }
        isTight[basis[k]] = false;
        isTight[row] = true;
        basis[k] = row;
        side[k] = newSide;
    }

    /**
     * The primal method, from a vertex that violates nothing: goes toward the least value of a column times a sign.
     * False if that is at the end of its own range, or within {@code near} of it.
     */
    boolean push(int column, int sign, double near) {
        measure(vertex, activity);
        for (int step = 0; step < 20 + 2 * n; step++) {
            if (isNear(column, sign, near)) {
                return false;
            }
            int best = -1;
            double steepest = 1e-9;
            for (int k = 0; k < n; k++) {
                double pull = -sign * side[k] * inverse[column][k];
                if (pull > steepest && pull * width(k) > 1e-9) {
                    steepest = pull;
                    best = k;
                }
            }
            if (best < 0 || !leave(best)) {
                break;
            }
        }
        return true;
    }

    boolean isNear(int column, int sign, double near) {
        return (sign > 0 ? vertex[column] - lp.lower[column] : lp.upper[column] - vertex[column]) <= near;
    }

    /** Goes along the edge on which one row of the basis is let go, until another is met. */
    private boolean leave(int k) {
        move(k, 0);
        measure(edge, rate);
        int way = side[k];
        int met = -1;
        double nearest = width(k);
        for (int i = 0; i < lp.rows; i++) {
            double speed = Math.abs(rate[i]);
            double room = way * rate[i] > 0 ? lp.upper[i] - activity[i] : activity[i] - lp.lower[i];
            if (speed > SMALLEST_PIVOT && Math.max(room, 0) + lp.slack[i] < nearest * speed && !isTight[i]) {
                nearest = (Math.max(room, 0) + lp.slack[i]) / speed;
                met = i;
            }
        }
        if (nearest == INF) {
            return false;
        }
        double distance = way * (met < 0 ? nearest : Math.max(nearest - lp.slack[met] / Math.abs(rate[met]), 0));
        Vectors.add(distance, edge, vertex, n);
        Vectors.add(distance, rate, activity, lp.rows);
        if (met < 0) {
            side[k] = -way;
        } else {
            express(met, 1, weights);
            exchange(k, met, way * rate[met] > 0 ? -1 : 1, 1);
        }
        return true;
    }
}
