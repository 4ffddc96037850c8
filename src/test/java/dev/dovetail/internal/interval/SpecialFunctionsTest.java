package dev.dovetail.internal.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The functions whose errors are derived here: true and tight at many points of their ordinary range, on every path.
 */
class SpecialFunctionsTest {
    private static final int POINTS = 3 * Budget.TRIALS;

    /** The width may be the tolerance times the larger of the value's size and the floor. */
    @ParameterizedTest
    @CsvSource({
        "LOG2, 0, 1e-6, 1e6, 1e-14, 0",
        "LOG10, 0, 1e-6, 1e6, 1e-14, 0",
        "LOG1P, 0, -1, 4, 1e-14, 0",
        "EXPM1, 0, -40, 40, 1e-14, 0",
        "CBRT, 0, -1e300, 1e300, 1e-14, 0",
        "CBRT, 0, -8, 8, 1e-14, 0",
        "HYPOT, 3, -9, 9, 4e-15, 0",
        "HYPOT_SLOPE, 3, -9, 9, 4e-15, 0",
        "ERF, 0, -6, 6, 2e-14, 0",
        "ERFC, 0, -3, 5, 3e-12, 0",
        "ERFC, 0, 2, 25, 4e-13, 0",
        "GAMMA, 0, 0, 30, 3e-12, 0",
        "LGAMMA, 0, 0, 9, 5e-13, 1",
        "LGAMMA, 0, 0, 1e32, 1e-13, 9",
        "POLYGAMMA, 0, 0, 30, 4e-13, 1",
        "POLYGAMMA, 1, 0, 30, 1e-13, 0",
        "POLYGAMMA, 12, 0, 30, 1e-9, 0",
        "SINC, 0, -30, 30, 1e-14, 0",
        "SINC_SLOPE, 1, -9, 9, 3e-14, 1",
        "SINC_SLOPE, 2, -9, 9, 3e-14, 1"
    })
    void isTrueAndTight(Op op, double second, double from, double to, double tolerance, double floor) {
        Random random = new Random(Integer.getInteger("dovetail.seed", 0) + op.ordinal());
        for (int trial = 0; trial < POINTS; trial++) {
            double x = random.nextDouble(from, to);
            x = trial % 4 == 0 && from <= 0 ? Math.scalb(x, -random.nextInt(60)) : x;
            BigDecimal value = new Exact(50).apply(op, new BigDecimal(x), new BigDecimal(second));
            for (Paths path : Paths.values()) {
                Enclosure r = path.apply(op, x, x, second, second);
                String what = path + " " + op + "(" + x + ") gave [" + r.lo + ", " + r.hi + "]";
                assertTrue(Exact.contains(r.lo, r.hi, value), what);
                assertTrue(r.hi - r.lo <= tolerance * Math.max(floor, Math.abs(value.doubleValue())), what);
            }
            assertEquals(
                    value.doubleValue(),
                    ScalarOps.estimate(op, x, second),
                    tolerance * Math.max(floor, Math.abs(value.doubleValue())));
        }
    }

    /** The reference's own values, against those that mpmath gives. */
    @ParameterizedTest
    @CsvSource({
        "ERF, 0.7, 0, 0.677801193837418472975628809244",
        "ERFC, 9.5, 0, 3.76921448565487994167708732105e-41",
        "LGAMMA, 0.3, 0, 1.09579799481807552167716814237",
        "POLYGAMMA, 2.5, 0, 0.703156640645243187225690333668",
        "POLYGAMMA, 2.5, 3, 0.22390584881725205125514750352",
        "SINC_SLOPE, 0.5, 3, 0.0970526042040929183927662416682",
        "SINC_SLOPE, 2.5, 3, 0.208159605684282339095861419441"
    })
    void theReferenceIsRight(Op op, BigDecimal x, BigDecimal second, BigDecimal known) {
        MathContext digits = new MathContext(30);
        assertEquals(0, known.compareTo(new Exact(50).apply(op, x, second).round(digits)));
    }

    @ParameterizedTest
    @CsvSource({
        "LOG10, 1000, 0, 3",
        "LOG2, 0.125, 0, -3",
        "CBRT, -27, 0, -3",
        "HYPOT, 3, 4, 5",
        "GAMMA, 5, 0, 24",
        "LGAMMA, 2, 0, 0",
        "SINC, 0, 0, 1",
        "ERF, 0, 0, 0",
        "ERFC, 0, 0, 1",
        "LOG1P, 0, 0, 0",
        "EXPM1, 0, 0, 0"
    })
    void theScalarPathIsExactWhereAStepCouldTell(Op op, double x, double second, double value) {
        Enclosure r = Paths.SCALAR.apply(op, x, x, second, second);
        assertTrue(r.lo == value && r.hi == value, r.lo + " to " + r.hi);
    }

    @ParameterizedTest
    @CsvSource({
        "LGAMMA, 1, 2, 1.4616321449683622",
        "GAMMA, 1, 2, 1.4616321449683622",
        "SINC, 4, 5, 4.493409457909064",
        "SINC, 7, 8.5, 7.725251836937707"
    })
    void aTurningPointInsideIsHeld(Op op, double lo, double hi, double turn) {
        OperationsTest.check(op, new double[] {lo, hi}, new double[] {lo, hi}, turn, turn);
    }

    /** The portable pow is hundreds of ulp off here. The build runs this test on that pow too. */
    @Test
    void vastExponentsOnBasesNearOne() {
        Random random = new Random(1);
        for (int trial = 0; trial < POINTS; trial++) {
            double exponent = trial == 0 ? 3000000000.5 : Math.scalb(1 + random.nextDouble(), random.nextInt(27, 36));
            double base = trial == 0 ? 1.00000023 : 1 + random.nextDouble(-700, 700) / exponent;
            OperationsTest.check(Op.POW, new double[] {base, base}, new double[] {exponent, exponent}, base, exponent);
        }
    }
}
