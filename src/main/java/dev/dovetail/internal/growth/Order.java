package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.interval.Op;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of powers of some gauges g, of {@code exp(g)} and of {@code ln(g)}. It is positive, and never changes. */
final class Order {
    /** Exponents are whole multiples of one over this, so that they add up exactly. */
    static final long UNIT = 504_000;

    static final int EXP = 0;
    static final int POWER = 1;
    static final int LOG = 2;
    private static final int KINDS = 3;

    /**
     * An exponent beyond this makes the arithmetic give up, long before it could overflow or be inexact as a double.
     */
    private static final long LARGEST = 1L << 40;

    /** Far above the error of the few logarithms and sums in {@link #ceiling}, as a share of their terms. */
    private static final double MARGIN = 1e-13;

    private final long[] exponents;

    private Order(long[] exponents) {
        this.exponents = exponents;
        for (long exponent : exponents) {
            if (Math.abs((double) exponent) > LARGEST) {
                throw new ArithmeticException("an order has grown too large");
            }
        }
    }

    static Order one(int gauges) {
        return new Order(new long[KINDS * gauges]);
    }

    int gauges() {
        return exponents.length / KINDS;
    }

    long exponent(int gauge, int kind) {
        return exponents[KINDS * gauge + kind];
    }

    Order with(int gauge, int kind, long exponent) {
        long[] changed = exponents.clone();
        changed[KINDS * gauge + kind] = exponent;
        return new Order(changed);
    }

    boolean isOne() {
        for (long exponent : exponents) {
            if (exponent != 0) {
                return false;
            }
        }
        return true;
    }

    Order times(Order other) {
        return combine(other, 1);
    }

    Order over(Order other) {
        return combine(other, -1);
    }

    private Order combine(Order other, int sign) {
        long[] sums = exponents.clone();
        for (int i = 0; i < sums.length; i++) {
            sums[i] += sign * other.exponents[i];
        }
        return new Order(sums);
    }

    /** Null if an exponent would not be a whole number of units. */
    @Nullable
    Order power(long numerator, long denominator) {
        long[] products = new long[exponents.length];
        for (int i = 0; i < products.length; i++) {
            long product = Math.multiplyExact(exponents[i], numerator);
            if (product % denominator != 0) {
                return null;
            }
            products[i] = product / denominator;
        }
        return new Order(products);
    }

    /** In each gauge, whichever of the two grows faster. */
    Order faster(Order other) {
        long[] best = exponents.clone();
        for (int at = 0; at < best.length; at += KINDS) {
            if (Arrays.compare(exponents, at, at + KINDS, other.exponents, at, at + KINDS) < 0) {
                System.arraycopy(other.exponents, at, best, at, KINDS);
            }
        }
        return new Order(best);
    }

    /** Its values, where each gauge is at least its start, which is at least 2. */
    Span range(double[] starts) {
        if (isOne()) {
            return Span.ONE;
        }
        double above = 0;
        double below = 0;
        for (int g = 0; g < starts.length; g++) {
            above = addUp(above, ceiling(g, 1, starts[g]));
            below = addUp(below, ceiling(g, -1, starts[g]));
        }
        return new Span(-below, above).apply(Op.EXP);
    }

    /** A bound from above on the logarithm of one gauge's factor, or with {@code sign} -1 on minus that. */
    private double ceiling(int gauge, int sign, double start) {
        double a = (double) (sign * exponent(gauge, EXP)) / UNIT;
        double b = (double) (sign * exponent(gauge, POWER)) / UNIT;
        double c = (double) (sign * exponent(gauge, LOG)) / UNIT;
        if (a > 0 || (a == 0 && (b > 0 || (b == 0 && c > 0)))) {
            return INF;
        }
        // A falling part is largest at the start, and ln(g) is below g.

        return a == 0
                ? peak(b, c, Math.log(start))
                : addUp(peak(a, b + Math.max(c, 0), start), peak(0, Math.min(c, 0), Math.log(start)));
    }

    /**
     * The most of {@code a t + b ln(t)} from a positive t on, where it does not grow. It rises only up to {@code -b/a}.
     */
    private static double peak(double a, double b, double from) {
        double t = Math.min(b > 0 ? Math.max(from, -b / a) : from, 1e290);
        return a * t + b * Math.log(t) + MARGIN * (Math.abs(a * t) + Math.abs(b) * (1 + Math.abs(Math.log(t))));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Order that && Arrays.equals(exponents, that.exponents);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(exponents);
    }
}
