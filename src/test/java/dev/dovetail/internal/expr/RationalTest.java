package dev.dovetail.internal.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
    /** Short fractions take a path of their own, so the lengths run across its limit. */
    @Test
    void aProductIsExactAndInLowestTerms() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            Rational a = fraction(random);
            Rational b = fraction(random);
            assertEquals(
                    Rational.reduced(
                            a.numerator().multiply(b.numerator()),
                            a.denominator().multiply(b.denominator())),
                    a.times(b));
        }
    }

    /** Integers that a float holds take a path of their own. */
    @Test
    void anIntegerOfAnyLengthLiesBetweenItsRoundings() {
        for (int bits = 0; bits < 62; bits++) {
            for (long offset = -2; offset <= 2; offset++) {
                for (long value : new long[] {(1L << bits) + offset, -(1L << bits) + offset}) {
                    Rational integer = Rational.reduced(BigInteger.valueOf(value), BigInteger.ONE);
                    assertTrue((long) integer.down() <= value && value <= (long) integer.up(), "" + value);
                    assertEquals((long) (double) value == value, integer.down() == integer.up(), "" + value);
                    assertEquals(Math.abs(value) == 1, integer.isUnit());
                }
            }
        }
    }

    private static Rational fraction(Random random) {
        long sign = random.nextBoolean() ? 1 : -1;
        return Rational.reduced(
                BigInteger.valueOf(sign * (random.nextLong() >>> random.nextInt(20, 64))),
                BigInteger.valueOf(1 + (random.nextLong() >>> random.nextInt(30, 64))));
    }
}
