package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Puts a plane under a tape's value on each of some boxes, step by step. One for each thread.
 *
 * <p>It goes backward, and keeps a weighted sum of registers, plus a constant, that is at most the value at every point
 * of the box where that is defined. At first the sum is the value's own register. A step is taken out of it by putting
 * in its place the lower plane of its {@link Sandwich} if its weight is positive, and the upper one if not. In the end
 * only variables are left. A step with no line of its own then costs only its own range, and a kink nothing.
 *
 * <p>Each weight is a sum of rounded products. Its error counts as much as the register's magnitude, so the sum of
 * those products times those magnitudes bounds the terms of all errors.
 */
public final class Relaxation {
    private final Evaluator evaluator;
    private final Sandwiches finder = new Sandwiches();
    private final List<Sandwich> sandwiches = new ArrayList<>();
    private final double[] sum = new double[Lanes.WIDTH];
    private final double[] size = new double[Lanes.WIDTH];
    private final double[] looseness = new double[Lanes.WIDTH];
    private double[][] weights = new double[0][];
    private Instruction[] steps = new Instruction[0];
    private int width;
    private int variables;
    private int output;
    private int sandwichCount;

    public Relaxation(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Turns to a tape of kind {@link Kernel.Extra#KEPT}, and says how many boxes it takes at once. */
    public int aim(Tape tape) {
        int slice = evaluator.slice(tape);
        steps = tape.instructions;
        variables = tape.variables;
        output = tape.outputs[0];
        if (slice > width || weights.length < tape.registers) {
            width = slice;
            weights = new double[Math.max(tape.registers, 128)][width];
            sandwiches.clear();
        }
        return slice;
    }

    /** Finds a plane for each of {@code n} boxes, starting at {@code from}, which becomes lane 0. */
    public void relax(Tape tape, Lanes[] box, int from, int n) {
        evaluator.forward(tape, box, from, n);
        int used = 0;
        for (Instruction step : steps) {
            if (hasSandwich(step)) {
                if (used == sandwiches.size()) {
                    sandwiches.add(new Sandwich(width));
                }
                finder.find(step, evaluator.registers, sandwiches.get(used++), n);
            }
        }
        sandwichCount = used;
        sweep(0, n);
    }

    private static boolean hasSandwich(Instruction step) {
        return step.form != Instruction.Form.CONSTANT && !step.isLinear();
    }

    /** The plane's slope in a variable. */
    public double slope(int variable, int lane) {
        return weights[variable][lane];
    }

    /**
     * Lists the kinks that a box meets and that open upward in the value, so that any of their planes will do. Stops at
     * one more than {@code most}.
     */
    public List<Kink> kinks(int lane, int most) {
        List<Kink> kinks = new ArrayList<>();
        for (int k = 0, next = 0; k < steps.length && kinks.size() <= most; k++) {
            Kink kink = hasSandwich(steps[k])
                    ? Kink.of(
                            steps[k], sandwiches.get(next++), evaluator.registers, weights[steps[k].result][lane], lane)
                    : null;
            if (kink != null) {
                kinks.add(kink);
            }
        }
        return kinks;
    }

    /** Finds a box's plane again, after some of its kinks have been turned. */
    public void repeat(int lane) {
        sweep(lane, lane + 1);
    }

    /** As {@link #looseness}, but for points on the kinks, where those and the roots over them are exact. */
    public double loosenessOnKinks(int lane) {
        double total = 0;
        for (int k = 0, next = 0; k < steps.length; k++) {
            if (hasSandwich(steps[k])) {
                Sandwich sandwich = sandwiches.get(next++);
                Lanes a = evaluator.registers[steps[k].a];
                double weight = weights[steps[k].result][lane];
                boolean exact = weight == 0
                        || (weight > 0 && Sandwiches.isRoot(steps[k]) && a.lo[lane] <= 0)
                        || Kink.of(steps[k], sandwich, evaluator.registers, weight, lane) != null;
                total += exact ? 0 : Math.abs(weight) * sandwich.thickness(lane, 0.5 * (a.lo[lane] + a.hi[lane]));
            }
        }
        return total;
    }

    /** About the most by which the plane lies below the value. */
    public double looseness(int lane) {
        return looseness[lane];
    }

    /** The plane's value at the box's lower corner; minus infinity if there is no plane. */
    public double atCorner(int lane) {
        double value = sum[lane];
        for (int j = 0; j < variables; j++) {
            value += weights[j][lane] == 0 ? 0 : weights[j][lane] * evaluator.registers[j].lo[lane];
        }
        return Rounding.safelyBelow(value, size[lane], 2 * steps.length + variables + 4);
    }

    private void sweep(int from, int to) {
        for (int r = 0; r < variables + steps.length; r++) {
            Arrays.fill(weights[r], from, to, r == output ? 1 : 0);
        }
        Arrays.fill(sum, from, to, 0);
        Arrays.fill(looseness, from, to, 0);
        for (int i = from; i < to; i++) {
            size[i] = output < variables ? magnitude(evaluator.registers[output], i) : 0;
        }
        int next = sandwichCount;
        for (int k = steps.length - 1; k >= 0; k--) {
            Instruction step = steps[k];
            double[] weight = weights[step.result];
            if (hasSandwich(step)) {
                substitute(step, sandwiches.get(--next), weight, from, to);
            } else if (step.form == Instruction.Form.CONSTANT) {
                addConstant(weight, 1, step.lo, step.hi, from, to);
            } else {
                substituteLinear(step, weight, from, to);
            }
        }
    }

    private static double magnitude(Lanes x, int i) {
        return Math.max(-x.lo[i], x.hi[i]);
    }

    private void substituteLinear(Instruction step, double[] weight, int from, int to) {
        if (step.op == Op.MUL) {
            // The factor's own doubt, put among the terms as if it were a rounding.
            pass(weight, step.lo, step.a, (step.hi - step.lo) / Rounding.ULP / (2 * steps.length), from, to);
            return;
        }
        double sign = step.op == Op.SUB ? -1 : 1;
        pass(weight, step.op == Op.NEG ? -1 : 1, step.a, 0, from, to);
        if (step.form == Instruction.Form.IMMEDIATE) {
            addConstant(weight, sign, step.lo, step.hi, from, to);
        } else if (step.op != Op.NEG) {
            pass(weight, sign, step.b, 0, from, to);
        }
    }

    private void substitute(Instruction step, Sandwich sandwich, double[] weight, int from, int to) {
        for (int i = from; i < to; i++) {
            double term = weight[i] == 0
                    ? 0
                    : weight[i] * (weight[i] > 0 ? sandwich.offset().lo[i] : sandwich.offset().hi[i]);
            sum[i] += term;
            size[i] += Math.abs(term);
        }
        Lanes a = evaluator.registers[step.a];
        for (int i = from; i < to; i++) {
            looseness[i] += weight[i] == 0 ? 0 : Math.abs(weight[i]) * sandwich.thickness(i, 0.5 * (a.lo[i] + a.hi[i]));
        }
        boolean choice = step.form == Instruction.Form.CHOICE;
        pass(weight, sandwich.first(), choice ? step.b : step.a, from, to);
        if (step.operands() > 1) {
            pass(weight, sandwich.second(), choice ? step.c : step.b, from, to);
        } else if (step.form == Instruction.Form.IMMEDIATE) {
            for (int i = from; i < to; i++) {
                double slope = weight[i] > 0 ? sandwich.second().lo[i] : sandwich.second().hi[i];
                double part = weight[i] == 0 ? 0 : weight[i] * slope;
                sum[i] += Math.min(part * step.lo, part * step.hi);
                size[i] += (Math.abs(part) + Rounding.TINY) * Enclosure.magnitude(step.lo, step.hi);
            }
        }
    }

    private void addConstant(double[] weight, double sign, double lo, double hi, int from, int to) {
        for (int i = from; i < to; i++) {
            double term = weight[i] == 0 ? 0 : Math.min(sign * weight[i] * lo, sign * weight[i] * hi);
            sum[i] += term;
            size[i] += Math.abs(term);
        }
    }

    /** Hands a weight on to an operand. {@code TINY} is for a product that underflows. */
    private void pass(double[] weight, double factor, int operand, double doubt, int from, int to) {
        double[] target = weights[operand];
        Lanes range = evaluator.registers[operand];
        double scale = Math.abs(factor) + doubt;
        for (int i = from; i < to; i++) {
            if (weight[i] != 0) {
                target[i] += weight[i] * factor;
                size[i] += (Math.abs(weight[i]) * scale + Rounding.TINY) * magnitude(range, i);
            }
        }
    }

    private void pass(double[] weight, Lanes slopes, int operand, int from, int to) {
        double[] target = weights[operand];
        Lanes range = evaluator.registers[operand];
        for (int i = from; i < to; i++) {
            double slope = weight[i] > 0 ? slopes.lo[i] : slopes.hi[i];
            if (weight[i] != 0 && slope != 0) {
                target[i] += weight[i] * slope;
                size[i] += (Math.abs(weight[i] * slope) + Rounding.TINY) * magnitude(range, i);
            }
        }
    }
}
