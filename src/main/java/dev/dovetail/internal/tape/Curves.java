package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.lp.Polytope;
import java.util.Objects;

/**
 * The rows of an atom that is a convex function of one operand, on the part of that operand's range where it has a
 * value: it is above each tangent, and below the chord. A concave one is the mirror image, with the sign -1.
 */
final class Curves {
    private final Polytope polytope;
    private final Evaluator evaluator = new Evaluator();
    private final Lanes[] operand = Lanes.atLeast(new Lanes[0], 1, 1);
    private final Lanes[] outputs = Lanes.atLeast(new Lanes[0], 2, 1);

    Curves(Polytope polytope) {
        this.polytope = polytope;
    }

    /** Returns the sign; or 0, and writes nothing, if the atom is neither. */
    int write(Lifting.Atom atom, double lo, double hi, int tag) {
        Shape shape = atom.curve;
        int sign = shape == null ? 0 : sign(atom, shape, lo, hi);
        if (shape != null && sign != 0 && lo < hi) {
            double middle = Bisection.point(lo, hi);
            tangent(atom, shape, sign, middle, tag);
            double atLo = end(atom, shape, sign, lo, tag);
            double atHi = end(atom, shape, sign, hi, tag);
            // Being convex, it is below a line throughout if it is at both ends.
            double slope = (atHi - atLo) / (hi - lo);
            if (Math.abs(slope) < INF) {
                double offset = Math.max(subUp(atLo, mulDown(slope, lo)), subUp(atHi, mulDown(slope, hi)));
                polytope.plus(sign, atom.self).plus(-slope, atom.first).within(-INF, offset, tag);
            }
        }
        return sign;
    }

    /** The points at which each of the listed operations has a value form one interval. */
    private int sign(Lifting.Atom atom, Shape shape, double lo, double hi) {
        Instruction step = atom.step;
        if (atom.numerator != 0) {
            return lo >= 0 ? atom.numerator : hi <= 0 ? -atom.numerator : 0;
        }
        if (step.op == Op.POW && step.form == Instruction.Form.IMMEDIATE) {
            return step.lo >= 1 || step.hi < 0 ? 1 : step.lo > 0 && step.hi <= 1 ? -1 : 0;
        }
        return switch (step.op) {
            case SQR, EXP, EXPM1, COSH, ABS, XLNX, MAX -> 1;
            case SQRT, LN, LOG2, LOG10, LOG1P, MIN -> -1;
            default -> {
                boolean smooth = evaluate(shape.secondOrder(), lo, hi) == Regularity.SMOOTH;
                yield smooth && outputs[1].lo[0] >= 0 ? 1 : smooth && outputs[1].hi[0] <= 0 ? -1 : 0;
            }
        };
    }

    private byte evaluate(Tape tape, double lo, double hi) {
        operand[0].set(0, lo, hi);
        evaluator.evaluate(tape, operand, 1, outputs);
        return evaluator.regularity[0];
    }

    /** Writes the tangent at an end, and returns an upper bound on the value there times the sign, or infinity. */
    private double end(Lifting.Atom atom, Shape shape, int sign, double p, int tag) {
        if (Math.abs(p) == INF) {
            return INF;
        }
        if (!Regularity.isDefined(tangent(atom, shape, sign, p, tag))) {
            return atom.step.op == Op.XLNX && p == 0 ? 0 : INF;
        }
        return sign > 0 ? outputs[0].hi[0] : -outputs[0].lo[0];
    }

    /** A tangent at a point of [lo, hi], or a little further in if there is none there. */
    void tangentNear(Lifting.Atom atom, int sign, double p, double lo, double hi, int tag) {
        Shape shape = Objects.requireNonNull(atom.curve);
        if (tangent(atom, shape, sign, p, tag) != Regularity.SMOOTH) {
            tangent(atom, shape, sign, p + 0.01 * (Bisection.point(lo, hi) - p), tag);
        }
    }

    /** The true slope is the row's factor, which is known only to lie in its enclosure. Returns the regularity at p. */
    private byte tangent(Lifting.Atom atom, Shape shape, int sign, double p, int tag) {
        byte level = Math.abs(p) < INF ? evaluate(shape.firstOrder(), p, p) : Regularity.EMPTY;
        if (level == Regularity.SMOOTH) {
            double value = sign > 0 ? outputs[0].lo[0] : -outputs[0].hi[0];
            double slopeLo = sign > 0 ? outputs[1].lo[0] : -outputs[1].hi[0];
            double slopeHi = sign > 0 ? outputs[1].hi[0] : -outputs[1].lo[0];
            polytope.plus(sign, atom.self).plus(-slopeHi, -slopeLo, atom.first);
            polytope.within(subDown(value, Math.max(mulUp(slopeLo, p), mulUp(slopeHi, p))), INF, tag);
        }
        return level;
    }
}
