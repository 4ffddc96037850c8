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
            default -> null;
        };
        return result != null && result.isModest() ? result : null;
    }
}
