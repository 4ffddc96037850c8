package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random polytopes with a planted point at which the target is least, checked in exact arithmetic. */
class LinearProgramTest {
    private static final int TRIALS = 8 * Budget.TRIALS;

    private final Random random = new Random(Integer.getInteger("dovetail.seed", 0));
    private final LinearProgram linear = new LinearProgram();
    private final Polytope polytope = linear.polytope;
    private double[] point;

    /** The target's row, and its exact value at the point. */
    private int target;

    private BigDecimal least;

    /** The target is a combination of the rows and ends that are tight at the point, each with the right sign. */
    private void plant(int spread, double doubt, boolean endless) {
        int n = 1 + random.nextInt(6);
        point = random.doubles(n, -4, 4)
                .map(x -> Math.scalb(x, random.nextInt(-spread, spread + 1)))
                .toArray();
        polytope.reset(n);
        double[] cost = new double[n];
        for (int j = 0; j < n; j++) {
            int end = random.nextInt(6);
            polytope.lo[j] = point[j] - (end == 0 ? 0 : reach(endless));
            polytope.hi[j] = point[j] + (end == 1 ? 0 : reach(endless));
            cost[j] = end == 0 ? 1 : end == 1 ? -1 : 0;
        }
        for (int rows = random.nextInt(2 * n + 2); rows > 0; rows--) {
            double[] weights = random.doubles(n, -1, 1)
                    .map(w -> random.nextInt(4) == 0 ? 0 : Math.scalb(w, random.nextInt(-spread, spread + 1)))
                    .toArray();
            BigDecimal value = addRow(weights, doubt);
            int kind = random.nextInt(4);
            polytope.within(
                    kind == 0 ? -INF : below(value) - (kind == 3 ? 1 : 0),
                    kind == 1 ? INF : -below(value.negate()) + (kind == 3 ? 0.5 : 0),
                    0);
            double multiplier = kind == 3 ? 0 : kind == 0 ? -random.nextDouble() : random.nextDouble();
            Arrays.setAll(cost, j -> cost[j] + multiplier * weights[j]);
        }
        least = BigDecimal.ZERO;
        for (int j = 0; j < n; j++) {
            polytope.plus(cost[j], 0, j);
            least = least.add(new BigDecimal(cost[j]).multiply(new BigDecimal(point[j])));
        }
        target = polytope.within(-INF, INF, 0);
    }

    private double reach(boolean endless) {
        return endless && random.nextInt(3) == 0 ? INF : random.nextDouble(0.01, 3);
    }

    /**
     * Adds the weights in two parts that nearly cancel. The true factor, weights and constant lie at the ends of what
     * is said of them. Returns the true value at the point.
     */
    private BigDecimal addRow(double[] weights, double doubt) {
        int n = weights.length;
        double[] large = random.doubles(n, -1, 1)
                .map(w -> random.nextBoolean() ? 0 : 1000 * w)
                .toArray();
        BigDecimal value = BigDecimal.ZERO;
        for (int part = 0; part < 2; part++) {
            double factor = part == 0 ? 3 : 0.7;
            double factorHi = factor + doubt * random.nextInt(2);
            double[] own = new double[n];
            double[] radii = new double[n];
            double constant = random.nextInt(3) * 10.1;
            double constantHi = constant + doubt * random.nextInt(2);
            BigDecimal sum = new BigDecimal(random.nextBoolean() ? constant : constantHi);
            for (int j = 0; j < n; j++) {
                own[j] = (part == 0 ? weights[j] + large[j] * weights[j] : -large[j] * weights[j]) / factor;
                radii[j] = doubt * random.nextInt(2);
                BigDecimal weight =
                        new BigDecimal(own[j]).add(new BigDecimal(random.nextBoolean() ? radii[j] : -radii[j]));
                sum = sum.add(weight.multiply(new BigDecimal(point[j])));
            }
            polytope.plus(
                    factor, factorHi, new Affine(IntStream.range(0, n).toArray(), own, radii, constant, constantHi));
            value = value.add(sum.multiply(new BigDecimal(random.nextBoolean() ? factor : factorHi)));
        }
        return value;
    }

    private static double below(BigDecimal value) {
        double nearest = value.doubleValue();
        return new BigDecimal(nearest).compareTo(value) <= 0 ? nearest : Math.nextDown(nearest);
    }

    private void assertBelow(double bound) {
        assertTrue(bound < INF && Exact.contains(bound, INF, least), bound + " exceeds " + least.doubleValue());
    }

    private void assertNarrowingKeepsThePoint(double room) {
        for (int j = 0; j < point.length; j++) {
            Enclosure range = new Enclosure();
            range.set(polytope.lo[j], polytope.hi[j]);
            linear.proof.narrow(j, -below(least.negate()) + room, range);
            assertTrue(range.lo <= point[j] && point[j] <= range.hi, "narrowing lost the point");
        }
    }

    @Test
    void noBoundPassesThePoint() {
        int finite = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            plant(trial % 3 * 12, trial % 4 == 0 ? 1e-4 : 0, trial % 5 == 0);
            linear.start(target);
            double bound = linear.minimize();
            assertBelow(bound);
            assertNarrowingKeepsThePoint(0);
            finite += bound > -INF ? 1 : 0;
            for (int j = 0; linear.hasVertex() && j < point.length; j++) {
                assertTrue(linear.minimize(j, 1, 0) <= point[j] && linear.minimize(j, -1, 0) <= -point[j]);
            }
        }
        assertTrue(finite > TRIALS * 3 / 4, finite + " were finite");
    }

    @Test
    void anyMultipliersProveOnlyWhatIsTrue() {
        double[] odd = {0, 1e-320, -1e300, 1e308, INF, Double.NaN};
        for (int trial = 0; trial < TRIALS; trial++) {
            plant(trial % 2 * 12, 0, trial % 5 == 0);
            linear.proof.start();
            linear.proof.addEntries(target, 1);
            for (int row = 0; row < target; row++) {
                double multiplier = random.nextInt(-1, 2) * random.nextDouble();
                linear.proof.use(row, random.nextInt(20) == 0 ? odd[random.nextInt(odd.length)] : multiplier);
            }
            assertBelow(linear.proof.finish());
            assertNarrowingKeepsThePoint(0);
        }
    }

    /** The simplex method cannot make a bound false, but a poor one would leave them all weak unnoticed. */
    @Test
    void theLeastIsReachedAndNothingBelowItIsLeft() {
        for (int trial = 0; trial < TRIALS / 3; trial++) {
            plant(0, 0, false);
            linear.start(target);
            assertEquals(least.doubleValue(), linear.minimize(), 1e-6);
            for (int at = polytope.start[target]; at < polytope.start[target + 1]; at++) {
                polytope.plus(polytope.value[at], 0, polytope.column[at]);
            }
            polytope.within(-INF, least.doubleValue() - 1e-3, 0);
            assertEquals(INF, linear.minimize());
        }
    }

    @Test
    void aRowWithAnythingThatIsNoNumberClaimsNothing() {
        for (double odd : new double[] {Double.NaN, INF, -INF}) {
            polytope.reset(1);
            polytope.lo[0] = 1;
            polytope.hi[0] = 2;
            polytope.plus(odd, Affine.of(0)).within(5, 6, 0);
            polytope.plus(1, new Affine(new int[0], new double[0], new double[0], odd, odd))
                    .within(5, 6, 0);
            polytope.plus(1, Affine.of(0)).within(odd, odd, 0);
            linear.start(polytope.plus(1, Affine.of(0)).within(-INF, INF, 0));
            assertEquals(1, linear.minimize(), 1e-12);
        }
    }
}
