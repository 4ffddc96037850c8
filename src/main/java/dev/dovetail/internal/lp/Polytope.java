package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import java.util.Arrays;

/**
 * Ranges and rows that every point of interest satisfies. A row's true coefficients are real numbers, each within its
 * radius of the one here. It is built again for each box, in the same arrays.
 */
public final class Polytope {
    /** The range of each column, for the caller to fill in. */
    public double[] lo = new double[0];

    public double[] hi = new double[0];

    int columns;
    int rows;

    /** Row i has the entries from {@code start[i]} up to {@code start[i + 1]}. */
    int[] start = new int[65];

    double[] lower = new double[64];
    double[] upper = new double[64];
    int[] column = new int[256];
    double[] value = new double[256];
    double[] radius = new double[256];

    private int[] tags = new int[64];

    // The row that is being built: where it ends, where each column last was put, and its constant.
    private int end;
    private int[] place = new int[0];
    private double constantLo;
    private double constantHi;
    private final Enclosure product = new Enclosure();

    /** Starts again with no rows. */
    public void reset(int count) {
        if (lo.length < count) {
            lo = new double[count];
            hi = new double[count];
            place = new int[count];
        }
        columns = count;
        rows = 0;
        end = 0;
    }

    public int rows() {
        return rows;
    }

    /** What the caller noted with a row. */
    public int tag(int row) {
        return tags[row];
    }

    /** Adds a multiple of a sum to the row that is being built. */
    public Polytope plus(double factor, Affine sum) {
        return plus(factor, factor, sum);
    }

    /** The same, for one real factor that is known only to lie in an interval. */
    public Polytope plus(double factorLo, double factorHi, Affine sum) {
        if (factorLo == 0 && factorHi == 0) {
            return this;
        }
        double factor = 0.5 * factorLo + 0.5 * factorHi;
        double doubt = factorHi - factorLo;
        for (int k = 0; k < sum.columns().length; k++) {
            double weight = sum.weights()[k];
            plus(
                    factor * weight,
                    doubt * Math.abs(weight)
                            + (Math.abs(factor) + doubt + TINY) * sum.radii()[k]
                            + TINY * Math.abs(weight),
                    sum.columns()[k]);
        }
        if (sum.lo() != 0 || sum.hi() != 0) {
            Arithmetic.mul(factorLo, factorHi, sum.lo(), sum.hi(), product);
            constantLo = addDown(constantLo, product.lo);
            constantHi = addUp(constantHi, product.hi);
        }
        return this;
    }

    /** Adds one entry. The radius grows by enough for a rounding in the weight, one in the sum, and a few in itself. */
    public void plus(double weight, double doubt, int to) {
        int at = place[to];
        if (at < start[rows] || at >= end || column[at] != to) {
            if (end == column.length) {
                column = Arrays.copyOf(column, 2 * end);
                value = Arrays.copyOf(value, 2 * end);
                radius = Arrays.copyOf(radius, 2 * end);
            }
            at = end++;
            place[to] = at;
            column[at] = to;
            value[at] = 0;
            radius[at] = 0;
        }
        value[at] += weight;
        radius[at] = (radius[at] + doubt + ULP * (Math.abs(weight) + Math.abs(value[at])) + TINY) * (1 + 8 * ULP);
    }

    /**
     * Ends the row, with the claim that it lies between two numbers, and returns its number. A row in which anything is
     * not a number claims nothing.
     */
    public int within(double from, double to, int tag) {
        if (rows == lower.length) {
            start = Arrays.copyOf(start, 2 * rows + 1);
            lower = Arrays.copyOf(lower, 2 * rows);
            upper = Arrays.copyOf(upper, 2 * rows);
            tags = Arrays.copyOf(tags, 2 * rows);
        }
        boolean finite = constantLo > -INF && constantHi < INF;
        for (int at = start[rows]; at < end; at++) {
            finite &= radius[at] < 1e250;
        }
        end = finite ? end : start[rows];
        lower[rows] = finite && from < INF && from > -INF ? subDown(from, constantHi) : -INF;
        upper[rows] = finite && to > -INF && to < INF ? subUp(to, constantLo) : INF;
        tags[rows] = tag;
        shiftLo = finite ? constantLo : -INF;
        constantLo = 0;
        constantHi = 0;
        start[++rows] = end;
        return rows - 1;
    }

    private double shiftLo;

    /** A lower bound on the constant that was moved to the sides of the last row; minus infinity if that is void. */
    public double lastConstant() {
        return shiftLo;
    }
}
