package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

/** The scalar path: applies an operation to one interval, or to one point in plain doubles. */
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
            case ATAN, SINH, ASINH, TANH, EXPM1 -> {
                Exponentials.throughOrigin(aLo, aHi, estimate(op, aLo, 0), estimate(op, aHi, 0), out);
                if (op == Op.TANH || op == Op.EXPM1) {
                    out.intersect(-1, op == Op.TANH ? 1 : INF);
                }
            }
            case LOG2, LOG10 -> Exponentials.log(aLo, aHi, op == Op.LOG2 ? 2 : 10, out);
            case LOG1P -> Exponentials.log1p(aLo, aHi, out);
            case CBRT -> Roots.cbrt(aLo, aHi, out);
            case HYPOT -> Roots.hypot(aLo, aHi, bLo, bHi, out);
            case HYPOT_SLOPE -> Roots.hypotSlope(aLo, aHi, bLo, bHi, out);
            case ERF, ERFC -> ErrorFunction.enclose(aLo, aHi, op == Op.ERFC, out);
            case GAMMA -> Gamma.gamma(aLo, aHi, out);
            case LGAMMA -> Gamma.lgamma(aLo, aHi, out);
            case POLYGAMMA -> Gamma.polygamma(aLo, aHi, (int) bLo, out);
            case SINC, SINC_SLOPE -> Sinc.enclose(aLo, aHi, op == Op.SINC ? 0 : (int) bLo, out);
            case CHI -> throw threeOperands();
        }
    }

    /**
     * Encloses any operation, chi too. The operands carry the regularity of everything under them, and so does the
     * result. Those beyond the operation's arity repeat the last.
     */
    public static Enclosure compose(Op op, Enclosure a, Enclosure b, Enclosure c) {
        Enclosure result = new Enclosure();
        if (op == Op.CHI) {
            Choices.chi(a, b, c, result);
        } else {
            apply(op, a.lo, a.hi, b.lo, b.hi, result);
            result.regularity = (byte) Math.max(result.regularity, Math.max(a.regularity, b.regularity));
        }
        return result;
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
            case LOG2 -> a == 0 ? Double.NaN : Math.log(a) * Exponentials.LOG2_E;
            case LOG10 -> a == 0 ? Double.NaN : Math.log10(a);
            case LOG1P -> a == -1 ? Double.NaN : Math.log1p(a);
            case EXPM1 -> Math.expm1(a);
            case CBRT -> Math.cbrt(a);
            case HYPOT -> Math.hypot(a, b);
            case HYPOT_SLOPE -> a == 0 ? 0 : a / Math.hypot(a, b);
            case ERF, ERFC -> ErrorFunction.at(a, op == Op.ERFC, 0);
            case GAMMA -> Math.exp(estimate(Op.LGAMMA, a, a));
            case LGAMMA -> a > 0 ? Gamma.lgamma(a, 0) : Double.NaN;
            case POLYGAMMA -> a > 0 ? Gamma.polygamma(a, (int) b) : Double.NaN;
            case SINC, SINC_SLOPE -> Sinc.at(a, op == Op.SINC ? 0 : (int) b, 0);
            case CHI -> throw threeOperands();
        };
    }

    static IllegalArgumentException threeOperands() {
        return new IllegalArgumentException("chi has three operands, and goes through Choices");
    }
}
