package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every operation, on every path, against many digits: near zero, near overflow, at kinks and at infinite ends. */
class OperationsTest {
    private static final double[] SPECIAL = {
        0,
        Double.MIN_VALUE,
        1e-310,
        1e-160,
        1e-17,
        0.36787944117144233,
        0.5,
        Math.nextDown(1.0),
        1,
        Math.nextUp(1.0),
        2,
        Math.PI / 2,
        Math.PI,
        3,
        699.9,
        710,
        745.2,
        0x1p20,
        1e15,
        1e154,
        1e300,
        Double.MAX_VALUE,
        INF
    };

    private static double number(Random random) {
        double size = switch (random.nextInt(4)) {
            case 0 -> SPECIAL[random.nextInt(SPECIAL.length)];
            case 1 -> Math.scalb(1 + random.nextDouble(), random.nextInt(60) - 35);
            case 2 -> random.nextInt(600_000) * Math.PI / 2;
            default -> 4 * random.nextDouble();
        };
        return random.nextInt(3) == 0 ? -size : size;
    }

    static double[] interval(Random random) {
        double a = number(random);
        double b = random.nextBoolean() ? number(random) : a + random.nextInt(2) * random.nextDouble() * 4;
        return new double[] {Math.min(Math.min(a, b), Double.MAX_VALUE), Math.max(Math.max(a, b), -Double.MAX_VALUE)};
    }

    static double inside(Random random, double[] x) {
        double lo = Math.max(x[0], -Double.MAX_VALUE);
        double hi = Math.min(x[1], Double.MAX_VALUE);
        double share = random.nextInt(3) == 0 ? random.nextDouble() : random.nextInt(2);
        return Math.min(Math.max((1 - share) * lo + share * hi, lo), hi);
    }

    @ParameterizedTest
    @EnumSource(names = "CHI", mode = EnumSource.Mode.EXCLUDE)
    void enclosesTheValueAndItsReverseKeepsTheOperands(Op op) {
        Random random = new Random(op.ordinal());
        int checked = 0;
        for (int trial = 0; trial < 25 * Budget.TRIALS / 6; trial++) {
            double[] a = interval(random);
            boolean ordered = op == Op.POLYGAMMA || op == Op.SINC_SLOPE;
            int exponent = ordered ? random.nextInt(Op.HIGHEST_ORDER + 1) : random.nextInt(16) - 5;
            double[] b = op == Op.POWI || ordered
                    ? new double[] {exponent, exponent}
                    : op.arity() == 1 ? a : interval(random);
            try {
                check(op, a, b, inside(random, a), inside(random, b));
                checked++;
            } catch (Exact.OutOfReach e) {
                continue;
            }
        }
        assertTrue(checked > 5 * Budget.TRIALS / 6);
    }

    static void check(Op op, double[] a, double[] b, double x, double y) {
        boolean minute = Math.abs(x) < 1e-20
                || op.ordinal() <= Op.DIV.ordinal()
                || op == Op.POWI
                || op == Op.HYPOT
                || op == Op.HYPOT_SLOPE;
        BigDecimal value = new Exact(minute ? 1100 : 70).apply(op, new BigDecimal(x), new BigDecimal(y));
        for (Paths path : Paths.values()) {
            Enclosure r = path.apply(op, a[0], a[1], b[0], b[1]);
            String what = path + " " + op + Arrays.toString(a) + Arrays.toString(b) + " at " + x + ", " + y + " gave ["
                    + r.lo + ", " + r.hi + "]";
            assertTrue(r.lo <= r.hi && r.lo < INF && r.hi > -INF, what);
            assertTrue(
                    value == null
                            ? !Regularity.isDefined(r.regularity)
                            : !r.isEmpty() && Exact.contains(r.lo, r.hi, value),
                    what);
        }
        if (value != null) {
            ReverseOps reverse = new ReverseOps();
            Enclosure kept = new Enclosure();
            reverse.require(Math.nextDown(value.doubleValue()), Math.nextUp(value.doubleValue()));
            reverse.first(op, a[0], a[1], b[0], b[1], kept);
            assertTrue(!kept.isEmpty() && kept.lo <= x && x <= kept.hi, "reverse " + op + " lost " + x + " with " + y);
            reverse.second(op, a[0], a[1], b[0], b[1], kept);
            assertTrue(!kept.isEmpty() && kept.lo <= y && y <= kept.hi, "reverse " + op + " lost " + y + " with " + x);
        }
    }

    /** The polynomials of the batch path, against the library's functions, which are within one ulp. */
    @ParameterizedTest
    @EnumSource(names = {"SIN", "COS", "EXP", "LN"})
    void vectorFunctionsAreTrueAndTightOnMillionsOfPoints(Op op) {
        Random random = new Random(5);
        BatchOps batch = new BatchOps((lane, level) -> fail("irregular"));
        Lanes x = new Lanes(Lanes.WIDTH);
        Lanes r = new Lanes(Lanes.WIDTH);
        for (int round = 0; round < 8000; round++) {
            for (int lane = 0; lane < Lanes.WIDTH; lane++) {
                double point = Math.scalb(random.nextDouble() + 1e-9, random.nextInt(op == Op.EXP ? 14 : 25) - 4);
                point = op != Op.LN && random.nextBoolean() ? -point : point;
                x.set(lane, point, point);
            }
            batch.apply(op, x, x, r, Lanes.WIDTH);
            for (int lane = 0; lane < Lanes.WIDTH; lane++) {
                double value = ScalarOps.estimate(op, x.lo[lane], 0);
                boolean holds =
                        r.lo[lane] <= Math.max(Math.nextDown(value), op == Op.LN ? -INF : -1) && r.hi[lane] >= value;
                if (!holds || r.hi[lane] - r.lo[lane] > 5e-15 * Math.max(1, Math.abs(value))) {
                    fail(op + " at " + x.lo[lane]);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ABS, 0, 1, 1",
        "ABS, 1e-300, 1, 0",
        "SQRT, 0, 1, 2",
        "SQRT, -1, 1, 4",
        "SQRT, -2, -1, 5",
        "LN, 0, 1, 4",
        "LN, -1, 0, 5",
        "FLOOR, 1, 1.5, 2",
        "FLOOR, 0.5, 1, 3",
        "FLOOR, 0.25, 0.5, 0",
        "CEIL, 0.5, 1, 2",
        "SIGN, 0, 0, 2",
        "SIGN, 0, 1, 3",
        "ASIN, 0, 1, 2",
        "TAN, 1, 2, 4",
        "ATANH, 0, 1, 4",
        "ACOSH, 1, 2, 2"
    })
    void touchingAKinkAJumpOrAnEdgeIsReported(Op op, double lo, double hi, byte level) {
        for (Paths path : Paths.values()) {
            assertEquals(level, path.apply(op, lo, hi, lo, hi).regularity, path.name());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ADD", "MUL", "SQR", "SQRT", "SIN", "ABS", "POWI", "TANH"})
    void exactZerosStayZeros(Op op) {
        double second = op == Op.ADD ? 0 : 3;
        for (Paths path : Paths.values()) {
            Enclosure zero = path.apply(op, 0, 0, second, second);
            assertTrue(zero.lo == 0 && zero.hi == 0, path.name());
        }
    }

    @Test
    void directedRoundingIsExactWhereItCanBe() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20_000; trial++) {
            double a = Math.scalb((double) random.nextLong() / (1L << random.nextInt(60)), random.nextInt(40) - 60);
            double b = random.nextInt(1, 1000) * (random.nextBoolean() ? 1 : -random.nextDouble());
            assertTight(addDown(a, b), addUp(a, b), Rational.of(a).plus(Rational.of(b)));
            assertTight(mulDown(a, b), mulUp(a, b), Rational.of(a).times(Rational.of(b)));
            assertTight(divDown(a, b), divUp(a, b), Rational.of(a).over(Rational.of(b)));
        }
    }

    private static void assertTight(double down, double up, Rational exact) {
        assertTrue(Rational.of(down).compareTo(exact) <= 0
                && Rational.of(Math.nextUp(down)).compareTo(exact) > 0);
        assertTrue(Rational.of(up).compareTo(exact) >= 0
                && Rational.of(Math.nextDown(up)).compareTo(exact) < 0);
        assertTrue(exact.down() == down && exact.up() == up);
    }

    @Test
    void polynomialsAreEnclosedOnBothPathsAndKeepTheirPreimages() {
        Random random = new Random(4);
        for (int trial = 0; trial < 300; trial++) {
            double[] coefficients =
                    random.ints(2 + random.nextInt(7), -4, 5).asDoubleStream().toArray();
            Polynomial polynomial = new Polynomial(coefficients, coefficients);
            for (int k = 0; k < 20; k++) {
                double[] x = interval(random);
                double point = inside(random, x);
                BigDecimal value = BigDecimal.ZERO;
                for (double coefficient : coefficients) {
                    value = value.multiply(new BigDecimal(point)).add(new BigDecimal(coefficient));
                }
                Enclosure scalar = new Enclosure();
                polynomial.enclose(x[0], x[1], scalar);
                Lanes in = new Lanes(1);
                Lanes out = new Lanes(1);
                in.set(0, x[0], x[1]);
                new BatchOps((lane, level) -> {}).apply(polynomial, in, out, 1);
                String what = Arrays.toString(coefficients) + " on " + Arrays.toString(x) + " at " + point;
                assertTrue(
                        Exact.contains(scalar.lo, scalar.hi, value) && Exact.contains(out.lo[0], out.hi[0], value),
                        what);
                polynomial.preimage(x[0], x[1], -INF, Math.nextUp(value.doubleValue()), scalar);
                assertTrue(scalar.lo <= point && point <= scalar.hi && !scalar.isEmpty(), what);
            }
        }
    }

    @Test
    void aPolynomialIsTightOnTheWholeLine() {
        double[] quartic = {1, 0, -8, 0, 0};
        Enclosure range = new Enclosure();
        new Polynomial(quartic, quartic).enclose(-INF, INF, range);
        assertEquals(-16, range.lo, 1e-12);
    }
}
