package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.internal.lp.Affine;
import dev.dovetail.internal.lp.Polytope;
import java.util.Arrays;

/**
 * Writes the rows that tie each atom of a {@link Lifting} to its operands. Every point of a box that {@link Contractor}
 * has kept satisfies them, with each atom's column at the atom's value. One for each thread.
 *
 * <p>A row's tag is its atom's column. An atom in a branch that may not be taken need have no value, and gets no rows.
 */
public final class Envelopes {
    private final Evaluator contracted;
    private final Polytope polytope;
    private final Curves curves;
    private final Evaluator evaluator = new Evaluator();
    private final Sandwiches sandwiches = new Sandwiches();
    private final Sandwich sandwich = new Sandwich(1);
    private final Lanes[] operands = Lanes.atLeast(new Lanes[0], 2, 1);
    private final Lanes[] result = Lanes.atLeast(new Lanes[0], 1, 1);

    /** The range of each register, and whether it must have a value. */
    private Lanes ranges = new Lanes(0);

    private boolean[] needed = new boolean[0];

    /** For each atom: 1 if it is convex on its operand's range, -1 if concave, and otherwise 0. */
    private int[] bends = new int[0];

    /** {@code contracted} is the evaluator that the contraction uses. */
    public Envelopes(Evaluator contracted, Polytope polytope) {
        this.contracted = contracted;
        this.polytope = polytope;
        curves = new Curves(polytope);
    }

    /** Starts the polytope afresh. It must directly follow the contraction of a single box, which was not empty. */
    public void write(Lifting lifting) {
        Tape tape = lifting.tape;
        if (needed.length < tape.registers) {
            ranges = new Lanes(tape.registers);
            needed = new boolean[tape.registers];
            bends = new int[tape.registers];
        }
        for (int r = 0; r < tape.registers; r++) {
            ranges.set(r, contracted.registers[r].lo[0], contracted.registers[r].hi[0]);
        }
        findNeeded(tape);
        polytope.reset(lifting.columns);
        System.arraycopy(ranges.lo, 0, polytope.lo, 0, tape.variables);
        System.arraycopy(ranges.hi, 0, polytope.hi, 0, tape.variables);
        for (int k = 0; k < lifting.atoms.length; k++) {
            Lifting.Atom atom = lifting.atoms[k];
            int column = tape.variables + k;
            int w = atom.step.result;
            polytope.lo[column] = needed[w] ? ranges.lo[w] : 0;
            polytope.hi[column] = needed[w] ? ranges.hi[w] : 0;
            bends[k] = needed[w] ? write(atom, column) : 0;
        }
    }

    private void findNeeded(Tape tape) {
        Arrays.fill(needed, 0, tape.registers, !tape.hasChoices);
        needed[tape.valueRegister] = true;
        for (int k = tape.instructions.length - 1; tape.hasChoices && k >= 0; k--) {
            Instruction step = tape.instructions[k];
            if (needed[step.result] && step.form != Instruction.Form.CONSTANT) {
                boolean choice = step.form == Instruction.Form.CHOICE;
                needed[step.a] = true;
                needed[step.b] |= !choice || ranges.hi[step.a] <= 0;
                needed[step.c] |= choice && ranges.lo[step.a] > 0;
            }
        }
    }

    private int write(Lifting.Atom atom, int tag) {
        Instruction step = atom.step;
        if (step.form == Instruction.Form.CHOICE) {
            if (ranges.hi[step.a] <= 0 || ranges.lo[step.a] > 0) {
                Affine taken = ranges.lo[step.a] > 0 ? atom.second : atom.first;
                polytope.plus(1, atom.self).plus(-1, taken).within(0, 0, tag);
            }
        } else if (atom.isBinary && step.op == Op.MUL) {
            product(atom.self, atom.first, step.a, atom.second, step.b, tag);
        } else if (atom.isBinary && step.op == Op.DIV) {
            product(atom.first, atom.self, step.result, atom.second, step.b, tag);
        } else {
            int bend = curves.write(atom, ranges.lo[atom.operand], ranges.hi[atom.operand], tag);
            if (bend == 0 && atom.operand == step.a) {
                sandwich(atom, tag);
            }
            if (atom.isBinary && (step.op == Op.MIN || step.op == Op.MAX)) {
                double sign = step.op == Op.MAX ? 1 : -1;
                polytope.plus(sign, atom.self).plus(-sign, atom.first).within(0, INF, tag);
                polytope.plus(sign, atom.self).plus(-sign, atom.second).within(0, INF, tag);
            }
            return bend;
        }
        return 0;
    }

    /**
     * McCormick's rows for {@code w = a b}. At each corner (p, q) of the ranges, {@code (a - p)(b - q)} has a known
     * sign, and is {@code w - q a - p b + p q}.
     */
    private void product(Affine w, Affine a, int first, Affine b, int second, int tag) {
        for (int corner = 0; corner < 4; corner++) {
            double p = (corner & 1) == 0 ? ranges.lo[first] : ranges.hi[first];
            double q = (corner & 2) == 0 ? ranges.lo[second] : ranges.hi[second];
            boolean above = corner == 0 || corner == 3;
            if (Math.abs(p) < INF && Math.abs(q) < INF) {
                polytope.plus(1, w).plus(-q, a).plus(-p, b);
                polytope.within(above ? mulDown(-p, q) : -INF, above ? INF : mulUp(-p, q), tag);
            }
        }
    }

    /** {@link Sandwiches} needs the step's range over all of its operands', which contraction may have narrowed. */
    private void sandwich(Lifting.Atom atom, int tag) {
        Instruction step = atom.step;
        operands[0].set(0, ranges.lo[step.a], ranges.hi[step.a]);
        operands[1].set(0, ranges.lo[step.b], ranges.hi[step.b]);
        evaluator.evaluate(step.shape().value(), operands, 1, result);
        contracted.registers[step.result].copy(result[0], 0, 0, 1);
        sandwiches.find(step, contracted.registers, sandwich, 1);
        contracted.registers[step.result].copy(ranges, step.result, 0, 1);
        boolean immediate = step.form == Instruction.Form.IMMEDIATE;
        Affine second =
                immediate ? new Affine(new int[0], new double[0], new double[0], step.lo, step.hi) : atom.second;
        polytope.plus(1, atom.self).plus(-sandwich.first().lo[0], atom.first).plus(-sandwich.second().lo[0], second);
        polytope.within(sandwich.offset().lo[0], INF, tag);
        polytope.plus(1, atom.self).plus(-sandwich.first().hi[0], atom.first).plus(-sandwich.second().hi[0], second);
        polytope.within(-INF, sandwich.offset().hi[0], tag);
    }

    /** Adds a tangent to each convex atom that a vertex lies below, and likewise for concave ones. Counts them. */
    public int refine(Lifting lifting, double[] vertex) {
        int added = 0;
        for (int k = 0; k < lifting.atoms.length; k++) {
            int column = lifting.tape.variables + k;
            double width = Math.min(polytope.hi[column] - polytope.lo[column], 1 + Math.abs(vertex[column]));
            if (bends[k] != 0
                    && bends[k] * miss(lifting, k, vertex) > 1e-9 * width + 1e-14 * Math.abs(vertex[column])) {
                tangent(lifting.atoms[k], bends[k], vertex, column);
                added++;
            }
        }
        return added;
    }

    /** Adds every tangent at a point of the box, which has room for all columns. At a minimizer those are the best. */
    public void touch(Lifting lifting, double[] point) {
        for (int k = 0; k < lifting.atoms.length; k++) {
            Lifting.Atom atom = lifting.atoms[k];
            int column = lifting.tape.variables + k;
            point[column] = 0;
            point[column] = miss(lifting, k, point);
            if (bends[k] != 0) {
                tangent(atom, bends[k], point, column);
            }
        }
    }

    private void tangent(Lifting.Atom atom, int sign, double[] point, int tag) {
        curves.tangentNear(
                atom, sign, at(atom.first, atom.operand, point), ranges.lo[atom.operand], ranges.hi[atom.operand], tag);
    }

    private double at(Affine operand, int register, double[] vertex) {
        return Math.min(Math.max(operand.at(vertex), ranges.lo[register]), ranges.hi[register]);
    }

    /** By how much an atom's value at a vertex exceeds its column there, in plain doubles. NaN if it has none. */
    public double miss(Lifting lifting, int k, double[] vertex) {
        Lifting.Atom atom = lifting.atoms[k];
        Instruction step = atom.step;
        if (!needed[step.result]) {
            return 0;
        }
        if (step.form == Instruction.Form.CHOICE) {
            return ranges.hi[step.a] <= 0 || ranges.lo[step.a] > 0 ? 0 : Double.NaN;
        }
        double a = atom.operand == step.a ? at(atom.first, step.a, vertex) : ranges.lo[step.a];
        double b = step.form == Instruction.Form.IMMEDIATE ? step.lo : at(atom.second, step.b, vertex);
        return ScalarOps.estimate(step.op, a, b) - vertex[lifting.tape.variables + k];
    }

    /** The share of a binary atom's error that is put down to its first operand: the wider for its size, the more. */
    public double shareOfFirst(Lifting.Atom atom) {
        double first = looseness(atom.step.a);
        double second = looseness(atom.step.b);
        return first + second > 0 ? first / (first + second) : 0.5;
    }

    private double looseness(int register) {
        double width = ranges.hi[register] - ranges.lo[register];
        return width == 0
                ? 0
                : width < INF ? width / Enclosure.magnitude(ranges.lo[register], ranges.hi[register]) : 10;
    }
}
