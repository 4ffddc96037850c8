package dev.dovetail;

import dev.dovetail.internal.expr.Conditions;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Transcript;
import dev.dovetail.internal.interval.Op;

/**
 * A formula. Each method returns a new one; an expression used twice is evaluated once.
 *
 * <p>A {@code double} is taken exactly, so {@code 0.1} is the double nearest to one tenth. For one tenth itself, use
 * {@link #decimal}. A formula has no value wherever an operation in it has none, such as {@code ln} at 0, and those
 * points are left out of the problem.
 */
public sealed class Expr permits Variable {
    /** The number pi, exactly. */
    public static final Expr PI = new Expr(Node.PI);

    final Node node;

    Expr(Node node) {
        this.node = node;
    }

    /**
     * Returns a constant.
     *
     * @throws IllegalArgumentException if the value is not finite
     */
    public static Expr constant(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a constant must be finite, not " + value);
        }
        return new Expr(Node.number(Rational.of(value)));
    }

    /**
     * Returns the exact value of a decimal numeral, such as {@code "0.1"} or {@code "-2.5e-3"}.
     *
     * @throws NumberFormatException if it is not one
     */
    public static Expr decimal(String numeral) {
        return new Expr(Node.number(Rational.parse(numeral)));
    }

    /** Returns the sum of any number of terms. */
    public static Expr sum(Iterable<? extends Expr> terms) {
        Expr sum = null;
        for (Expr term : terms) {
            sum = sum == null ? term : sum.plus(term);
        }
        return sum == null ? constant(0) : sum;
    }

    private Expr apply(Op op, Expr other) {
        return new Expr(Node.apply(op, node, other.node));
    }

    private Expr apply(Op op) {
        return apply(op, this);
    }

    /** Returns this plus another formula. */
    public Expr plus(Expr other) {
        return apply(Op.ADD, other);
    }

    /** Returns this plus a constant. */
    public Expr plus(double value) {
        return plus(constant(value));
    }

    /** Returns this minus another formula. */
    public Expr minus(Expr other) {
        return apply(Op.SUB, other);
    }

    /** Returns this minus a constant. */
    public Expr minus(double value) {
        return minus(constant(value));
    }

    /** Returns this times another formula. */
    public Expr times(Expr other) {
        return apply(Op.MUL, other);
    }

    /** Returns this times a constant. */
    public Expr times(double value) {
        return times(constant(value));
    }

    /** Returns this divided by another formula. */
    public Expr dividedBy(Expr other) {
        return apply(Op.DIV, other);
    }

    /** Returns this divided by a constant. */
    public Expr dividedBy(double value) {
        return dividedBy(constant(value));
    }

    /** Returns the smaller of this and another formula. */
    public Expr min(Expr other) {
        return apply(Op.MIN, other);
    }

    /** Returns the smaller of this and a constant. */
    public Expr min(double value) {
        return min(constant(value));
    }

    /** Returns the larger of this and another formula. */
    public Expr max(Expr other) {
        return apply(Op.MAX, other);
    }

    /** Returns the larger of this and a constant. */
    public Expr max(double value) {
        return max(constant(value));
    }

    /**
     * Returns this to a power. A constant integer exponent takes any base; any other needs a base that is not negative.
     * A variable whose range is one number counts as that constant.
     *
     * @throws IllegalArgumentException if the exponent is a constant too near an integer to tell
     */
    public Expr pow(Expr exponent) {
        return new Expr(Node.power(node, exponent.node));
    }

    /** Returns this to a constant power: see {@link #pow(Expr)}. */
    public Expr pow(double exponent) {
        return pow(constant(exponent));
    }

    /** Returns the angle of the point whose ordinate is this and whose abscissa is {@code x}, in (-pi, pi]. */
    public Expr atan2(Expr x) {
        return apply(Op.ATAN2, x);
    }

    /** Returns minus this. */
    public Expr negate() {
        return apply(Op.NEG);
    }

    /** Returns the square. */
    public Expr sqr() {
        return apply(Op.SQR);
    }

    /** Returns the square root, which is defined from 0 up. */
    public Expr sqrt() {
        return apply(Op.SQRT);
    }

    /** Returns e to this power. */
    public Expr exp() {
        return apply(Op.EXP);
    }

    /** Returns the natural logarithm, which is defined above 0. */
    public Expr ln() {
        return apply(Op.LN);
    }

    /** Returns the absolute value. */
    public Expr abs() {
        return apply(Op.ABS);
    }

    /** Returns -1, 0 or 1. */
    public Expr sign() {
        return apply(Op.SIGN);
    }

    /** Returns the largest integer not above this. */
    public Expr floor() {
        return apply(Op.FLOOR);
    }

    /** Returns the smallest integer not below this. */
    public Expr ceil() {
        return apply(Op.CEIL);
    }

    /** Returns the sine. */
    public Expr sin() {
        return apply(Op.SIN);
    }

    /** Returns the cosine. */
    public Expr cos() {
        return apply(Op.COS);
    }

    /** Returns the tangent. */
    public Expr tan() {
        return apply(Op.TAN);
    }

    /** Returns the inverse sine, which is defined on [-1, 1]. */
    public Expr asin() {
        return apply(Op.ASIN);
    }

    /** Returns the inverse cosine, which is defined on [-1, 1]. */
    public Expr acos() {
        return apply(Op.ACOS);
    }

    /** Returns the inverse tangent. */
    public Expr atan() {
        return apply(Op.ATAN);
    }

    /** Returns the hyperbolic sine. */
    public Expr sinh() {
        return apply(Op.SINH);
    }

    /** Returns the hyperbolic cosine. */
    public Expr cosh() {
        return apply(Op.COSH);
    }

    /** Returns the hyperbolic tangent. */
    public Expr tanh() {
        return apply(Op.TANH);
    }

    /** Returns the inverse hyperbolic sine. */
    public Expr asinh() {
        return apply(Op.ASINH);
    }

    /** Returns the inverse hyperbolic cosine, which is defined from 1 up. */
    public Expr acosh() {
        return apply(Op.ACOSH);
    }

    /** Returns the inverse hyperbolic tangent, which is defined strictly between -1 and 1. */
    public Expr atanh() {
        return apply(Op.ATANH);
    }

    /** Returns the logarithm to base 2, which is defined above 0. */
    public Expr log2() {
        return apply(Op.LOG2);
    }

    /** Returns the logarithm to base 10, which is defined above 0. */
    public Expr log10() {
        return apply(Op.LOG10);
    }

    /** Returns {@code ln(1 + this)}, which is defined above -1. */
    public Expr log1p() {
        return apply(Op.LOG1P);
    }

    /** Returns {@code exp(this) - 1}. */
    public Expr expm1() {
        return apply(Op.EXPM1);
    }

    /** Returns the real cube root, for either sign. */
    public Expr cbrt() {
        return apply(Op.CBRT);
    }

    /** Returns the error function. */
    public Expr erf() {
        return apply(Op.ERF);
    }

    /** Returns {@code 1 - erf(this)}. */
    public Expr erfc() {
        return apply(Op.ERFC);
    }

    /** Returns the gamma function, which here is defined above 0. */
    public Expr gamma() {
        return apply(Op.GAMMA);
    }

    /** Returns the logarithm of the gamma function, which is defined above 0. */
    public Expr lgamma() {
        return apply(Op.LGAMMA);
    }

    /** Returns {@code sin(this)/this}, and 1 at 0. */
    public Expr sinc() {
        return apply(Op.SINC);
    }

    /** Returns the square root of the sum of this one's square and another's. */
    public Expr hypot(Expr other) {
        return apply(Op.HYPOT, other);
    }

    /**
     * Returns {@code then} where {@code left <= right}, and {@code otherwise} elsewhere. Only the branch that is taken
     * needs a value.
     */
    public static Expr ifAtMost(Expr left, Expr right, Expr then, Expr otherwise) {
        return then.where(Conditions.compare("<=", left.node, right.node), otherwise);
    }

    /** Returns {@code then} where {@code left < right}, and {@code otherwise} elsewhere: see {@link #ifAtMost}. */
    public static Expr ifLess(Expr left, Expr right, Expr then, Expr otherwise) {
        return then.where(Conditions.compare("<", left.node, right.node), otherwise);
    }

    private Expr where(Node condition, Expr otherwise) {
        return new Expr(Conditions.select(condition, node, otherwise.node));
    }

    /** Returns the constraint that this is at most another formula. */
    public Constraint atMost(Expr other) {
        return Constraint.of(node, "<=", other.node);
    }

    /** Returns the constraint that this is at most a number. */
    public Constraint atMost(double value) {
        return atMost(constant(value));
    }

    /** Returns the constraint that this is at least another formula. */
    public Constraint atLeast(Expr other) {
        return Constraint.of(node, ">=", other.node);
    }

    /** Returns the constraint that this is at least a number. */
    public Constraint atLeast(double value) {
        return atLeast(constant(value));
    }

    /** Returns the constraint that this equals another formula: see {@link Options#withEquationTolerance}. */
    public Constraint equalTo(Expr other) {
        return Constraint.of(node, "=", other.node);
    }

    /** Returns the constraint that this equals a number. */
    public Constraint equalTo(double value) {
        return equalTo(constant(value));
    }

    /** Returns the formula in the model language, cut short if it is long. The wording may change. */
    @Override
    public String toString() {
        return Transcript.of(node);
    }
}
