package dev.dovetail.testing;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** The special functions in many digits, by plain series that are run until their terms no longer count. */
final class ExactSpecials {
    /** More digits would be slow, and no test looks that far into these functions. */
    private static final int MOST_DIGITS = 200;

    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** B2, B4 and so on. */
    private static final BigDecimal[] BERNOULLI = bernoulli(110);

    private final MathContext digits;

    ExactSpecials(int digits) {
        this.digits = new MathContext(Math.min(digits, MOST_DIGITS) + 20);
    }

    /** From the tangent numbers, which are integers. */
    private static BigDecimal[] bernoulli(int count) {
        BigInteger[] t = new BigInteger[count + 1];
        t[1] = BigInteger.ONE;
        for (int k = 2; k <= count; k++) {
            t[k] = t[k - 1].multiply(BigInteger.valueOf(k - 1));
        }
        BigDecimal[] numbers = new BigDecimal[count];
        for (int k = 1; k <= count; k++) {
            for (int j = k; k > 1 && j <= count; j++) {
                t[j] = t[j - 1].multiply(BigInteger.valueOf(j - k)).add(t[j].multiply(BigInteger.valueOf(j - k + 2)));
            }
            BigInteger four = BigInteger.ONE.shiftLeft(2 * k);
            numbers[k - 1] = new BigDecimal(t[k].multiply(BigInteger.valueOf(k % 2 == 1 ? 2 * k : -2 * k)))
                    .divide(
                            new BigDecimal(four.multiply(four.subtract(BigInteger.ONE))),
                            new MathContext(2 * MOST_DIGITS));
        }
        return numbers;
    }

    /** Maclaurin's alternating series, with enough more digits for its cancellation and for that of 1 - erf. */
    BigDecimal erf(BigDecimal x) {
        if (x.abs().doubleValue() > 28) {
            throw new Exact.OutOfReach();
        }
        MathContext wide = new MathContext(digits.getPrecision() + (int) Math.pow(x.doubleValue(), 2));
        BigDecimal factor = x.multiply(x, wide).negate();
        BigDecimal power = x;
        BigDecimal sum = x;
        for (int n = 1; power.abs().compareTo(x.abs().movePointLeft(wide.getPrecision())) > 0; n++) {
            power = power.multiply(factor).divide(BigDecimal.valueOf(n), wide);
            sum = sum.add(power.divide(BigDecimal.valueOf(2 * n + 1), wide), wide);
        }
        return sum.add(sum).divide(BigDecimalMath.pi(wide).sqrt(wide), wide);
    }

    BigDecimal lgamma(BigDecimal x) {
        if (x.compareTo(BigDecimal.ONE) == 0 || x.compareTo(BigDecimal.valueOf(2)) == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal product = BigDecimal.ONE;
        BigDecimal z = x.round(digits);
        for (; z.doubleValue() < 2 * digits.getPrecision(); z = z.add(BigDecimal.ONE, digits)) {
            product = product.multiply(z, digits);
        }
        BigDecimal sum =
                z.subtract(HALF).multiply(BigDecimalMath.log(z, digits)).subtract(z);
        sum = sum.add(
                Exact.ln(BigDecimalMath.pi(digits).divide(HALF).sqrt(digits).divide(product, digits), digits));
        BigDecimal power = z;
        for (int j = 1; j <= digits.getPrecision() / 3; j++) {
            sum = sum.add(
                    BERNOULLI[j - 1].divide(power.multiply(BigDecimal.valueOf(2L * j * (2 * j - 1))), digits), digits);
            power = power.multiply(z.multiply(z), digits);
        }
        return sum;
    }

    /** Stirling's series, differentiated n + 1 times. */
    BigDecimal polygamma(BigDecimal x, int n) {
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal z = x.round(digits);
        for (; z.doubleValue() < 2 * digits.getPrecision(); z = z.add(BigDecimal.ONE, digits)) {
            sum = sum.add(factorial(n).multiply(z.pow(-n - 1, digits)), digits);
        }
        sum = sum.add(
                n == 0
                        ? BigDecimalMath.log(z, digits).negate()
                        : factorial(n - 1).multiply(z.pow(-n, digits)),
                digits);
        sum = sum.add(factorial(n).multiply(HALF).multiply(z.pow(-n - 1, digits)), digits);
        for (int j = 1; j <= digits.getPrecision() / 3; j++) {
            sum = sum.add(
                    BERNOULLI[j - 1]
                            .multiply(factorial(2 * j + n - 1))
                            .divide(factorial(2 * j).multiply(z.pow(2 * j + n, digits)), digits),
                    digits);
        }
        return n % 2 == 0 ? sum.negate() : sum;
    }

    /** The n-th derivative, for |x| below 1, from the series of the sine. */
    BigDecimal sincNearZero(BigDecimal x, int n) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = (n + 1) / 2; k < digits.getPrecision() / 3 + n; k++) {
            BigDecimal term = x.pow(2 * k - n, digits)
                    .multiply(factorial(2 * k))
                    .divide(factorial(2 * k - n).multiply(factorial(2 * k + 1)), digits);
            sum = sum.add(k % 2 == 0 ? term : term.negate(), digits);
        }
        return sum;
    }

    /** The n-th derivative, by Leibniz's rule for sin(x) times 1/x. */
    BigDecimal sinc(BigDecimal x, int n, BigDecimal sin, BigDecimal cos) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k <= n; k++) {
            BigDecimal term = (k % 2 == 0 ? sin : cos)
                    .multiply(factorial(n))
                    .divide(factorial(k).multiply(x.pow(n - k + 1, digits)), digits);
            sum = sum.add((k / 2 + n - k) % 2 == 0 ? term : term.negate(), digits);
        }
        return sum;
    }

    private static BigDecimal factorial(int n) {
        return BigDecimalMath.factorial(n);
    }
}
