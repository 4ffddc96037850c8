package dev.dovetail.internal.expr;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Only in the Spark jar: the numbers of a formula that is being shipped, each once. */
public final class FractionTable implements Serializable {
    private static final long serialVersionUID = 1;

    /** A numerator and a denominator for each. */
    private final ArrayList<BigInteger> parts = new ArrayList<>();

    private final transient Map<Rational, Integer> places = new HashMap<>();

    /** Before it is shipped: a fraction's place, which it gets if it has none. */
    public int place(Rational fraction) {
        return places.computeIfAbsent(fraction, added -> {
            parts.addAll(List.of(added.numerator(), added.denominator()));
            return parts.size() / 2 - 1;
        });
    }

    /** The fractions, by their places. */
    public List<Rational> unpack() {
        List<Rational> fractions = new ArrayList<>();
        for (int at = 0; at < parts.size(); at += 2) {
            fractions.add(Rational.reduced(parts.get(at), parts.get(at + 1)));
        }
        return fractions;
    }
}
