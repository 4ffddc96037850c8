package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.List;

/** Runs a tape on one point in plain doubles. Its results guide local search, and never decide anything. */
public final class Estimator {
    private double[] registers = new double[0];
    private double[] looped = new double[0];

    /** Evaluates at a point that has just the tape's variables. */
    public void run(Tape tape, double[] point) {
        System.arraycopy(point, 0, registersFor(tape), 0, point.length);
        finish(tape, 0);
    }

    /** Evaluates at the point whose coordinate j is {@code x[positions[j]]}. */
    public void run(Tape tape, double[] x, int[] positions) {
        run(tape, x, positions, 0);
    }

    /** The same, where a kink that is nearer than {@code snap} counts as hit, and has no slope. */
    public void run(Tape tape, double[] x, int[] positions, double snap) {
        double[] r = registersFor(tape);
        for (int j = 0; j < positions.length; j++) {
            r[j] = x[positions[j]];
        }
        finish(tape, snap);
    }

    private double[] registersFor(Tape tape) {
        registers = registers.length < tape.registers ? new double[tape.registers] : registers;
        return registers;
    }

    private void finish(Tape tape, double snap) {
        if (!tape.loops.isEmpty()) {
            runLoops(tape, snap);
        }
        execute(tape, snap);
    }

    private void runLoops(Tape tape, double snap) {
        looped = new double[tape.outputs.length];
        Estimator inner = new Estimator();
        for (Tape.Loop loop : tape.loops) {
            List<Lanes> columns = loop.rows().columns();
            inner.registers = new double[loop.tape().registers];
            for (int row = 0; row < loop.rows().count(); row++) {
                System.arraycopy(registers, 0, inner.registers, 0, tape.variables);
                for (int c = 0; c < columns.size(); c++) {
                    inner.registers[tape.variables + c] = columns.get(c).lo[row];
                }
                inner.execute(loop.tape(), snap);
                for (int i = 0; i < looped.length; i++) {
                    looped[i] += inner.output(loop.tape(), i);
                }
            }
        }
    }

    private void execute(Tape tape, double snap) {
        double[] r = registers;
        for (Instruction step : tape.instructions) {
            if (snap > 0
                    && (step.op.hasKink() || step.op == Op.ABS_SLOPE)
                    && step.op != Op.MIN
                    && step.op != Op.MAX
                    && Math.abs(r[step.a]) < snap) {
                r[step.result] = 0;
            } else if (step.form == Instruction.Form.REGISTERS) {
                // The slope of a branch that is not taken has the factor zero, and may itself be NaN.
                boolean idle =
                        tape.hasChoices && !step.guarded && step.op == Op.MUL && (r[step.a] == 0 || r[step.b] == 0);
                double value = idle ? 0 : ScalarOps.estimate(step.op, r[step.a], r[step.b]);
                r[step.result] = snap > 0 && !step.guarded && !Double.isFinite(value) ? 0 : value;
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
        double own = registers[tape.outputs[index]];
        return tape.loops.isEmpty() ? own : own + looped[index];
    }
}
