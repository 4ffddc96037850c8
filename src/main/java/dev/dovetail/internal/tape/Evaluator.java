package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.BatchOps;
import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs tapes on batches of boxes, in intervals. It allocates only when it meets a larger tape than before. */
public final class Evaluator {
    /** Below this many boxes the scalar path, which is also tighter, costs less than setting up the loops. */
    private static final int FEWEST_BATCHED = 3;

    /** So many full registers take half a megabyte. */
    private static final int IN_CACHE = 128;

    /** For each box of the last evaluation, a level of {@link Regularity}. */
    public final byte[] regularity = new byte[Lanes.WIDTH];

    Lanes[] registers = new Lanes[0];

    private final long[] blockedDown = new long[Lanes.WIDTH];
    private final long[] blockedUp = new long[Lanes.WIDTH];
    private final Enclosure scalar = new Enclosure();
    private final Guard guard = new Guard();
    private final BatchOps batch = new BatchOps(guard);
    private @Nullable Branches branches;
    private @Nullable LoopRunner runner;

    /** Records the irregular lanes of the instruction that is running. */
    private final class Guard implements BatchOps.Watcher {
        @Nullable
        Instruction running;

        int firstLane;

        /** Takes over on a tape with choices. */
        @Nullable
        Branches delegate;

        @Override
        public void irregular(int lane, byte level) {
            if (running != null && running.guarded && delegate != null) {
                delegate.irregular(lane, level);
            } else if (running != null && running.guarded) {
                int box = firstLane + lane;
                regularity[box] = (byte) Math.max(regularity[box], level);
                if (level >= Regularity.EDGE) {
                    blockedDown[box] |= running.blocksDown;
                    blockedUp[box] |= running.blocksUp;
                }
            }
        }
    }

    /** Encloses each output of the tape on the first {@code count} boxes. {@code box} has a row for each variable. */
    public void evaluate(Tape tape, Lanes[] box, int count, Lanes[] outputs) {
        int slice = slice(tape);
        for (int from = 0; from < count; from += slice) {
            int n = Math.min(slice, count - from);
            forward(tape, box, from, n);
            for (int i = 0; i < tape.outputs.length; i++) {
                outputs[i].copy(registers[tape.outputs[i]], 0, from, n);
            }
        }
        for (int k = 0; k < tape.loops.size(); k++) {
            runner = runner != null ? runner : new LoopRunner(this);
            runner.add(tape.loops.get(k), box, count, outputs);
        }
    }

    /**
     * Encloses the value in {@code outputs[0]} and the gradient in the rows after it.
     *
     * <p>Where a variable feeds a jump or the edge of a domain on or next to the box, lowering it may leave the domain
     * or make the value jump. Its derivative's lower end is then minus infinity; likewise the upper end for raising it.
     * So a finite end is a true bound on the slope, on and around the box, and rules need no other check.
     */
    public void firstOrder(Kernel kernel, Lanes[] box, int count, Lanes[] outputs) {
        evaluate(kernel.firstOrder, box, count, outputs);
        for (int lane = 0; lane < count; lane++) {
            for (int j = 0; regularity[lane] >= Regularity.EDGE && j < kernel.variables; j++) {
                if ((blockedDown[lane] & Tape.bit(j)) != 0) {
                    outputs[j + 1].lo[lane] = -INF;
                }
                if ((blockedUp[lane] & Tape.bit(j)) != 0) {
                    outputs[j + 1].hi[lane] = INF;
                }
            }
        }
    }

    /** Makes a box no more regular than one that another evaluator has just run. */
    void inherit(int box, Evaluator other, int lane) {
        regularity[box] = (byte) Math.max(regularity[box], other.regularity[lane]);
        blockedDown[box] |= other.blockedDown[lane];
        blockedUp[box] |= other.blockedUp[lane];
    }

    /** Makes room for a tape, and says how many boxes it takes at once: fewer for a long one, to stay in cache. */
    int slice(Tape tape) {
        int slice = tape.registers <= IN_CACHE
                ? Lanes.WIDTH
                : Math.max(4, Math.min(Lanes.WIDTH / 2, Integer.highestOneBit((1 << 18) / tape.registers)));
        registers = Lanes.atLeast(registers, tape.registers, slice);
        // Widths never rise along the rows, so the last one tells whether all are wide enough.
        for (int r = tape.registers - 1; r >= 0 && registers[r].lo.length < slice; r--) {
            registers[r] = new Lanes(slice);
        }
        return slice;
    }

    /** Fills the registers from {@code n} boxes, starting at {@code from}. */
    void forward(Tape tape, Lanes[] box, int from, int n) {
        for (int j = 0; j < tape.variables; j++) {
            registers[j].copy(box[j], from, 0, n);
        }
        Arrays.fill(regularity, from, from + n, Regularity.SMOOTH);
        Arrays.fill(blockedDown, from, from + n, 0);
        Arrays.fill(blockedUp, from, from + n, 0);
        guard.firstLane = from;
        boolean batched = n >= FEWEST_BATCHED && !tape.hasSteps;
        guard.delegate = tape.hasChoices ? branches() : null;
        if (tape.hasChoices) {
            runWithChoices(tape, batched, from, n);
            return;
        }
        for (Instruction step : tape.instructions) {
            run(step, batched, n);
        }
    }

    /** After a tape with choices, each register's regularity. */
    Branches branches() {
        Branches own = branches != null ? branches : new Branches();
        branches = own;
        return own;
    }

    private void runWithChoices(Tape tape, boolean batched, int from, int n) {
        Branches tracked = branches();
        tracked.start(tape, n);
        for (Instruction step : tape.instructions) {
            if (step.guarded) {
                tracked.begin(step, n);
            }
            if (step.form != Instruction.Form.CHOICE) {
                run(step, batched && !step.decides, n);
            } else if (step.guarded) {
                tracked.choose(step, registers, n);
            } else {
                Choices.hull(registers[step.a], registers[step.b], registers[step.c], registers[step.result], n);
            }
        }
        if (tape.valueRegister >= 0) {
            System.arraycopy(tracked.level[tape.valueRegister], 0, regularity, from, n);
            System.arraycopy(tracked.blockedDown[tape.valueRegister], 0, blockedDown, from, n);
            System.arraycopy(tracked.blockedUp[tape.valueRegister], 0, blockedUp, from, n);
        }
    }

    private void run(Instruction step, boolean batched, int n) {
        guard.running = step;
        if (batched) {
            onBatch(step, n);
        } else {
            for (int lane = 0; lane < n; lane++) {
                onLane(step, lane);
            }
        }
    }

    private void onBatch(Instruction step, int n) {
        Lanes result = registers[step.result];
        if (step.form == Instruction.Form.REGISTERS) {
            batch.apply(step.op, registers[step.a], registers[step.b], result, n);
        } else if (step.form == Instruction.Form.IMMEDIATE) {
            batch.apply(step.op, registers[step.a], step.lo, step.hi, result, n);
        } else if (step.polynomial != null) {
            batch.apply(step.polynomial, registers[step.a], result, n);
        } else {
            Arrays.fill(result.lo, 0, n, step.lo);
            Arrays.fill(result.hi, 0, n, step.hi);
        }
    }

    private void onLane(Instruction step, int lane) {
        double lo = registers[step.a].lo[lane];
        double hi = registers[step.a].hi[lane];
        if (step.form == Instruction.Form.REGISTERS) {
            ScalarOps.apply(step.op, lo, hi, registers[step.b].lo[lane], registers[step.b].hi[lane], scalar);
        } else if (step.denominator != 0 && Enclosure.magnitude(lo, hi) < 1e280) {
            Arithmetic.mul(lo, hi, step.numerator, step.numerator, scalar);
            Arithmetic.div(scalar.lo, scalar.hi, step.denominator, step.denominator, scalar);
        } else if (step.form == Instruction.Form.IMMEDIATE) {
            ScalarOps.apply(step.op, lo, hi, step.lo, step.hi, scalar);
        } else if (step.polynomial != null) {
            step.polynomial.enclose(lo, hi, scalar);
        } else {
            scalar.set(step.lo, step.hi);
        }
        registers[step.result].set(lane, scalar.lo, scalar.hi);
        if (scalar.regularity != Regularity.SMOOTH) {
            guard.irregular(lane, scalar.regularity);
        }
    }
}
