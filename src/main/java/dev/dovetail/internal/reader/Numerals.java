package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Turns numerals into exact numbers, each once. */
final class Numerals {
    private final Algebra algebra;
    private final Map<String, Node> known = new HashMap<>();

    Numerals(Algebra algebra) {
        this.algebra = algebra;
    }

    /** The numeral may have a minus sign. */
    Node of(String numeral) {
        Node node = known.get(numeral);
        if (node == null) {
            boolean negative = numeral.startsWith("-");
            Rational value = parse(numeral.substring(negative ? 1 : 0));
            node = algebra.counted(Node.number(negative ? value.negate() : value));
            known.put(numeral, node);
        }
        return node;
    }

    private static Rational parse(String numeral) {
        if (numeral.startsWith("#")) {
            double value = numeral.length() > 17
                    ? Double.NaN
                    : Double.longBitsToDouble(Long.parseUnsignedLong(numeral.substring(1), 16));
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        "# must be followed by the bits of a finite double, in up to 16 hexadecimal digits");
            }
            return Rational.of(value);
        }
        try {
            return numeral.startsWith("0x") ? hexadecimal(numeral) : Rational.parse(numeral);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "a number may have at most 1,000 digits, and an exponent up to 1,000", e);
        }
    }

    private static Rational hexadecimal(String numeral) {
        String digits = numeral.substring(2, numeral.indexOf('p'));
        long exponent = Integer.parseInt(numeral.substring(numeral.indexOf('p') + 1));
        if (digits.length() > 1000 || Math.abs(exponent) > 3400) {
            throw new NumberFormatException(numeral);
        }
        int shift = (int) exponent - (digits.contains(".") ? 4 * (digits.length() - 1 - digits.indexOf('.')) : 0);
        return Rational.reduced(
                new BigInteger(digits.replace(".", ""), 16).shiftLeft(Math.max(shift, 0)),
                BigInteger.ONE.shiftLeft(Math.max(-shift, 0)));
    }
}
