package dev.dovetail.internal.expr;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);
    public static final Rational MINUS_ONE = of(-1);
    public static final Rational HALF = of(0.5);

    /** Constants are folded exactly only up to this size. Larger ones stay as operations, in intervals. */
    private static final int MODEST_BITS = 4096;

    private final BigInteger numerator;
    private final BigInteger denominator;
    private final int hash;

    /** The value, if it is an integer that a float holds exactly, as most in a model are; else NaN. */
    private final float small;

    private Rational(BigInteger numerator, BigInteger denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
        hash = 1_000_003 * numerator.hashCode() + denominator.hashCode();
        small = numerator.bitLength() < 24 && denominator.equals(BigInteger.ONE) ? numerator.floatValue() : Float.NaN;
    }

    /** The denominator is not zero. */
    public static Rational reduced(BigInteger numerator, BigInteger denominator) {
        if (denominator.equals(BigInteger.ONE)) {
            return new Rational(numerator, BigInteger.ONE);
        }
        BigInteger common = numerator.gcd(denominator);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    /**
     * The denominator is positive. Most of a model's fractions are this short, and {@link BigInteger#gcd} is slow on
     * them.
     */
    private static Rational reduced(long numerator, long denominator) {
        long common = denominator;
        for (long rest = Math.abs(numerator); rest != 0; ) {
            long next = common % rest;
            common = rest;
            rest = next;
        }
        return new Rational(BigInteger.valueOf(numerator / common), BigInteger.valueOf(denominator / common));
    }

    public static Rational of(long value) {
        return new Rational(BigInteger.valueOf(value), BigInteger.ONE);
    }

    /** The exact value of a finite double. */
    public static Rational of(double value) {
        if (Math.rint(value) == value && Math.abs(value) < 0x1p62) {
            return of((long) value);
        }
        int exponent = Math.getExponent(value) - 52;
        BigInteger significand = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return reduced(significand.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    /**
     * The exact value of a decimal numeral.
     *
     * @throws NumberFormatException if it is not one, or has over 1,000 digits or an exponent beyond 1,000 in size
     */
    public static Rational parse(String numeral) {
        // Besides its digits, a numeral has room for a sign, a point and an exponent.
        BigDecimal decimal = numeral.length() > 1010 ? null : new BigDecimal(numeral);
        if (decimal == null || decimal.precision() > 1000 || decimal.scale() < -1000 || decimal.scale() > 2000) {
            throw new NumberFormatException("over 1,000 digits, or an exponent beyond 1,000");
        }
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? reduced(decimal.unscaledValue(), power)
                : new Rational(decimal.unscaledValue().multiply(power), BigInteger.ONE);
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public Rational plus(Rational other) {
        if (signum() == 0 || other.signum() == 0) {
            return signum() == 0 ? other : this;
        }
        if (denominator.equals(other.denominator)) {
            return reduced(numerator.add(other.numerator), denominator);
        }
        if (isInteger() || other.isInteger()) {
            return new Rational(
                    numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                    isInteger() ? other.denominator : denominator);
        }
        // Only a factor that the denominators share can cancel (Knuth, volume 2, 4.5.1), so long numbers seldom meet.
        BigInteger shared = denominator.gcd(other.denominator);
        BigInteger sum = numerator
                .multiply(other.denominator.divide(shared))
                .add(other.numerator.multiply(denominator.divide(shared)));
        BigInteger common = sum.gcd(shared);
        return new Rational(sum.divide(common), denominator.divide(shared).multiply(other.denominator.divide(common)));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        if (small == 1 || other.small == 1) {
            return small == 1 ? other : this;
        }
        if (isUnit() || other.isUnit()) {
            return isUnit() ? other.negate() : negate();
        }
        if (isInteger() && other.isInteger()) {
            return new Rational(numerator.multiply(other.numerator), BigInteger.ONE);
        }
        if (bits() + other.bits() < Long.SIZE - 1) {
            return reduced(
                    numerator.longValue() * other.numerator.longValue(),
                    denominator.longValue() * other.denominator.longValue());
        }
        BigInteger first = numerator.gcd(other.denominator);
        BigInteger second = other.numerator.gcd(denominator);
        return new Rational(
                numerator.divide(first).multiply(other.numerator.divide(second)),
                denominator.divide(second).multiply(other.denominator.divide(first)));
    }

    /** The divisor is not zero. */
    public Rational over(Rational other) {
        BigInteger signed = other.signum() < 0 ? other.denominator.negate() : other.denominator;
        return times(new Rational(signed, other.numerator.abs()));
    }

    public Rational negate() {
        if (isUnit()) {
            return signum() > 0 ? MINUS_ONE : ONE;
        }
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    Rational floor() {
        return new Rational(numerator.subtract(numerator.mod(denominator)).divide(denominator), BigInteger.ONE);
    }

    /** An integer power, or null if it is undefined or would not be modest. */
    @Nullable
    Rational power(double exponent) {
        if (Math.abs(exponent) * bits() > MODEST_BITS || (exponent < 0 && signum() == 0)) {
            return null;
        }
        int size = (int) Math.abs(exponent);
        Rational result = new Rational(numerator.pow(size), denominator.pow(size));
        return exponent < 0 ? ONE.over(result) : result;
    }

    public int signum() {
        return numerator.signum();
    }

    /** Whether it is 1 or -1. */
    boolean isUnit() {
        return Math.abs(small) == 1;
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    /** The size of the representation. */
    public int bits() {
        return numerator.bitLength() + denominator.bitLength();
    }

    public boolean isModest() {
        return bits() <= MODEST_BITS;
    }

    /** Whether the numerator and the denominator are both exact as doubles. */
    public boolean isQuotientOfDoubles() {
        return numerator.bitLength() <= 53 && denominator.bitLength() <= 53;
    }

    /** The largest double that is not above this number. */
    public double down() {
        return !Double.isNaN(small) ? small : signum() < 0 ? -roundedSize(true) : roundedSize(false);
    }

    /** The smallest double that is not below this number. */
    public double up() {
        return !Double.isNaN(small) ? small : signum() < 0 ? -roundedSize(false) : roundedSize(true);
    }

    /** The nearest double; on a tie, the lower one. */
    public double nearest() {
        double down = down();
        double up = up();
        if (down == up || Double.isInfinite(up - down)) {
            return Math.max(down, -Double.MAX_VALUE);
        }
        return minus(of(down)).compareTo(of(up).minus(this)) <= 0 ? down : up;
    }

    /** Its absolute value, rounded. */
    private double roundedSize(boolean up) {
        if (!isQuotientOfDoubles()) {
            return abs().rounded(up);
        }
        double n = Math.abs((double) numerator.longValue());
        double d = (double) denominator.longValue();
        return d == 1 ? n : up ? divUp(n, d) : divDown(n, d);
    }

    /** For a positive number. */
    private double rounded(boolean up) {
        // Dividing long numbers is slow, and needless far beyond the range of doubles.
        int octaves = numerator.bitLength() - denominator.bitLength();
        if (Math.abs(octaves) > 1100) {
            return octaves > 0 ? (up ? INF : Double.MAX_VALUE) : (up ? Double.MIN_VALUE : 0);
        }
        // Scale so that the integer quotient has 53 or 54 bits, or fewer where the result is subnormal.
        int shift = Math.min(53 - numerator.bitLength() + denominator.bitLength(), 1074);
        BigInteger[] parts =
                numerator.shiftLeft(Math.max(shift, 0)).divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
        long quotient = parts[0].longValueExact();
        long kept = quotient >= 1L << 53 ? quotient & ~1L : quotient;
        double down = Math.scalb((double) kept, -shift);
        if (down == INF) {
            return up ? INF : Double.MAX_VALUE;
        }
        return up && (kept != quotient || parts[1].signum() != 0) ? Math.nextUp(down) : down;
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && hash == that.hash
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
}
