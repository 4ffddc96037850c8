package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;

/** Runs a tape on one point in plain doubles. Its results guide local search, and never decide anything. */
public final class Estimator {
    private double[] registers = new double[0];

    /** Evaluates at the point whose coordinate j is {@code x[positions[j]]}. */
    public void run(Tape tape, double[] x, int[] positions) {
        if (registers.length < tape.registers) {
            registers = new double[tape.registers];
        }
        double[] r = registers;
        for (int j = 0; j < positions.length; j++) {
            r[j] = x[positions[j]];
        }
        for (Instruction step : tape.instructions) {
            if (step.form == Instruction.Form.REGISTERS) {
                // The slope of a branch that is not taken has the factor zero, and may itself be NaN.
                boolean idle =
                        tape.hasChoices && !step.guarded && step.op == Op.MUL && (r[step.a] == 0 || r[step.b] == 0);
                r[step.result] = idle ? 0 : ScalarOps.estimate(step.op, r[step.a], r[step.b]);
            } else if (step.form == Instruction.Form.CHOICE) {
                r[step.result] = Choices.estimate(r[step.a], r[step.b], r[step.c]);
            } else if (step.form == Instruction.Form.IMMEDIATE) {
                r[step.result] = ScalarOps.estimate(step.op, r[step.a], step.lo);
            } else {
                r[step.result] = step.polynomial != null ? step.polynomial.estimate(r[step.a]) : step.lo;
            }
        }
    }

    /** An output of the tape that was last run; NaN where the function is undefined. */
    public double output(Tape tape, int index) {
        return registers[tape.outputs[index]];
    }
}
