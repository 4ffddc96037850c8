package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ReverseOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * HC4: a forward sweep of the tape, then a backward sweep that narrows each operand to what can give its result. Every
 * step keeps all the points at which the function is defined and at most the cutoff, so the boxes do too.
 */
public final class Contractor {
    private final Evaluator evaluator;
    private @Nullable LinearForms forms;
    private final ReverseOps reverse = new ReverseOps();
    private final Enclosure narrowed = new Enclosure();
    private final boolean[] empty = new boolean[Lanes.WIDTH];
    private final boolean[] emptyAtOnce = new boolean[Lanes.WIDTH];

    /** For each register, a bit for each lane that has been narrowed. Only those have anything to pass on. */
    private long[] changed = new long[0];

    /**
     * For each register, a bit for each lane in which it must have a value. In a branch that may not be taken, it need
     * not.
     */
    private long[] needed = new long[0];

    public Contractor(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Narrows the boxes in place, on a tape of kind {@link Kernel.Extra#KEPT}. */
    public void contract(Tape tape, Lanes[] box, int count, double cutoff) {
        contract(tape, null, box, count, cutoff);
    }

    /** The same, keeping only the points that also satisfy a program's constraints, and are whole where it says. */
    public void contract(Program program, Lanes[] box, int count, double cutoff) {
        contract(program.kept, program, box, count, cutoff);
    }

    private void contract(Tape tape, @Nullable Program program, Lanes[] box, int count, double cutoff) {
        int slice = evaluator.slice(tape);
        if (changed.length < tape.registers) {
            changed = new long[tape.registers];
            needed = new long[tape.registers];
        }
        for (int from = 0; from < count; from += slice) {
            int n = Math.min(slice, count - from);
            evaluator.forward(tape, box, from, n);
            for (int first = 0; first < n; first += Long.SIZE) {
                backward(tape, program, from, first, Math.min(Long.SIZE, n - first), cutoff);
            }
            for (int lane = 0; lane < n && (cutoff < INF || program != null); lane++) {
                empty[from + lane] = empty[from + lane] || !confine(tape, lane);
            }
            for (int j = 0; j < tape.variables; j++) {
                if (program != null && program.isInteger[j]) {
                    roundInward(evaluator.registers[j], from, n);
                }
                box[j].copy(evaluator.registers[j], 0, from, n);
            }
        }
    }

    private void roundInward(Lanes x, int from, int n) {
        for (int lane = 0; lane < n; lane++) {
            double lo = Math.ceil(x.lo[lane]) + 0.0;
            double hi = Math.floor(x.hi[lane]) + 0.0;
            if (lo > hi) {
                empty[from + lane] = true;
            } else {
                x.set(lane, lo, hi);
            }
        }
    }

    /** One variable without bounds is as far as HC4 can go. */
    private boolean confine(Tape tape, int lane) {
        int endless = 0;
        for (int j = 0; j < tape.variables; j++) {
            endless += LinearForms.isBounded(evaluator.registers[j], lane) ? 0 : 1;
        }
        if (endless < 2) {
            return true;
        }
        LinearForms own = forms != null && forms.tape.equals(tape) ? forms : new LinearForms(tape);
        forms = own;
        return own.confine(evaluator.registers, lane);
    }

    /** Whether the last contraction left nothing of this box. */
    public boolean isEmpty(int lane) {
        return empty[lane];
    }

    /** Whether the forward sweep alone showed that. */
    public boolean wasEmptiedAtOnce(int lane) {
        return emptyAtOnce[lane];
    }

    /** Sweeps up to 64 lanes of the registers, from {@code first} on. Lane 0 holds box {@code from}. */
    private void backward(Tape tape, @Nullable Program program, int from, int first, int n, double cutoff) {
        Arrays.fill(changed, 0, tape.registers, 0);
        Arrays.fill(needed, 0, tape.registers, 0);
        needed[tape.outputs[0]] = -1;
        long alive = 0;
        long partial = 0;
        Lanes value = evaluator.registers[tape.outputs[0]];
        for (int i = 0; i < n; i++) {
            byte level = evaluator.regularity[from + first + i];
            emptyAtOnce[from + first + i] = level == Regularity.EMPTY || value.lo[first + i] > cutoff;
            if (!emptyAtOnce[from + first + i]) {
                alive |= 1L << i;
                partial |= level == Regularity.PARTIAL ? 1L << i : 0;
                narrowed.set(value.lo[first + i], Math.min(value.hi[first + i], cutoff));
                keep(tape.outputs[0], first + i);
            }
        }
        for (int f = 1; program != null && f < program.functions; f++) {
            alive = require(tape.outputs[f], program.lower[f], program.upper[f], first, alive);
        }
        for (int k = tape.instructions.length - 1; k >= 0 && alive != 0; k--) {
            Instruction step = tape.instructions[k];
            long lanes = needed[step.result] & alive;
            if (step.form != Instruction.Form.CONSTANT) {
                needed[step.a] |= lanes;
            }
            if (step.form != Instruction.Form.CHOICE && step.form != Instruction.Form.CONSTANT) {
                needed[step.b] |= lanes;
                lanes &= changed[step.result] | (step.op.isTotal() ? 0 : partial);
            }
            for (; lanes != 0 && step.form != Instruction.Form.CONSTANT; lanes &= lanes - 1) {
                int i = Long.numberOfTrailingZeros(lanes);
                if (!(step.form == Instruction.Form.CHOICE ? undoChoice(step, first + i) : undo(step, first + i))) {
                    alive &= ~(1L << i);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            empty[from + first + i] = (alive >> i & 1) == 0;
        }
    }

    /** Holds a register to a range, and returns the lanes that are still alive. */
    private long require(int register, double lo, double hi, int first, long before) {
        needed[register] = -1;
        long alive = before;
        Lanes row = evaluator.registers[register];
        for (long lanes = before; lanes != 0; lanes &= lanes - 1) {
            int i = Long.numberOfTrailingZeros(lanes);
            narrowed.set(lo, hi);
            narrowed.intersect(row.lo[first + i], row.hi[first + i]);
            alive &= keep(register, first + i) ? -1 : ~(1L << i);
        }
        return alive;
    }

    /**
     * A branch that has no value, or none within the result, is not taken. That gives the condition's sign, and the
     * other branch must then give the result. While either can be taken, nothing is known of either.
     */
    private boolean undoChoice(Instruction step, int lane) {
        Lanes condition = evaluator.registers[step.a];
        byte[][] level = evaluator.branches().level;
        boolean first =
                Choices.mayTakeFirst(condition.lo[lane], level[step.b][lane]) && meet(step.b, step.result, lane);
        boolean second =
                Choices.mayTakeSecond(condition.hi[lane], level[step.c][lane]) && meet(step.c, step.result, lane);
        if (first == second) {
            return first;
        }
        narrowed.set(first ? -INF : 0, first ? 0 : INF);
        narrowed.intersect(condition.lo[lane], condition.hi[lane]);
        int taken = first ? step.b : step.c;
        needed[taken] |= 1L << (lane % Long.SIZE);
        return keep(step.a, lane) && meet(taken, step.result, lane) && keep(taken, lane);
    }

    /** Leaves what two registers have in common in {@link #narrowed}, and says whether there is anything. */
    private boolean meet(int one, int other, int lane) {
        narrowed.set(evaluator.registers[one].lo[lane], evaluator.registers[one].hi[lane]);
        narrowed.intersect(evaluator.registers[other].lo[lane], evaluator.registers[other].hi[lane]);
        return !narrowed.isEmpty();
    }

    private boolean undo(Instruction step, int lane) {
        Lanes result = evaluator.registers[step.result];
        Lanes a = evaluator.registers[step.a];
        if (step.polynomial != null) {
            // The preimage is found by bisection, which pays only where it can make a box bounded.
            if (a.hi[lane] - a.lo[lane] < 1e6) {
                return true;
            }
            step.polynomial.preimage(a.lo[lane], a.hi[lane], result.lo[lane], result.hi[lane], narrowed);
            return keep(step.a, lane);
        }
        boolean immediate = step.form == Instruction.Form.IMMEDIATE;
        double bLo = immediate ? step.lo : evaluator.registers[step.b].lo[lane];
        double bHi = immediate ? step.hi : evaluator.registers[step.b].hi[lane];
        reverse.require(result.lo[lane], result.hi[lane]);
        reverse.first(step.op, a.lo[lane], a.hi[lane], bLo, bHi, narrowed);
        if (!keep(step.a, lane)) {
            return false;
        }
        if (immediate || step.op.arity() == 1 || step.a == step.b) {
            return true;
        }
        reverse.second(step.op, a.lo[lane], a.hi[lane], bLo, bHi, narrowed);
        return keep(step.b, lane);
    }

    private boolean keep(int register, int lane) {
        Lanes row = evaluator.registers[register];
        if (!narrowed.isEmpty() && (narrowed.lo > row.lo[lane] || narrowed.hi < row.hi[lane])) {
            row.set(lane, narrowed.lo, narrowed.hi);
            changed[register] |= 1L << (lane % Long.SIZE);
        }
        return !narrowed.isEmpty();
    }
}
