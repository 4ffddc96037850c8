package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;

/**
 * The derivative of each operation, written once for any kind of formula: the tapes differentiate their graph with it,
 * and the model language its {@code diff}.
 *
 * @param <T> a formula
 */
public interface Calculus<T> {
    T constant(double value);

    /** A unary operation takes its operand twice. */
    T apply(Op op, T a, T b);

    T plus(T a, T b);

    T times(T a, T b);

    /** An integer power. */
    T power(T base, long exponent);

    /** The value of an operand that is always a constant integer: an exponent, or the order of a derivative. */
    long integer(T constant);

    default T apply(Op op, T a) {
        return apply(op, a, a);
    }

    default T times(T a, double factor) {
        return times(a, constant(factor));
    }

    default T reciprocal(T a) {
        return apply(Op.DIV, constant(1), a);
    }

    /** The derivative of {@code v = op(a, b)} in its first or its second operand. */
    default T partial(Op op, T v, T a, T b, boolean first) {
        return switch (op) {
            case ADD -> constant(1);
            case SUB -> constant(first ? 1 : -1);
            case MUL -> first ? b : a;
            case DIV -> first ? reciprocal(b) : times(times(a, power(b, -2)), -1);
            case MIN, MAX -> {
                T side = apply(Op.ABS_SLOPE, apply(Op.SUB, a, b));
                yield times(plus(times(side, first == (op == Op.MAX) ? 1 : -1), constant(1)), 0.5);
            }
            case ATAN2 -> times(first ? b : times(a, -1), reciprocal(plus(square(a), square(b))));
            case POW -> first ? times(b, apply(Op.POW, a, plus(b, constant(-1)))) : times(v, apply(Op.LN, a));
            case POWI -> integer(b) == 0 ? constant(0) : times(power(a, integer(b) - 1), b);
            case HYPOT -> first ? apply(Op.HYPOT_SLOPE, a, b) : apply(Op.HYPOT_SLOPE, b, a);
            case HYPOT_SLOPE -> {
                T across = apply(Op.HYPOT_SLOPE, b, a);
                yield times(first ? square(across) : times(times(v, across), -1), reciprocal(apply(Op.HYPOT, a, b)));
            }
            case POLYGAMMA, SINC_SLOPE -> apply(op, a, constant((double) integer(b) + 1));
            default -> slope(op, v, a);
        };
    }

    private T slope(Op op, T v, T a) {
        return switch (op) {
            case NEG -> constant(-1);
            case SQR -> times(a, 2);
            case SQRT -> times(reciprocal(v), 0.5);
            case EXP -> v;
            case LN -> reciprocal(a);
            case XLNX -> plus(apply(Op.LN, a), constant(1));
            case ABS -> apply(Op.ABS_SLOPE, a);
            case ABS_SLOPE, SIGN, FLOOR, CEIL -> constant(0);
            case SIN -> apply(Op.COS, a);
            case COS -> times(apply(Op.SIN, a), -1);
            case TAN -> plus(square(v), constant(1));
            case ASIN -> inverseRoot(oneMinusSquare(a));
            case ACOS -> times(inverseRoot(oneMinusSquare(a)), -1);
            case ATAN -> reciprocal(plus(square(a), constant(1)));
            case SINH -> apply(Op.COSH, a);
            case COSH -> apply(Op.SINH, a);
            case TANH -> oneMinusSquare(v);
            case ASINH -> inverseRoot(plus(square(a), constant(1)));
            case ACOSH -> inverseRoot(times(oneMinusSquare(a), -1));
            case ATANH -> reciprocal(oneMinusSquare(a));
            case LOG2, LOG10 -> times(reciprocal(a), reciprocal(apply(Op.LN, constant(op == Op.LOG2 ? 2 : 10))));
            case LOG1P -> reciprocal(plus(a, constant(1)));
            case EXPM1 -> apply(Op.EXP, a);
            case CBRT -> reciprocal(times(square(v), 3));
            case ERF, ERFC -> {
                // 2/sqrt(pi) is 1/sqrt(atan(1)).
                T bell = times(apply(Op.EXP, times(square(a), -1)), inverseRoot(apply(Op.ATAN, constant(1))));
                yield op == Op.ERF ? bell : times(bell, -1);
            }
            case GAMMA -> times(v, apply(Op.POLYGAMMA, a, constant(0)));
            case LGAMMA -> apply(Op.POLYGAMMA, a, constant(0));
            case SINC -> apply(Op.SINC_SLOPE, a, constant(1));
            default -> throw new IllegalArgumentException(op + " has no derivative of its own");
        };
    }

    private T square(T a) {
        return apply(Op.SQR, a);
    }

    private T oneMinusSquare(T a) {
        return plus(times(square(a), -1), constant(1));
    }

    private T inverseRoot(T a) {
        return reciprocal(apply(Op.SQRT, a));
    }
}
