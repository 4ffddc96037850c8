package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.LeastSquares;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/**
 * Proves how far the coefficients can lie from the surrogate's: by at most {@code near + far * |r - u|}, where r holds
 * the residuals and u the multipliers.
 *
 * <p>Let d be that difference, s the residuals with the surrogate's coefficients, and F the matrix of the factors. Then
 * {@code PF d = P(r - u) - P(s - u)} for any matrix P. With P near the pseudo-inverse of F, the matrix PF is near the
 * identity. Let C hold the least sizes of its diagonal, and minus the largest sizes of the rest. Row by row, {@code
 * C|d| <= miss + gain * |r - u|}, where miss bounds {@code |P(s - u)|} and gain the lengths of P's rows. If {@code Cx >
 * 0} for some {@code x > 0}, then C has an inverse with no negative entry, and so any x that meets those inequalities
 * the other way round is at least |d|. Coefficients that spoil this are moved to the right side, by their ranges.
 *
 * <p>The same holds of e with {@code d = Te}, for any invertible T, and FT in place of F. Where several parts read one
 * variable, T is first chosen so that FT is orthonormal, which is called <em>rotated</em>.
 */
final class Coefficients {
    /** Solving with a diagonal this much smaller leaves room for the check's rounding. */
    private static final double ROOM = 0.999;

    private final Linearization planes;
    private final Surrogate surrogate;
    private final LeastSquares solver = new LeastSquares();

    /** For each coefficient; infinite if nothing is proved. */
    double[] near = new double[0];

    double[] far = new double[0];

    /** Whether they came from bounds on e, which are these. */
    boolean isRotated;

    double[] rotatedNear = new double[0];
    double[] rotatedFar = new double[0];

    /** T, which is upper triangular. */
    private double[][] basis = new double[0][];

    /** One row of P times each part's centre, and what may be off in that; and times each link's slope. */
    private double[] products = new double[0];

    private double[] spreads = new double[0];
    private double[] slopes = new double[0];
    private double[] miss = new double[0];
    private double[] gain = new double[0];
    private double[] pushed = new double[0];
    private boolean[] solved = new boolean[0];
    private double[][] comparison = new double[0][];
    private double[][] work = new double[0][];

    /** The weights; the centre of s - u; the size of what went into that; and the sizes of one row of P. */
    private double[][] scratch = new double[0][];

    private double[] sums = new double[0];

    Coefficients(Linearization planes, Surrogate surrogate) {
        this.planes = planes;
        this.surrogate = surrogate;
    }

    /** Proves nothing of a new box. */
    void forget() {
        int p = planes.factors;
        if (near.length < p) {
            near = new double[p];
            far = new double[p];
            miss = new double[p];
            gain = new double[p];
            pushed = new double[p];
            solved = new boolean[p];
            rotatedNear = new double[p];
            rotatedFar = new double[p];
            products = new double[p];
            spreads = new double[p];
        }
        isRotated = false;
        Arrays.fill(near, INF);
        Arrays.fill(far, INF);
    }

    /** For the surrogate as it stands. */
    void confine() {
        int p = planes.factors;
        comparison = Vectors.atLeast(comparison, p, p);
        work = Vectors.atLeast(work, p, p + 2);
        scratch = Vectors.atLeast(scratch, 4, planes.rows);
        sums = sums.length < planes.fit.variables ? new double[planes.fit.variables] : sums;
        basis = Vectors.atLeast(basis, p, p);
        slopes = slopes.length < planes.fit.linked.length ? new double[planes.fit.linked.length] : slopes;
        factor();
        centreResiduals();
        if (planes.fit.hasSharedLinks() && p > 1 && confineRotated()) {
            return;
        }
        forget();
        invert();
        measure();
        int worst = 0;
        while (worst >= 0 && !solve()) {
            forget();
            worst = worstWithRange();
            solved[Math.max(worst, 0)] = false;
        }
    }

    private boolean confineRotated() {
        int p = planes.factors;
        for (int m = 0; m < p; m++) {
            for (int j = p - 1; j >= 0; j--) {
                double sum = j == m ? 1 : 0;
                for (int l = j + 1; l <= m; l++) {
                    sum -= solver.triangle[j][l] * basis[l][m];
                }
                basis[j][m] = sum / solver.triangle[j][j];
                if (!(Math.abs(basis[j][m]) < 1e150) || (j == m && basis[j][m] == 0)) {
                    return false;
                }
            }
        }
        measure();
        isRotated = solve();
        System.arraycopy(near, 0, rotatedNear, 0, p);
        System.arraycopy(far, 0, rotatedFar, 0, p);
        for (int j = 0; j < p; j++) {
            Vectors.absolute(basis[j], products, p);
            near[j] = Vectors.dot(products, rotatedNear, p) * (1 + 1e-12) + TINY;
            far[j] = Vectors.dot(products, rotatedFar, p) * (1 + 1e-12) + TINY;
        }
        return isRotated;
    }

    /**
     * Given a number for each link, the sum over the variables of the size of those numbers' product with a column of
     * T, with room for the rounding of what cancels. {@code totals} is scratch space, with a place for each coordinate.
     */
    double along(int column, double[] byLink, double[] totals) {
        Residuals fit = planes.fit;
        Arrays.fill(totals, 0, fit.variables, 0);
        double size = 0;
        for (int part = 0; part <= column; part++) {
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                double product = byLink[link] * basis[part][column];
                totals[fit.linked[link]] += product;
                size += Math.abs(product);
            }
        }
        double sum = 0;
        for (int k = 0; k < fit.variables; k++) {
            sum += Math.abs(totals[k]);
        }
        return sum + (planes.factors + 2) * ULP * size;
    }
    /** Leaves the rotated P's rows in the solver's columns. Rows with much doubt count less, and a range is a row. */
    private void factor() {
        int p = planes.factors;
        int rows = planes.rows;
        double[] weights = scratch[0];
        double total = 0;
        for (int i = 0; i < rows; i++) {
            total += surrogate.allowance[i];
        }
        double usual = Math.max(Math.sqrt(surrogate.value / rows), 0.5 * total / rows) + 1e-150;
        for (int i = 0; i < rows; i++) {
            weights[i] = usual / (usual + surrogate.allowance[i]);
        }
        solver.makeRoom(rows + p, p);
        for (int j = 0; j < p; j++) {
            Vectors.multiply(weights, planes.centre[j], solver.columns[j], rows);
            Arrays.fill(solver.columns[j], rows, rows + p, 0);
            solver.columns[j][rows + j] = Math.min(0.1 * usual / reach(j), 1e100);
        }
        solver.factor(rows + p, p);
        for (int j = 0; j < p; j++) {
            Vectors.multiply(weights, solver.columns[j], solver.columns[j], rows);
        }
    }

    /** Turns those into the rows of the plain P, for which T is the identity. */
    private void invert() {
        int p = planes.factors;
        int rows = planes.rows;
        for (int j = p - 1; j >= 0; j--) {
            double[] row = solver.columns[j];
            Arrays.fill(basis[j], 0, p, 0);
            basis[j][j] = 1;
            for (int l = j + 1; l < p; l++) {
                Vectors.add(-solver.triangle[j][l], solver.columns[l], row, rows);
            }
            Vectors.scale(solver.triangle[j][j] == 0 ? 0 : 1 / solver.triangle[j][j], row, row, rows);
        }
    }

    /** The most that a coefficient's range lets it differ from the surrogate's. */
    double reach(int j) {
        int k = planes.fit.linear[j];
        double own = surrogate.point[k];
        return Math.max(Rounding.subUp(planes.hi[k], own), Rounding.subUp(own, planes.lo[k]));
    }

    private void centreResiduals() {
        Vectors.scale(-1, surrogate.multipliers, scratch[1], planes.rows);
        Vectors.absolute(surrogate.multipliers, scratch[2], planes.rows);
        for (int part = 0; part <= planes.factors; part++) {
            Vectors.add(surrogate.coefficient(part), planes.centre[part], scratch[1], planes.rows);
            Vectors.add(Math.abs(surrogate.coefficient(part)), planes.size[part], scratch[2], planes.rows);
        }
    }

    private void measure() {
        for (int j = 0; j < planes.factors; j++) {
            measure(j, solver.columns[j]);
            combine(j);
            solved[j] = true;
        }
    }

    /** Multiplies what {@link #measure(int, double[])} left by T. The spreads have room for these roundings too. */
    private void combine(int j) {
        for (int m = 0; m < planes.factors; m++) {
            double entry = 0;
            double spread = along(m, slopes, sums) + TINY;
            for (int part = 0; part <= m; part++) {
                entry += products[part] * basis[part][m];
                spread += spreads[part] * Math.abs(basis[part][m]);
            }
            spread *= 1 + 1e-12;
            comparison[j][m] = m == j ? Math.abs(entry) - spread : Math.abs(entry) + spread;
        }
    }

    /**
     * One row of the inequalities. Each sum has one rounding for each of its terms at most, of a size that the planes
     * bound; and a term that underflows is never scaled up but by a coefficient, which the margin is scaled by too.
     */
    private void measure(int j, double[] row) {
        Residuals fit = planes.fit;
        int rows = planes.rows;
        double rounding = (rows + fit.linked.length + 2 * fit.variables + 8) * 2 * ULP;
        double[] sizes = scratch[3];
        Vectors.absolute(row, sizes, rows);
        Arrays.fill(sums, 0);
        gain[j] = Math.sqrt(Vectors.dot(row, row, rows) + TINY) * (1 + rounding);
        double off = Math.abs(Vectors.dot(row, scratch[1], rows))
                + rounding * Vectors.dot(sizes, scratch[2], rows)
                + TINY * (1 + gain[j]);
        for (int part = 0; part <= planes.factors; part++) {
            double coefficient = surrogate.coefficient(part);
            double doubt = Vectors.dot(sizes, planes.doubt[part], rows) + TINY;
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                slopes[link] = Vectors.dot(row, planes.slope[link], rows);
                sums[fit.linked[link]] += coefficient * slopes[link];
            }
            off += Math.abs(coefficient) * doubt;
            if (part < planes.factors) {
                products[part] = Vectors.dot(row, planes.centre[part], rows);
                spreads[part] = doubt + rounding * Vectors.dot(sizes, planes.size[part], rows);
            }
        }
        for (int k = 0; k < fit.variables; k++) {
            off += Math.abs(sums[k]);
        }
        miss[j] = off * (1 + rounding);
    }

    /** Finds bounds for the coefficients that are marked as solved, in plain doubles, and checks them. */
    private boolean solve() {
        int p = planes.factors;
        for (int j = 0; j < p; j++) {
            pushed[j] = miss[j];
            for (int l = 0; l < p; l++) {
                boolean both = solved[j] && solved[l];
                work[j][l] = l == j ? (both ? ROOM * comparison[j][j] : 1) : both ? -comparison[j][l] : 0;
                pushed[j] += solved[l] || !solved[j] ? 0 : comparison[j][l] * reach(l) + TINY;
            }
            work[j][p] = solved[j] ? pushed[j] : 0;
            work[j][p + 1] = solved[j] ? gain[j] : 0;
        }
        for (int j = 0; j < p; j++) {
            if (!(work[j][j] > 0)) {
                return false;
            }
            Vectors.scale(1 / work[j][j], work[j], work[j], p + 2);
            for (int l = 0; l < p; l++) {
                if (l != j) {
                    Vectors.add(-work[l][j], work[j], work[l], p + 2);
                }
            }
        }
        for (int j = 0; j < p; j++) {
            near[j] = solved[j] ? work[j][p] : INF;
            far[j] = solved[j] ? work[j][p + 1] : INF;
        }
        return covers(near, pushed) && covers(far, gain);
    }

    /** Whether x is positive and Cx is above a positive right side, with a margin for the sums' rounding. */
    private boolean covers(double[] x, double[] side) {
        boolean all = true;
        for (int j = 0; j < planes.factors; j++) {
            double sum = side[j];
            for (int l = 0; l < planes.factors; l++) {
                sum += l != j && solved[l] ? comparison[j][l] * x[l] : 0;
            }
            all &= !solved[j] || (x[j] > 0 && x[j] < INF && comparison[j][j] * x[j] > sum * (1 + 1e-9) + TINY);
        }
        return all;
    }

    /** Among those with a range, the one whose own row says least of it; -1 if there is none. */
    private int worstWithRange() {
        int worst = -1;
        double least = INF;
        for (int j = 0; j < planes.factors; j++) {
            if (solved[j] && reach(j) < INF && !(comparison[j][j] >= least)) {
                worst = j;
                least = comparison[j][j];
            }
        }
        return worst;
    }

    /**
     * Narrows the planes' box to the points at which {@code |r - u|} is at most this. The surrogate's coefficients stay
     * in it. Besides the solution, each inequality by itself bounds one coefficient by the others' ranges.
     */
    void narrow(double distance) {
        for (int j = 0; j < planes.factors; j++) {
            narrowTo(j, near[j] + far[j] * distance);
        }
        for (int j = 0; j < planes.factors && !isRotated; j++) {
            double sum = miss[j] + gain[j] * distance;
            for (int l = 0; l < planes.factors; l++) {
                sum += l == j ? 0 : comparison[j][l] * reach(l);
            }
            narrowTo(j, comparison[j][j] > 0 ? (sum + TINY) / comparison[j][j] : INF);
        }
    }

    private void narrowTo(int j, double roughly) {
        int k = planes.fit.linear[j];
        double most = roughly * (1 + 1e-9) + TINY;
        if (most < INF) {
            planes.lo[k] = Math.max(planes.lo[k], Rounding.subDown(surrogate.point[k], most));
            planes.hi[k] = Math.min(planes.hi[k], Rounding.addUp(surrogate.point[k], most));
        }
    }
}
