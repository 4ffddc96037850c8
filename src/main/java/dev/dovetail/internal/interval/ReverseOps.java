package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.sqrtDown;
import static dev.dovetail.internal.interval.Rounding.sqrtUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

/**
 * Reverse operations, for contraction. Given that {@code op(a, b)} is defined and lies in {@code r}, each keeps every
 * value of one operand that can make it so. Each case encloses the preimage by the forward form of the inverse
 * function, or where there is none by {@link Shaving}.
 */
public final class ReverseOps {
    /** Beyond this, counting periods in doubles could be off by more than the one period of margin. */
    private static final double LARGEST_PHASE = 1e12;

    private final Enclosure part = new Enclosure();
    private double rLo;
    private double rHi;
    private final Forward forward = new Forward();
    private Op shaved = Op.ERF;
    private double shavedOrder;

    /** Sets the interval in which the result must lie. */
    public void require(double lo, double hi) {
        rLo = lo;
        rHi = hi;
    }

    /** Narrows the first operand into {@code out}, which may end empty. */
    public void first(Op op, double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        switch (op) {
            case ADD -> out.set(subDown(rLo, bHi), subUp(rHi, bLo));
            case SUB -> out.set(addDown(rLo, bLo), addUp(rHi, bHi));
            case MUL -> factor(rLo, rHi, bLo, bHi, aLo, aHi, out);
            case DIV -> Arithmetic.mul(rLo, rHi, bLo, bHi, out);
            case MIN -> out.set(rLo, bLo > rHi ? rHi : INF);
            case MAX -> out.set(bHi < rLo ? rLo : -INF, rHi);
            case POW -> base(bLo, bHi, out);
            case POWI -> root((long) bLo, aLo, aHi, out);
            case SQR -> root(2, aLo, aHi, out);
            case NEG -> out.set(-rHi, -rLo);
            case SQRT -> inverse(Op.SQR, 0, INF, out);
            case EXP -> inverse(Op.LN, 0, INF, out);
            case LN -> inverse(Op.EXP, -INF, INF, out);
            case XLNX -> out.set(0, Math.max(rHi, 3));
            case ABS -> eitherSign(Math.max(rLo, 0), rHi, aLo, aHi, out);
            case SIGN -> out.set(rLo > -1 ? 0 : -INF, rHi < 1 ? 0 : INF);
            case FLOOR -> out.set(Math.ceil(rLo), addUp(Math.floor(rHi), 1));
            case CEIL -> out.set(subDown(Math.ceil(rLo), 1), Math.floor(rHi));
            case SIN, COS, TAN -> phase(op, aLo, aHi, out);
            case ASIN -> inverse(Op.SIN, -2, 2, out);
            case ACOS -> inverse(Op.COS, 0, 4, out);
            case ATAN -> out.set(tangent(rLo, false), tangent(rHi, true));
            case SINH -> inverse(Op.ASINH, -INF, INF, out);
            case TANH -> inverse(Op.ATANH, -1, 1, out);
            case ASINH -> inverse(Op.SINH, -INF, INF, out);
            case ACOSH -> inverse(Op.COSH, 0, INF, out);
            case ATANH -> inverse(Op.TANH, -INF, INF, out);
            case COSH -> {
                inverse(Op.ACOSH, 1, INF, out);
                mirror(aLo, aHi, out);
            }
            case LOG2, LOG10 -> Exponentials.pow(op == Op.LOG2 ? 2 : 10, op == Op.LOG2 ? 2 : 10, rLo, rHi, out);
            case LOG1P -> inverse(Op.EXPM1, -INF, INF, out);
            case EXPM1 -> inverse(Op.LOG1P, -1, INF, out);
            case CBRT -> Arithmetic.powi(rLo, rHi, 3, out);
            case HYPOT -> side(aLo, aHi, bLo, bHi, out);
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, SINC, SINC_SLOPE -> shave(op, aLo, aHi, bLo, out);
            case ATAN2, ABS_SLOPE, HYPOT_SLOPE -> out.set(aLo, aHi);
            case CHI -> throw ScalarOps.threeOperands();
        }
        clip(aLo, aHi, out);
    }

    /** Narrows the second operand of a binary operation into {@code out}, which may end empty. */
    public void second(Op op, double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        switch (op) {
            case ADD, MUL, MIN, MAX, HYPOT -> swapped(op, bLo, bHi, aLo, aHi, out);
            case SUB -> out.set(subDown(aLo, rHi), subUp(aHi, rLo));
            case DIV -> factor(aLo, aHi, rLo, rHi, bLo, bHi, out);
            case POW -> exponent(aLo, aHi, bLo, bHi, out);
            default -> out.set(bLo, bHi);
        }
        clip(bLo, bHi, out);
    }

    private void swapped(Op op, double lo, double hi, double otherLo, double otherHi, Enclosure out) {
        first(op, lo, hi, otherLo, otherHi, out);
    }

    private static void clip(double lo, double hi, Enclosure out) {
        if (!out.isEmpty()) {
            out.intersect(lo, hi);
        }
    }

    /** Applies {@code op} to the part of the result that lies in the range of the function being reversed. */
    private void inverse(Op op, double rangeLo, double rangeHi, Enclosure out) {
        out.set(rLo, rHi);
        out.intersect(rangeLo, rangeHi);
        if (!out.isEmpty()) {
            ScalarOps.apply(op, out.lo, out.hi, 0, 0, out);
        }
    }

    /** The x in [lo, hi] with {@code x * k} in {@code c} for some k. Each sign of k gives one piece. */
    private void factor(double cLo, double cHi, double kLo, double kHi, double lo, double hi, Enclosure out) {
        if (cLo <= 0 && cHi >= 0 && kLo <= 0 && kHi >= 0) {
            out.set(lo, hi);
            return;
        }
        out.setEmpty();
        if (kLo < 0) {
            Arithmetic.div(cLo, cHi, kLo, Math.min(kHi, 0), part);
            out.include(Math.max(part.lo, lo), Math.min(part.hi, hi));
        }
        if (kHi > 0) {
            Arithmetic.div(cLo, cHi, Math.max(kLo, 0), kHi, part);
            out.include(Math.max(part.lo, lo), Math.min(part.hi, hi));
        }
    }

    private static void eitherSign(double from, double to, double lo, double hi, Enclosure out) {
        out.setEmpty();
        out.include(Math.max(from, lo), Math.min(to, hi));
        out.include(Math.max(-to, lo), Math.min(-from, hi));
    }

    private static void mirror(double lo, double hi, Enclosure out) {
        if (!out.isEmpty()) {
            eitherSign(out.lo, out.hi, lo, hi, out);
        }
    }

    /** A side's square is the hypotenuse's less the other side's. */
    private void side(double lo, double hi, double otherLo, double otherHi, Enclosure out) {
        Arithmetic.powi(otherLo, otherHi, 2, part);
        inverse(Op.SQR, 0, INF, out);
        if (!out.isEmpty()) {
            Arithmetic.sqrt(subDown(out.lo, part.hi), subUp(out.hi, part.lo), out);
            mirror(lo, hi, out);
        }
    }

    /** Each step costs an evaluation, so only an interval that spans many octaves gets more than a few. */
    private void shave(Op op, double lo, double hi, double order, Enclosure out) {
        shaved = op;
        shavedOrder = order;
        boolean narrow = hi - lo < 100 * Enclosure.mignitude(lo, hi);
        Shaving.preimage(
                forward, op.isOpenBelow() ? Math.min(Math.max(lo, 0), hi) : lo, hi, rLo, rHi, narrow ? 5 : 16, out);
    }

    private final class Forward implements Shaving.Range {
        @Override
        public void enclose(double lo, double hi, Enclosure out) {
            ScalarOps.apply(shaved, lo, hi, shavedOrder, shavedOrder, out);
        }
    }

    private void root(long exponent, double lo, double hi, Enclosure out) {
        out.set(rLo, rHi);
        if (exponent == 0) {
            out.set(lo, hi);
            return;
        }
        if (exponent < 0) {
            Arithmetic.div(1, 1, rLo, rHi, out);
        }
        long degree = Math.abs(exponent);
        if (degree % 2 == 0) {
            clip(0, INF, out);
        }
        if (!out.isEmpty()) {
            out.set(root(out.lo, degree, false), root(out.hi, degree, true));
            if (degree % 2 == 0) {
                mirror(lo, hi, out);
            }
        }
    }

    private double root(double value, long degree, boolean up) {
        if (value < 0) {
            return -root(-value, degree, !up);
        }
        if (degree == 2) {
            return up ? sqrtUp(value) : sqrtDown(value);
        }
        Exponentials.pow(value, value, divDown(1, (double) degree), divUp(1, (double) degree), part);
        return up ? part.hi : part.lo;
    }

    private void base(double eLo, double eHi, Enclosure out) {
        if (eLo <= 0 && eHi >= 0) {
            out.set(0, INF);
        } else {
            Arithmetic.div(1, 1, eLo, eHi, part);
            Exponentials.pow(rLo, rHi, part.lo, part.hi, out);
        }
    }

    /** For a positive base, {@code b * ln(a) = ln(r)}. */
    private void exponent(double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        out.set(bLo, bHi);
        if (aLo > 0) {
            Exponentials.ln(aLo, aHi, part);
            Exponentials.ln(rLo, rHi, out);
            if (!out.isEmpty()) {
                factor(out.lo, out.hi, part.lo, part.hi, bLo, bHi, out);
            }
        }
    }

    private double tangent(double angle, boolean up) {
        if (Math.abs(angle) > 1.57) {
            return up ? INF : -INF;
        }
        Trigonometry.tan(angle, angle, part);
        return up ? part.hi : part.lo;
    }

    /**
     * Branch k of the preimage is {@code k*pi + atan(r)}, {@code k*pi + (-1)^k asin(r)}, or for the cosine {@code (k +
     * 1/2)*pi - (-1)^k asin(r)}. The branches are in order, so each end moves to the first one that it meets.
     */
    private void phase(Op op, double lo, double hi, Enclosure out) {
        ScalarOps.apply(op == Op.TAN ? Op.ATAN : Op.ASIN, rLo, rHi, 0, 0, out);
        if (out.isEmpty()) {
            return;
        }
        double from = lo;
        if (Math.abs(lo) < LARGEST_PHASE) {
            long k = (long) Math.floor(lo / Math.PI) - 2;
            do {
                branch(op, k++, out);
            } while (part.hi < lo);
            from = part.lo;
        }
        double to = hi;
        if (Math.abs(hi) < LARGEST_PHASE) {
            long k = (long) Math.ceil(hi / Math.PI) + 2;
            do {
                branch(op, k--, out);
            } while (part.lo > hi);
            to = part.hi;
        }
        out.set(from, to);
    }

    private void branch(Op op, long k, Enclosure principal) {
        double turns = op == Op.COS ? (double) k + 0.5 : (double) k;
        boolean rising = op == Op.TAN || (k % 2 == 0) == (op == Op.SIN);
        Arithmetic.mul(turns, turns, Trigonometry.PI_LO, Trigonometry.PI_HI, part);
        part.set(
                addDown(part.lo, rising ? principal.lo : -principal.hi),
                addUp(part.hi, rising ? principal.hi : -principal.lo));
    }
}
