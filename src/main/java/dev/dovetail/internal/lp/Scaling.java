package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.ULP;

import dev.dovetail.internal.interval.Enclosure;
import java.util.Arrays;

/**
 * A polytope as the simplex method sees it: each column that can move runs from 0 to 1, each row's largest entry is 1,
 * and rows that cannot be violated are left out. Its first rows are the columns' own ranges.
 */
final class Scaling {
    /** Stands for a range that has no end, in units of the other end. */
    private static final double FAR = 1e6;

    private static final double TOLERANCE = 1e-10;

    int columns;
    int rows;

    /** For each of the polytope's columns: its number here or -1, and its values where that is 0 and 1 more. */
    int[] number = new int[0];

    double[] origin = new double[0];
    double[] unit = new double[0];

    int[] start = new int[1];
    int[] column = new int[0];
    double[] value = new double[0];
    double[] lower = new double[0];
    double[] upper = new double[0];

    /** The violation that does not count. */
    double[] slack = new double[0];

    /** The polytope's row or, for a range, its column; and what it was divided by. */
    int[] source = new int[0];

    double[] norm = new double[0];

    private final Polytope polytope;
    private int taken;

    Scaling(Polytope polytope) {
        this.polytope = polytope;
    }

    void load() {
        if (number.length < polytope.columns) {
            number = new int[polytope.columns];
            origin = new double[polytope.columns];
            unit = new double[polytope.columns];
        }
        makeRoom();
        columns = 0;
        for (int j = 0; j < polytope.columns; j++) {
            double lo = polytope.lo[j];
            double hi = polytope.hi[j];
            boolean bounded = hi - lo < 1e200;
            boolean moves = hi - lo > 8 * ULP * Math.abs(Enclosure.middle(lo, hi)) + 1e-200;
            origin[j] = bounded ? lo : Math.min(Math.max(0, lo), hi);
            unit[j] = bounded ? hi - lo : Math.max(1, Math.abs(origin[j]));
            number[j] = moves ? columns : -1;
            if (moves) {
                lower[columns] = bounded ? 0 : Math.max((lo - origin[j]) / unit[j], -FAR);
                upper[columns] = bounded ? 1 : Math.min((hi - origin[j]) / unit[j], FAR);
                slack[columns] = TOLERANCE;
                source[columns] = j;
                column[columns] = columns;
                value[columns++] = 1;
                start[columns] = columns;
            }
        }
        rows = columns;
        taken = 0;
    }

    private void makeRoom() {
        int most = polytope.columns + polytope.rows + 1;
        if (lower.length < most) {
            start = Arrays.copyOf(start, 2 * most + 1);
            lower = Arrays.copyOf(lower, 2 * most);
            upper = Arrays.copyOf(upper, 2 * most);
            slack = Arrays.copyOf(slack, 2 * most);
            source = Arrays.copyOf(source, 2 * most);
            norm = Arrays.copyOf(norm, 2 * most);
        }
        int entries = 2 * polytope.columns + polytope.start[polytope.rows];
        if (column.length < entries) {
            column = Arrays.copyOf(column, 2 * entries);
            value = Arrays.copyOf(value, 2 * entries);
        }
    }

    /** Takes the rows that the polytope has gained. */
    void takeRows() {
        makeRoom();
        for (; taken < polytope.rows; taken++) {
            rows += stage(taken) ? 1 : 0;
        }
    }

    /** Writes a row after the last one, and says whether any point of the ranges violates it. */
    boolean stage(int row) {
        int end = start[rows];
        double shift = 0;
        double size = 0;
        double largest = 0;
        double least = 0;
        double most = 0;
        for (int at = polytope.start[row]; at < polytope.start[row + 1]; at++) {
            int j = polytope.column[at];
            shift += polytope.value[at] * origin[j];
            size += Math.abs(polytope.value[at] * origin[j]);
            double entry = polytope.value[at] * unit[j];
            if (number[j] >= 0 && entry != 0) {
                column[end] = number[j];
                value[end++] = entry;
                largest = Math.max(largest, Math.abs(entry));
                least += entry * (entry > 0 ? lower : upper)[number[j]];
                most += entry * (entry > 0 ? upper : lower)[number[j]];
            }
        }
        double scale = largest > 0 ? 1 / largest : 1;
        for (int at = start[rows]; at < end; at++) {
            value[at] *= scale;
        }
        start[rows + 1] = end;
        source[rows] = row;
        norm[rows] = 1 / scale;
        lower[rows] = (polytope.lower[row] - shift) * scale;
        upper[rows] = (polytope.upper[row] - shift) * scale;
        slack[rows] = (largest > 0 ? TOLERANCE : 0) + 16 * ULP * size * scale;
        return largest < INF && (least * scale < lower[rows] - slack[rows] || most * scale > upper[rows] + slack[rows]);
    }

    double dot(int row, double[] x) {
        double sum = 0;
        for (int at = start[row]; at < start[row + 1]; at++) {
            sum += value[at] * x[column[at]];
        }
        return sum;
    }
}
