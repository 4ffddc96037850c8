package dev.dovetail.internal.projection;

import dev.dovetail.internal.linear.LeastSquares;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/**
 * Finds the best fit that a {@link Linearization} allows, where each row is forgiven as much as its doubt. It takes a
 * few steps of Gauss and Newton in plain doubles, and proves nothing.
 */
final class Surrogate {
    private static final int MOST_STEPS = 6;
    private static final int MOST_HALVINGS = 4;

    /** It stops when a step gains less than this share of the value. */
    private static final double SETTLED = 1e-3;

    private final Linearization planes;
    private final LeastSquares solver = new LeastSquares();

    /** For each coordinate: a coefficient, or the z of another variable. It is always finite, and within the box. */
    double[] point = new double[0];

    /** What is left of each residual when its doubt is forgiven. */
    double[] multipliers = new double[0];

    /** Each row's doubt. */
    double[] allowance = new double[0];

    /** The sum of the multipliers' squares. */
    double value;

    private double[] counts = new double[0];
    private double[] signs = new double[0];
    private double[] from = new double[0];
    private double[] down = new double[0];
    private double[] up = new double[0];
    private double[] step = new double[0];

    /** The coordinates that move, and for each coordinate its place among them or -1. */
    private int[] moving = new int[0];

    private int[] place = new int[0];
    private int unknowns;

    Surrogate(Linearization planes) {
        this.planes = planes;
    }

    /** Starts on a new box, with the coefficients that fit best at its middle. */
    void start() {
        Residuals fit = planes.fit;
        makeRoom(fit.variables, planes.rows);
        Arrays.fill(point, 0, fit.variables, 0);
        for (int k : fit.linear) {
            point[k] = Math.min(Math.max(0, planes.lo[k]), planes.hi[k]);
        }
        select(fit.variables);
        if (unknowns > 0) {
            residuals();
            Arrays.fill(counts, 0, planes.rows, 1);
            Arrays.fill(signs, 0, planes.rows, 0);
            findStep();
            move(1);
        }
        evaluate();
    }

    private void makeRoom(int variables, int rows) {
        solver.makeRoom(rows, variables + 1);
        if (point.length < variables) {
            point = new double[variables];
            from = new double[variables];
            down = new double[variables];
            up = new double[variables];
            step = new double[variables];
            moving = new int[variables];
            place = new int[variables];
        }
        if (multipliers.length < rows) {
            multipliers = new double[rows];
            allowance = new double[rows];
            counts = new double[rows];
            signs = new double[rows];
        }
    }

    /** The coefficients move, and the other variables from this coordinate on. */
    private void select(int firstFree) {
        Arrays.fill(place, -1);
        unknowns = 0;
        for (int k : planes.fit.linear) {
            place[k] = unknowns;
            moving[unknowns++] = k;
        }
        for (int k : planes.fit.linked) {
            if (k >= firstFree && place[k] < 0) {
                place[k] = unknowns;
                moving[unknowns++] = k;
            }
        }
    }

    /**
     * Goes downhill, with the first so many coordinates held.
     *
     * @param hopeless a value below which the result is of little use
     */
    void descend(int held, double hopeless) {
        select(held);
        for (int round = 0; round < MOST_STEPS && unknowns > 0 && value > 0; round++) {
            double before = value;
            noteSigns();
            findStep();
            move(1);
            evaluate();
            for (int halving = 1; !(value <= before * (1 + 1e-9)) && halving <= MOST_HALVINGS; halving++) {
                move(halving < MOST_HALVINGS ? Math.scalb(1.0, -2 * halving + 1) : 0);
                evaluate();
            }
            if (value < hopeless || (before - value <= SETTLED * value && (round > 0 || value == before))) {
                return;
            }
        }
    }

    /**
     * Where the residuals are small differences of large terms, their rounding is not at right angles to the columns,
     * which an ill-conditioned fit magnifies. So a last step moves the multipliers alone.
     */
    void refine() {
        if (unknowns == 0 || !(Vectors.dot(allowance, allowance, planes.rows) < 1e-10 * value)) {
            return;
        }
        noteSigns();
        findStep();
        for (int row = 0; row < unknowns; row++) {
            Vectors.add(
                    Vectors.dot(solver.triangle[row], step, unknowns), solver.columns[row], multipliers, planes.rows);
        }
        value = Vectors.dot(multipliers, multipliers, planes.rows);
    }

    private void noteSigns() {
        for (int i = 0; i < planes.rows; i++) {
            signs[i] = Math.signum(multipliers[i]);
            counts[i] = Math.abs(signs[i]);
        }
    }

    private void findStep() {
        fillColumns(unknowns);
        System.arraycopy(multipliers, 0, solver.columns[unknowns], 0, planes.rows);
        solver.factor(planes.rows, unknowns + 1);
        for (int c = 0; c < unknowns; c++) {
            from[c] = point[moving[c]];
            down[c] = limit(c, planes.lo, -1) - from[c];
            up[c] = limit(c, planes.hi, 1) - from[c];
        }
        solver.solve(unknowns, down, up, step);
    }

    private double limit(int unknown, double[] ends, double unit) {
        return unknown < planes.factors ? ends[moving[unknown]] : unit;
    }

    /** The derivatives of the rows that count, with their doubt held against them. */
    private void fillColumns(int count) {
        Residuals fit = planes.fit;
        int rows = planes.rows;
        for (int c = planes.factors; c < count; c++) {
            Arrays.fill(solver.columns[c], 0, rows, 0);
        }
        for (int part = 0; part <= planes.factors; part++) {
            double coefficient = coefficient(part);
            if (part < planes.factors) {
                Vectors.multiply(signs, planes.doubt[part], solver.columns[part], rows);
                Vectors.scale(-side(part), solver.columns[part], solver.columns[part], rows);
                Vectors.add(1, planes.centre[part], solver.columns[part], rows);
            }
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                int k = fit.linked[link];
                if (part < planes.factors && point[k] != 0) {
                    Vectors.add(point[k], planes.slope[link], solver.columns[part], rows);
                }
                if (place[k] >= 0) {
                    Vectors.add(coefficient, planes.slope[link], solver.columns[place[k]], rows);
                }
            }
        }
        for (int c = 0; c < count; c++) {
            Vectors.multiply(counts, solver.columns[c], solver.columns[c], rows);
        }
    }

    /** The sign that a coefficient has, or is about to have. */
    private double side(int part) {
        int k = planes.fit.linear[part];
        return planes.lo[k] >= 0 ? 1 : planes.hi[k] <= 0 ? -1 : Math.signum(point[k]);
    }

    /** A part's coefficient; 1 for the offset. */
    double coefficient(int part) {
        return part < planes.factors ? point[planes.fit.linear[part]] : 1;
    }

    private void move(double share) {
        for (int c = 0; c < unknowns; c++) {
            double lo = limit(c, planes.lo, -1);
            double hi = limit(c, planes.hi, 1);
            boolean whole = share == 1 && (step[c] == down[c] || step[c] == up[c]);
            double next = whole ? (step[c] == down[c] ? lo : hi) : from[c] + share * step[c];
            point[moving[c]] = Math.abs(next) < 1e150 ? Math.min(Math.max(next, lo), hi) : from[c];
        }
    }

    private void residuals() {
        Residuals fit = planes.fit;
        Arrays.fill(multipliers, 0, planes.rows, 0);
        for (int part = 0; part <= planes.factors; part++) {
            Vectors.add(coefficient(part), planes.centre[part], multipliers, planes.rows);
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                double factor = coefficient(part) * point[fit.linked[link]];
                if (factor != 0) {
                    Vectors.add(factor, planes.slope[link], multipliers, planes.rows);
                }
            }
        }
    }

    private void evaluate() {
        residuals();
        Arrays.fill(allowance, 0, planes.rows, 0);
        for (int part = 0; part <= planes.factors; part++) {
            Vectors.add(Math.abs(coefficient(part)), planes.doubt[part], allowance, planes.rows);
        }
        for (int i = 0; i < planes.rows; i++) {
            multipliers[i] -= Math.max(-allowance[i], Math.min(multipliers[i], allowance[i]));
        }
        value = Vectors.dot(multipliers, multipliers, planes.rows);
    }

    /**
     * For each of the first so many coordinates: by how much the best fit rises above its tangent at the ends of the
     * box, when the later ones follow.
     */
    void bends(int held, double[] bends) {
        select(held);
        int count = unknowns;
        for (int k = 0; k < held; k++) {
            place[k] = count++;
        }
        Arrays.fill(counts, 0, planes.rows, 1);
        Arrays.fill(signs, 0, planes.rows, 0);
        fillColumns(count);
        // A variable at the end of its interval cannot follow.
        for (int c = planes.factors; c < unknowns; c++) {
            if (Math.abs(point[moving[c]]) == 1) {
                Arrays.fill(solver.columns[c], 0, planes.rows, 0);
            }
        }
        solver.factor(planes.rows, count);
        for (int k = 0; k < held; k++) {
            bends[k] = 0;
            for (int row = unknowns; row <= unknowns + k; row++) {
                bends[k] += solver.triangle[row][unknowns + k] * solver.triangle[row][unknowns + k];
            }
        }
    }
}
