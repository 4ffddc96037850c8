package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs a tape on many points at once, in plain doubles. Like {@link Estimator}'s, its results never decide anything.
 */
public final class BatchEstimator {
    private double[][] registers = new double[0][];
    private final double[] spare = new double[Lanes.WIDTH];

    /**
     * Returns the first output at so many points, until the next call; NaN where it is undefined. There is a row for
     * each variable.
     */
    public double[] run(Tape tape, double[][] points, int count) {
        if (!tape.loops.isEmpty()) {
            return oneByOne(tape, points, count);
        }
        if (registers.length < tape.registers) {
            registers = new double[tape.registers][Lanes.WIDTH];
        }
        for (int j = 0; j < tape.variables; j++) {
            System.arraycopy(points[j], 0, registers[j], 0, count);
        }
        for (Instruction step : tape.instructions) {
            double[] a = registers[step.a];
            double[] result = registers[step.result];
            if (step.form == Instruction.Form.REGISTERS) {
                apply(step.op, a, registers[step.b], result, count);
            } else if (step.form == Instruction.Form.IMMEDIATE && (step.op == Op.ADD || step.op == Op.MUL)) {
                affine(a, step.op == Op.MUL ? step.lo : 1, step.op == Op.ADD ? step.lo : -0.0, result, count);
            } else if (step.form == Instruction.Form.IMMEDIATE) {
                Arrays.fill(spare, 0, count, step.lo);
                apply(step.op, a, spare, result, count);
            } else {
                for (int i = 0; i < count; i++) {
                    result[i] = step.form == Instruction.Form.CHOICE
                            ? Choices.estimate(a[i], registers[step.b][i], registers[step.c][i])
                            : step.polynomial != null ? step.polynomial.estimate(a[i]) : step.lo;
                }
            }
        }
        return registers[tape.outputs[0]];
    }

    /** Any output of the tape that was last run, which has no loops. */
    public double[] output(Tape tape, int index) {
        return registers[tape.outputs[index]];
    }

    private double[] oneByOne(Tape tape, double[][] points, int count) {
        Estimator estimator = new Estimator();
        int[] positions = IntStream.range(0, tape.variables).toArray();
        double[] point = new double[tape.variables];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < point.length; j++) {
                point[j] = points[j][i];
            }
            estimator.run(tape, point, positions);
            spare[i] = estimator.output(tape, 0);
        }
        return spare;
    }

    private void apply(Op op, double[] a, double[] b, double[] r, int n) {
        switch (op) {
            case ADD -> add(a, b, 1, r, n);
            case SUB -> add(a, b, -1, r, n);
            case NEG -> add(a, a, -2, r, n);
            case MUL -> multiply(a, b, r, n);
            case SQR -> multiply(a, a, r, n);
            case ABS -> abs(a, r, n);
            case SQRT -> sqrt(a, r, n);
            case SIN -> wave(a, 0, r, n);
            case COS -> wave(a, 0.25, r, n);
            default -> {
                for (int i = 0; i < n; i++) {
                    r[i] = ScalarOps.estimate(op, a[i], b[i]);
                }
            }
        }
    }

    private static void add(double[] a, double[] b, double weight, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] + weight * b[i];
        }
    }

    private static void affine(double[] a, double factor, double shift, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] * factor + shift;
        }
    }

    private static void multiply(double[] a, double[] b, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] * b[i];
        }
    }

    private static void abs(double[] a, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.sqrt(a[i]);
        }
    }

    /**
     * The sine of an angle and so many turns more, to about 1e-11: folded into a quarter turn, and then by Taylor's
     * series.
     */
    private void wave(double[] a, double turns, double[] r, int n) {
        fold(a, turns, spare, n);
        tail(spare, r, n);
        head(spare, r, n);
    }

    private static void fold(double[] a, double turns, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double t = a[i] * (0.5 / Math.PI) + (turns - 0.25);
            r[i] = 0.5 * Math.PI - 2 * Math.PI * Math.abs(t - Math.rint(t));
        }
    }

    private static void tail(double[] x, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = x[i] * x[i];
            r[i] = 1.0 / 362880 + s * (-1.0 / 39916800 + s * (1.0 / 6227020800L - s * (1.0 / 1307674368000L)));
        }
    }

    private static void head(double[] x, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double s = x[i] * x[i];
            r[i] = x[i] * (1 + s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * r[i]))));
        }
    }
}
