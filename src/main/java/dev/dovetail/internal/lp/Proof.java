package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.safelyBelow;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Enclosure;
import java.util.Arrays;

/**
 * What some multipliers prove of a polytope (Neumaier and Shcherbina, 2004).
 *
 * <p>For any numbers y, a target {@code c.x} is {@code sum of y_i (a_i.x) + r.x}, where the <em>residual</em> r is
 * {@code c - sum of y_i a_i}. Each {@code y_i (a_i.x)} is at least y_i times one side of its row, and each {@code r_j
 * x_j} is least at an end of its column's range. With the target 0, a bound above 0 shows that there is no point.
 */
public final class Proof {
    private final Polytope polytope;

    /** The true residual is within its doubt of this. */
    private double[] residual = new double[0];

    private double[] doubt = new double[0];
    private double sum;
    private double size;
    private int terms;
    private double bound;

    Proof(Polytope polytope) {
        this.polytope = polytope;
    }

    /** Starts with the target 0. */
    void start() {
        if (residual.length < polytope.columns) {
            residual = new double[polytope.columns];
            doubt = new double[polytope.columns];
        }
        Arrays.fill(residual, 0, polytope.columns, 0);
        Arrays.fill(doubt, 0, polytope.columns, 0);
        sum = 0;
        size = 0;
        terms = 0;
    }

    /** Makes a column, or with the sign -1 its negative, the target. */
    void aimAtColumn(int column, int sign) {
        residual[column] = sign;
    }

    /** Adds a multiple of a row's entries to the target. Each product and each sum may be off by a rounding. */
    void addEntries(int row, double factor) {
        for (int at = polytope.start[row]; at < polytope.start[row + 1]; at++) {
            int j = polytope.column[at];
            double part = factor * polytope.value[at];
            residual[j] += part;
            doubt[j] += Math.abs(factor) * polytope.radius[at] + ULP * (Math.abs(part) + Math.abs(residual[j])) + TINY;
        }
    }

    /** Gives a row a multiplier. It is left out if the side that it would need is missing. */
    void use(int row, double multiplier) {
        double term = multiplier * (multiplier > 0 ? polytope.lower[row] : polytope.upper[row]);
        if (multiplier != 0 && Math.abs(term) < INF) {
            addEntries(row, -multiplier);
            sum += term;
            size += Math.abs(term);
            terms++;
        }
    }

    /** Adds the columns' parts, and returns the bound on the target. */
    double finish() {
        for (int j = 0; j < polytope.columns; j++) {
            // The factor covers the roundings in the doubt's own sum, and in the two ends.
            doubt[j] = doubt[j] == 0 ? 0 : (doubt[j] + ULP * Math.abs(residual[j])) * (1 + 4 * ULP * (terms + 4));
            double least = least(j);
            sum += least;
            size += Math.abs(least);
        }
        bound = safelyBelow(sum, size, terms + polytope.columns + 2);
        return bound;
    }

    private double least(int j) {
        double from = residual[j] - doubt[j];
        double to = residual[j] + doubt[j];
        double lo = polytope.lo[j];
        double hi = polytope.hi[j];
        return Math.min(Math.min(times(from, lo), times(from, hi)), Math.min(times(to, lo), times(to, hi)));
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    /** A column's residual, roughly. */
    public double residual(int j) {
        return residual[j];
    }

    /** How much higher or lower a residual would have to be for an endless range not to spoil the bound; else 0. */
    double shortfall(int j) {
        double margin = Math.abs(residual[j]) + 4 * doubt[j];
        return least(j) > -INF ? 0 : polytope.hi[j] == INF ? margin : -margin;
    }

    /**
     * Narrows a column to where the target can be at most a ceiling. With a residual of at least r, which is positive,
     * moving up from the lower end adds at least r times the distance to the bound; and likewise downward.
     */
    public void narrow(int j, double ceiling, Enclosure range) {
        double room = subUp(ceiling, bound);
        if (room < INF && residual[j] - doubt[j] > 0) {
            range.intersect(-INF, addUp(polytope.lo[j], divUp(room, residual[j] - doubt[j])));
        } else if (room < INF && residual[j] + doubt[j] < 0) {
            range.intersect(subDown(polytope.hi[j], divUp(room, -(residual[j] + doubt[j]))), INF);
        }
    }
}
