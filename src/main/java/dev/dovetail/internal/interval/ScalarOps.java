package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

/** The scalar path: applies any operation to one interval, or to one point in plain doubles. */
public final class ScalarOps {
    private ScalarOps() {}

    /** Encloses {@code op(a, b)} over the operands for which it is defined. A unary operation ignores {@code b}. */
    public static void apply(Op op, double aLo, double aHi, double bLo, double bHi, Enclosure out) {
        switch (op) {
            case ADD -> out.set(addDown(aLo, bLo), addUp(aHi, bHi));
            case SUB -> out.set(subDown(aLo, bHi), subUp(aHi, bLo));
            case MUL -> Arithmetic.mul(aLo, aHi, bLo, bHi, out);
            case DIV -> Arithmetic.div(aLo, aHi, bLo, bHi, out);
            case MIN -> out.set(Math.min(aLo, bLo), Math.min(aHi, bHi), Arithmetic.kink(aLo, aHi, bLo, bHi));
            case MAX -> out.set(Math.max(aLo, bLo), Math.max(aHi, bHi), Arithmetic.kink(aLo, aHi, bLo, bHi));
            case ATAN2 -> Trigonometry.atan2(aLo, aHi, bLo, bHi, out);
            case POW -> Exponentials.pow(aLo, aHi, bLo, bHi, out);
            case POWI -> Arithmetic.powi(aLo, aHi, (long) bLo, out);
            case NEG -> out.set(-aHi, -aLo);
            case SQR -> Arithmetic.powi(aLo, aHi, 2, out);
            case SQRT -> Arithmetic.sqrt(aLo, aHi, out);
            case EXP -> Exponentials.exp(aLo, aHi, out);
            case LN -> Exponentials.ln(aLo, aHi, out);
            case XLNX -> Exponentials.xlnx(aLo, aHi, out);
            case ABS ->
                out.set(Enclosure.mignitude(aLo, aHi), Enclosure.magnitude(aLo, aHi), Arithmetic.kink(aLo, aHi, 0, 0));
            case ABS_SLOPE -> out.set(aLo > 0 ? 1 : -1, aHi < 0 ? -1 : 1);
            case SIGN -> Arithmetic.step(Math.signum(aLo), Math.signum(aHi), aLo == 0, out);
            case FLOOR -> Arithmetic.step(Math.floor(aLo), Math.floor(aHi), Math.floor(aLo) == aLo, out);
            case CEIL -> Arithmetic.step(Math.ceil(aLo), Math.ceil(aHi), Math.ceil(aHi) == aHi, out);
            case SIN, COS -> Trigonometry.wave(aLo, aHi, op == Op.COS, out);
            case TAN -> Trigonometry.tan(aLo, aHi, out);
            case ASIN, ACOS -> Trigonometry.arc(aLo, aHi, op == Op.ACOS, out);
            case COSH -> Exponentials.cosh(aLo, aHi, out);
            case ACOSH -> Exponentials.acosh(aLo, aHi, out);
            case ATANH -> Exponentials.atanh(aLo, aHi, out);
            case ATAN, SINH, ASINH, TANH -> {
                Exponentials.throughOrigin(aLo, aHi, estimate(op, aLo, 0), estimate(op, aHi, 0), out);
                if (op == Op.TANH) {
                    out.intersect(-1, 1);
                }
            }
        }
    }

    /** The value at a point, rounded to nearest: good for choosing, never for deciding. NaN where undefined. */
    public static double estimate(Op op, double a, double b) {
        return switch (op) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> b == 0 ? Double.NaN : a / b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a + 0.0, b);
            case POW -> a < 0 ? Double.NaN : Math.pow(a, b);
            case POWI -> b == 3 ? a * a * a : Math.pow(a, b);
            case NEG -> -a;
            case SQR -> a * a;
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LN -> a == 0 ? Double.NaN : Math.log(a);
            case XLNX -> a * Math.log(a);
            case ABS -> Math.abs(a);
            case ABS_SLOPE, SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Exponentials.asinh(a);
            case ACOSH -> a < 1 ? Double.NaN : Exponentials.acosh(a);
            case ATANH -> Exponentials.atanh(a);
        };
    }
}
