package dev.dovetail.internal.expr;

import java.util.List;

/** Short lists of weights. Most sums only add and subtract, and those share theirs. */
final class Weights {
    private static final List<Rational> PLUS = List.of(Rational.ONE);
    private static final List<Rational> MINUS = List.of(Rational.MINUS_ONE);
    private static final List<List<Rational>> PAIRS = List.of(
            List.of(Rational.ONE, Rational.ONE),
            List.of(Rational.ONE, Rational.MINUS_ONE),
            List.of(Rational.MINUS_ONE, Rational.ONE),
            List.of(Rational.MINUS_ONE, Rational.MINUS_ONE));

    private Weights() {}

    static List<Rational> of(Rational weight) {
        return !weight.isUnit() ? List.of(weight) : weight.signum() > 0 ? PLUS : MINUS;
    }

    static List<Rational> of(Rational first, Rational second) {
        return first.isUnit() && second.isUnit()
                ? PAIRS.get((first.signum() > 0 ? 0 : 2) + (second.signum() > 0 ? 0 : 1))
                : List.of(first, second);
    }
}
