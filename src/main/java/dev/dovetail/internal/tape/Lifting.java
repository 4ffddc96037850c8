package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.lp.Affine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A program as linear functions of its variables and its <em>atoms</em>, the steps that are not linear. Each variable
 * and each atom has a column. Immutable.
 */
public final class Lifting {
    /**
     * One step, with the operands that vary in terms of earlier columns. Those of a choice are its branches. If there
     * is only one, it is also the second.
     */
    public static final class Atom {
        public final Affine first;
        public final Affine second;
        public final boolean isBinary;

        final Instruction step;
        final Affine self;

        /** The register of the first operand. */
        final int operand;

        /** The step as a function of its first operand alone; null if two vary. */
        final @Nullable Shape curve;

        /** If it is a constant over its operand, the sign of that constant; else 0. */
        final int numerator;

        private Atom(Lifting lifting, Instruction step, int column) {
            this.step = step;
            self = Affine.of(column);
            boolean choice = step.form == Instruction.Form.CHOICE;
            Instruction constant = choice || step.operands() < 2 ? null : lifting.constant(step.a);
            isBinary = constant == null && step.operands() > 1;
            operand = choice || constant != null ? step.b : step.a;
            first = lifting.expand(operand);
            second = isBinary ? lifting.expand(choice ? step.c : step.b) : first;
            curve = isBinary ? null : constant == null ? step.shape() : Shape.ofSecond(step.op, constant);
            numerator = constant == null || step.op != Op.DIV ? 0 : constant.lo > 0 ? 1 : constant.hi < 0 ? -1 : 0;
        }
    }

    public final int columns;
    public final Atom[] atoms;

    /** Each of the program's functions. */
    public final Affine[] functions;

    final Tape tape;

    /** For each register, its column or -1. */
    private final int[] column;

    private final Map<Integer, Affine> expanded = new HashMap<>();

    Lifting(Program program) {
        tape = program.kept;
        column = new int[tape.registers];
        Arrays.setAll(column, register -> register < tape.variables ? register : -1);
        List<Atom> found = new ArrayList<>();
        for (Instruction step : tape.instructions) {
            if (step.form != Instruction.Form.CONSTANT && !step.isLinear()) {
                column[step.result] = tape.variables + found.size();
                found.add(new Atom(this, step, column[step.result]));
            }
        }
        atoms = found.toArray(new Atom[0]);
        columns = tape.variables + atoms.length;
        functions = new Affine[program.functions];
        Arrays.setAll(functions, i -> expand(tape.outputs[i]));
        expanded.clear();
    }

    /** The step that loads a register with a constant, if one does. The tape uses each register once, in order. */
    private @Nullable Instruction constant(int register) {
        Instruction step = register < tape.variables ? null : tape.instructions[register - tape.variables];
        return step != null && step.form == Instruction.Form.CONSTANT ? step : null;
    }

    private Affine expand(int register) {
        return expanded.computeIfAbsent(register, this::collect);
    }

    /** Hands a register's weight down through the linear steps, in intervals. The key -1 holds the constant. */
    private Affine collect(int register) {
        TreeMap<Integer, Enclosure> pending = new TreeMap<>();
        add(pending, register, Enclosure.of(1, 1, Regularity.SMOOTH), 1, 1);
        pending.put(-1, new Enclosure());
        IntArrayList columnsFound = new IntArrayList();
        List<Enclosure> weights = new ArrayList<>();
        while (pending.size() > 1) {
            Map.Entry<Integer, Enclosure> next = pending.pollLastEntry();
            if (column[next.getKey()] >= 0) {
                columnsFound.addInt(column[next.getKey()]);
                weights.add(next.getValue());
            } else {
                handDown(tape.instructions[next.getKey() - tape.variables], next.getValue(), pending);
            }
        }
        Enclosure constant = pending.firstEntry().getValue();
        return new Affine(
                columnsFound.toIntArray(),
                weights.stream().mapToDouble(w -> Enclosure.middle(w.lo, w.hi)).toArray(),
                weights.stream().mapToDouble(w -> subUp(w.hi, w.lo)).toArray(),
                constant.lo,
                constant.hi);
    }

    private static void handDown(Instruction step, Enclosure weight, Map<Integer, Enclosure> pending) {
        if (step.form == Instruction.Form.CONSTANT) {
            add(pending, -1, weight, step.lo, step.hi);
        } else if (step.op == Op.MUL) {
            add(pending, step.a, weight, step.lo, step.hi);
        } else if (step.op == Op.NEG) {
            add(pending, step.a, weight, -1, -1);
        } else {
            add(pending, step.a, weight, 1, 1);
            boolean minus = step.op == Op.SUB;
            if (step.form == Instruction.Form.IMMEDIATE) {
                add(pending, -1, weight, minus ? -step.hi : step.lo, minus ? -step.lo : step.hi);
            } else {
                add(pending, step.b, weight, minus ? -1 : 1, minus ? -1 : 1);
            }
        }
    }

    private static void add(Map<Integer, Enclosure> pending, int key, Enclosure weight, double lo, double hi) {
        Enclosure part = new Enclosure();
        Arithmetic.mul(weight.lo, weight.hi, lo, hi, part);
        Enclosure sum = pending.computeIfAbsent(key, unused -> new Enclosure());
        sum.set(addDown(sum.lo, part.lo), addUp(sum.hi, part.hi));
    }
}
