package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ScalarOps;

/**
 * The interval {@code [lo, hi] * 2^exponent}, for values beyond the range of doubles. Every operation rounds outward,
 * and falls back on plain intervals where it has nothing better.
 */
record Scaled(double lo, double hi, long exponent) {
    /** Sums of two such exponents cannot overflow, and are exact as doubles. */
    private static final long LARGEST_EXPONENT = 1L << 50;

    private static final Scaled ONE = new Scaled(1, 1, 0);
    private static final Scaled HALF = new Scaled(1, 1, -1);
    private static final Scaled LN_2 = plain(Op.LN, new Scaled(2, 2, 0), ONE);

    /** The same interval, scaled so that its larger finite end is near 1. */
    static Scaled of(double lo, double hi, long exponent) {
        if (Math.abs(exponent) > LARGEST_EXPONENT) {
            return new Scaled(-INF, INF, 0);
        }
        double size = hi - lo < INF ? Enclosure.magnitude(lo, hi) : Enclosure.mignitude(lo, hi);
        return size == 0
                ? new Scaled(lo, hi, hi == lo ? 0 : exponent)
                : new Scaled(lo, hi, exponent).at(exponent + Math.getExponent(size));
    }

    /** An enclosure with another exponent. */
    private Scaled at(long other) {
        Enclosure ends = Enclosure.of(lo, hi, Regularity.SMOOTH);
        long shift = exponent - other;
        // After three full steps every end is 0, the least double, the largest or infinite, and stays so.
        for (int step = 0; step < 4 && shift != 0; step++) {
            int part = (int) Math.max(-1000, Math.min(shift, 1000));
            Arithmetic.mul(ends.lo, ends.hi, Math.scalb(1.0, part), Math.scalb(1.0, part), ends);
            shift -= part;
        }
        return new Scaled(ends.lo, ends.hi, other);
    }

    /** Whether all of this is below all of the other. */
    boolean isBelow(Scaled other) {
        return apply(Op.SUB, this, other).hi < 0;
    }

    /** Encloses {@code op(a, b)}, where it has a value. */
    static Scaled apply(Op op, Scaled a, Scaled b) {
        return switch (op) {
            case ADD, SUB, MIN, MAX, HYPOT -> {
                long larger = Math.max(a.exponent, b.exponent);
                yield onEnds(op, a.at(larger), b.at(larger), larger);
            }
            case NEG, ABS -> onEnds(op, a, a, a.exponent);
            case MUL -> onEnds(op, a, b, a.exponent + b.exponent);
            case DIV -> onEnds(op, a, b, a.exponent - b.exponent);
            case SQR -> onEnds(op, a, a, 2 * a.exponent);
            case POWI -> a.power((long) b.at(0).lo);

            case LN ->
                apply(
                        Op.ADD,
                        onEnds(op, a, a, 0),
                        apply(Op.MUL, of((double) a.exponent, (double) a.exponent, 0), LN_2));
            case EXP -> a.exp();
            case POW, SQRT ->
                a.lo > 0
                        ? apply(Op.MUL, op == Op.POW ? b : HALF, apply(Op.LN, a, a))
                                .exp()
                        : plain(op, a, b);
            case EXPM1 -> apply(Op.SUB, a.exp(), ONE);
            case SINH, COSH ->
                apply(
                        Op.MUL,
                        HALF,
                        apply(
                                op == Op.SINH ? Op.SUB : Op.ADD,
                                a.exp(),
                                apply(Op.NEG, a, a).exp()));
            case GAMMA -> plain(Op.LGAMMA, a, a).exp();
            default -> plain(op, a, b);
        };
    }

    private static Scaled plain(Op op, Scaled a, Scaled b) {
        return onEnds(op, a.at(0), b.at(0), 0);
    }

    private static Scaled onEnds(Op op, Scaled a, Scaled b, long exponent) {
        Enclosure result = new Enclosure();
        ScalarOps.apply(op, a.lo, a.hi, b.lo, b.hi, result);
        return of(result.lo, result.hi, exponent);
    }

    private Scaled power(long n) {
        if (n <= 0) {
            return n == 0 ? ONE : apply(Op.DIV, ONE, power(-n));
        }
        Scaled half = power(n / 2);
        return apply(Op.MUL, apply(Op.SQR, half, half), n % 2 == 0 ? ONE : this);
    }

    /** {@code exp(x) = exp(x - k ln 2) * 2^k} for any integer k. */
    private Scaled exp() {
        Scaled x = at(0);
        double k = Math.rint(Math.max(-1e12, Math.min(Enclosure.middle(x.lo, x.hi) / Math.log(2), 1e12)));
        Scaled reduced = apply(Op.SUB, this, apply(Op.MUL, of(k, k, 0), LN_2)).at(0);
        return onEnds(Op.EXP, reduced, reduced, (long) k);
    }
}
