package dev.dovetail.internal.interval;

/** The operations of the kernel. */
public enum Op {
    ADD(2),
    SUB(2),
    MUL(2),
    DIV(2),
    MIN(2),
    MAX(2),
    ATAN2(2),
    /** A base that is not negative, to any power. */
    POW(2),
    /** Any base to a constant integer power, which is the second operand. */
    POWI(2),
    HYPOT(2),
    /** Every slope of {@code hypot(a, b)} in a, which away from the origin is {@code a / hypot(a, b)}. */
    HYPOT_SLOPE(2),
    /** The n-th derivative of the slope of {@code lgamma}, where the constant n is the second operand. */
    POLYGAMMA(2),
    /** The n-th derivative of {@code sinc}, where the constant n is the second operand. */
    SINC_SLOPE(2),
    /** The second operand where the first is at most 0, and the third elsewhere: see {@link Choices}. */
    CHI(3),
    NEG(1),
    SQR(1),
    SQRT(1),
    EXP(1),
    LN(1),
    /** {@code x * ln(x)}, for positive x. */
    XLNX(1),
    ABS(1),
    /** Every slope of {@code abs} on and around the operand. */
    ABS_SLOPE(1),
    SIGN(1),
    FLOOR(1),
    CEIL(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    LOG2(1),
    LOG10(1),
    LOG1P(1),
    EXPM1(1),
    CBRT(1),
    ERF(1),
    ERFC(1),
    /** For a positive operand, as is {@link #LGAMMA}. */
    GAMMA(1),
    LGAMMA(1),
    /** {@code sin(x)/x}, and 1 at 0. */
    SINC(1);

    /** The largest n of {@link #POLYGAMMA} and {@link #SINC_SLOPE}. */
    public static final int HIGHEST_ORDER = 12;

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** Whether the operation has a value for all operands. POWI is not counted, as that depends on its exponent. */
    public boolean isTotal() {
        return switch (this) {
            case DIV, ATAN2, POW, POWI, SQRT, TAN, ASIN, ACOS, ACOSH, ATANH -> false;
            default -> !isOpenBelow();
        };
    }

    /** Whether the operation is smooth for every first operand above some number, and has no value elsewhere. */
    public boolean isOpenBelow() {
        return switch (this) {
            case LN, XLNX, LOG2, LOG10, LOG1P, GAMMA, LGAMMA, POLYGAMMA -> true;
            default -> false;
        };
    }

    /** Whether the operation is a step function. */
    public boolean isStep() {
        return this == SIGN || this == FLOOR || this == CEIL;
    }

    /** Whether the operation can have a kink, or a cusp at the edge of its domain. */
    public boolean hasKink() {
        return this == ABS || this == MIN || this == MAX || this == SQRT || this == POW;
    }
}
