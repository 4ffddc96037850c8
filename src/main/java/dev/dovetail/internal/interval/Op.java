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
    ATANH(1);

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
            case DIV, ATAN2, POW, POWI, SQRT, LN, XLNX, TAN, ASIN, ACOS, ACOSH, ATANH -> false;
            default -> true;
        };
    }

    /** Whether the operation is a step function. */
    public boolean isStep() {
        return this == SIGN || this == FLOOR || this == CEIL;
    }
}
