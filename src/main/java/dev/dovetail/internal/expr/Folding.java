package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import org.jspecify.annotations.Nullable;

/** Exact arithmetic on constants. */
final class Folding {
    private Folding() {}

    /** The exact result, or null if it is not known to be rational, is undefined, or would be too large to keep. */
    static @Nullable Rational exact(Op op, Rational a, Rational b) {
        Rational result = switch (op) {
            case ADD -> a.plus(b);
            case SUB -> a.minus(b);
            case MUL -> a.times(b);
            case DIV -> b.signum() == 0 ? null : a.over(b);
            case MIN -> a.compareTo(b) <= 0 ? a : b;
            case MAX -> a.compareTo(b) >= 0 ? a : b;
            case POWI -> a.power(b.down());
            case NEG -> a.negate();
            case SQR -> a.times(a);
            case ABS -> a.abs();
            case SIGN -> Rational.of(a.signum());
            case FLOOR -> a.floor();
            case CEIL -> a.negate().floor().negate();
            case LOG2 -> logarithm(a, 2);
            case LOG10 -> logarithm(a, 10);
            default -> null;
        };
        return result != null && result.isModest() ? result : null;
    }

    /** The k for which a is {@code base^k}, if there is one. */
    private static @Nullable Rational logarithm(Rational a, int base) {
        long k = Math.round((a.numerator().bitLength() - a.denominator().bitLength()) * Math.log(2) / Math.log(base));
        return a.equals(Rational.of(base).power((double) k)) ? Rational.of(k) : null;
    }
}
