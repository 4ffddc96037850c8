package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.linear.Dense;
import dev.dovetail.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Krawczyk's test: proves that some equations h have an exact solution near a point p, by moving as many variables.
 *
 * <p>For any matrix C, the map {@code x - C h(x)} takes a point within r of p to one within {@code |C h(p)| + |I - C J|
 * r}, where J encloses the derivatives on that box. If that is less than r in each variable, the map has a fixed point
 * (Brouwer), and C is invertible; so h is 0 there. It assumes that h has no worse than kinks on and around the box.
 */
final class Existence {
    /** A variable is moved only if it is this far from its bounds, for its size. */
    private static final double CLEARANCE = 1e-10;

    /** The test is cubic in the number of equations, and is not tried far from a solution. */
    private static final long MOST_ENTRIES = 8_000_000;

    private static final double FAR = 1e-6;

    private final Feasibility feasibility;
    private final Assembly assembly;
    private final double[] p;

    /** The equations that are solved, the variable of each, and for each variable its place among those or -1. */
    private final IntArrayList rows = new IntArrayList();

    private final IntArrayList moved = new IntArrayList();
    private final int[] place;

    Existence(Feasibility feasibility, double[] p) {
        this.feasibility = feasibility;
        assembly = feasibility.assembly;
        this.p = p;
        place = new int[p.length];
        Arrays.fill(place, -1);
    }

    /**
     * Widens a point to a box in which the equations that it marks have a common solution, and leaves the evaluation of
     * that box behind. The other rows are for the caller to check.
     */
    boolean widen(Lanes box, boolean[] solved) {
        for (int i = 0; i < assembly.rows; i++) {
            if (feasibility.values.lo[i] > FAR || (assembly.isEquation[i] && feasibility.values.hi[i] < -FAR)) {
                return false;
            }
        }
        if ((long) assembly.rows * p.length > MOST_ENTRIES || feasibility.enclose(box, true) > Regularity.KINK) {
            return false;
        }
        choose();
        int m = rows.size();
        double[] inverse = new double[m * m];
        if (!Dense.invert(square(), m, inverse)) {
            return false;
        }
        double[] miss = miss(inverse);
        double[] reach = miss;
        for (int attempt = 0; attempt < 4; attempt++) {
            double[] radius = inflate(reach, box);
            if (radius.length < m || feasibility.enclose(box, true) > Regularity.KINK) {
                return false;
            }
            reach = reach(inverse, miss, box);
            boolean inside = true;
            for (int k = 0; k < m; k++) {
                inside &= reach[k] < radius[k];
                solved[rows.getInt(k)] = true;
            }
            if (inside) {
                return true;
            }
        }
        return false;
    }

    /** Gaussian elimination gives each equation its steepest variable. One that depends on earlier ones gets none. */
    private void choose() {
        List<double[]> reduced = new ArrayList<>();
        for (int i = 0; i < assembly.rows; i++) {
            double[] row = assembly.isEquation[i] ? movableSlopes(i) : new double[0];
            double size = Arrays.stream(row).map(Math::abs).max().orElse(0);
            for (int k = 0; size > 0 && k < reduced.size(); k++) {
                int j = moved.getInt(k);
                Vectors.add(-row[j] / reduced.get(k)[j], reduced.get(k), row, row[j] == 0 ? 0 : row.length);
                row[j] = 0;
            }
            int best = 0;
            for (int j = 0; j < row.length; j++) {
                best = Math.abs(row[j]) > Math.abs(row[best]) ? j : best;
            }
            if (size > 0 && Math.abs(row[best]) > 1e-11 * size) {
                place[best] = rows.size();
                rows.addInt(i);
                moved.addInt(best);
                reduced.add(row);
            }
        }
    }

    private double[] movableSlopes(int row) {
        double[] slopes = new double[p.length];
        for (int k = assembly.start[row]; k < assembly.start[row + 1]; k++) {
            int j = assembly.along[k];
            double room = Math.min(p[j] - assembly.bounds[j].innerLo, assembly.bounds[j].innerHi - p[j]);
            boolean movable = !assembly.isInteger[j] && room > CLEARANCE * (Math.abs(p[j]) + CLEARANCE);
            slopes[j] = movable ? Enclosure.middle(feasibility.slopes.lo[k], feasibility.slopes.hi[k]) : 0;
        }
        return slopes;
    }

    private double[] square() {
        int m = rows.size();
        double[] matrix = new double[m * m];
        for (int r = 0; r < m; r++) {
            double[] slopes = movableSlopes(rows.getInt(r));
            for (int k = 0; k < m; k++) {
                matrix[r * m + k] = slopes[moved.getInt(k)];
            }
        }
        return matrix;
    }

    /** An upper bound on {@code |C h(p)|}. */
    private double[] miss(double[] inverse) {
        int m = rows.size();
        double[] miss = new double[m];
        for (int k = 0; k < m; k++) {
            for (int r = 0; r < m; r++) {
                int row = rows.getInt(r);
                double value = Enclosure.magnitude(feasibility.values.lo[row], feasibility.values.hi[row]);
                miss[k] = addUp(miss[k], mulUp(Math.abs(inverse[k * m + r]), value));
            }
        }
        return miss;
    }

    /**
     * Makes the box hold all that is within the radii that it returns; or returns none, if it would leave the domain.
     */
    private double[] inflate(double[] reach, Lanes box) {
        double[] radius = new double[reach.length];
        for (int k = 0; k < radius.length; k++) {
            int j = moved.getInt(k);
            radius[k] = Math.scalb(4.0, Math.getExponent(reach[k] + Math.ulp(p[j]) + 1e-100));
            box.set(j, subDown(p[j], radius[k]), addUp(p[j], radius[k]));
            Bounds bounds = assembly.bounds[j];
            if (bounds.clamp(box.lo[j]) != box.lo[j] || bounds.clamp(box.hi[j]) != box.hi[j]) {
                return new double[0];
            }
        }
        return radius;
    }

    /** An upper bound on {@code |C h(p)| + |I - C J| r}, with r reaching to the further end of the box. */
    private double[] reach(double[] inverse, double[] miss, Lanes box) {
        int m = rows.size();
        double[] reach = miss.clone();
        Enclosure term = new Enclosure();
        for (int k = 0; k < m; k++) {
            Lanes rest = new Lanes(m);
            rest.set(k, 1, 1);
            for (int r = 0; r < m; r++) {
                double c = inverse[k * m + r];
                for (int at = assembly.start[rows.getInt(r)]; at < assembly.start[rows.getInt(r) + 1]; at++) {
                    int l = place[assembly.along[at]];
                    if (l >= 0) {
                        Arithmetic.mul(c, c, feasibility.slopes.lo[at], feasibility.slopes.hi[at], term);
                        rest.set(l, subDown(rest.lo[l], term.hi), subUp(rest.hi[l], term.lo));
                    }
                }
            }
            for (int l = 0; l < m; l++) {
                int j = moved.getInt(l);
                double r = Math.max(subUp(box.hi[j], p[j]), subUp(p[j], box.lo[j]));
                reach[k] = addUp(reach[k], mulUp(Enclosure.magnitude(rest.lo[l], rest.hi[l]), r));
            }
        }
        return reach;
    }
}
