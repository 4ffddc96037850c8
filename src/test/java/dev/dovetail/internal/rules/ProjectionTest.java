package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.upper.Marquardt;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The bound on a fit holds at the lowest points that local search can find in a box, in exact arithmetic. */
class ProjectionTest {
    private static final int TRIALS = Budget.TRIALS / 10;
    private static final int LANES = 12;

    /** The variables, with the one that may be common first; how many of them are linear; and the formula. */
    static Stream<Arguments> fits() {
        return Stream.of(
                Arguments.of("k in [-1,3]; a; c;", 2, "a*exp(-k*X) + c"),
                Arguments.of(
                        "k in [0,3]; m in [0,3]; n in [0,3]; a; b; c;", 3, "a*exp(-k*X) + b*exp(-m*X) + c*exp(-n*X)"),
                Arguments.of("k in [0,2]; m in [0,2]; a in [0,9]; b in [-9,0]; c;", 3, "a*exp(-k*X) + b*exp(-m*X) + c"),
                Arguments.of("k in [-1,1]; a;", 1, "a*(1 - exp(-k*X))"),
                Arguments.of("p in [-2,2]; a; c;", 2, "a*(X + 1)^p + c"),
                Arguments.of("w in [0,4]; a; b; c in [-1,1];", 3, "a*sin(w*X) + b*cos(w*X) + c"),
                Arguments.of("p in [-1,1]; q in [-1,1]; a; b in [0,3]; c;", 3, "(a + b*X + c*X^2)/(1 + p*X + q*X^2)"),
                Arguments.of("p in [-1,3]; a; c in [0,2];", 2, "2*(a*X/(p + X) + c)"),
                Arguments.of("s in [0,3]; m in [-1,6]; a in [-20,20]; c;", 2, "a*exp(-((X - m)/s)^2) + c"),
                Arguments.of("h in [0.1,4]; c in [0,5]; lo; hi;", 2, "lo + (hi - lo)*X^h/(c^h + X^h)"),
                Arguments.of("u in [-3,3]; v in [-3,3]; a;", 1, "a*exp(u + v*X)/(1 + exp(u + v*X))"),
                Arguments.of("m in [0,5]; a; b;", 2, "a + b*abs(X - m)"),
                Arguments.of("m in [0,5]; a; b in [-4,4];", 2, "ifelse(X < m, a, b*X)"),
                Arguments.of("m in [-1,5]; a; k in [-1,1];", 1, "a*sqrt(X + m) + sin(k*X)"),
                Arguments.of("m in [0.1,4]; k in [0,2];", 0, "exp(-k*X)/(m + X)"),
                Arguments.of("m in [-3,3]; a; b;", 2, "a*(X + m)^2 + b*floor(m*X)"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("fits")
    void isNeverTooEager(String variables, int linear, String formula) {
        Random random = new Random(formula.hashCode());
        Tally tally = new Tally();
        int tight = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Problem problem = Cases.problem(model(variables, formula, random));
            int n = problem.variables().size();
            Bounds[] bounds = IntStream.range(0, n).mapToObj(problem::bounds).toArray(Bounds[]::new);
            int[] all = IntStream.range(0, n).toArray();
            Kernel kernel = new Kernels(true)
                    .compile(Forest.whole(problem).trees().get(0).objective(), all);
            Subject subject = new Subject(kernel, bounds, trial % 2, null);
            Residuals fit = subject.fit();
            assertNotNull(fit);
            assertEquals(linear, fit.linear.length);

            Batch batch = new Batch(subject, n, 1, tally);
            List<double[]> lowest = fill(batch, fit, random);
            List<BigDecimal> values =
                    lowest.stream().map(x -> value(problem, x)).toList();
            double cutoff = trial % 3 == 0 ? INF : lowQuartile(values) * (1 + 1e-12);
            batch.aim(subject, new Goal(cutoff, cutoff, null), false);
            new Projection(new Centres(), null).apply(batch);
            tight += check(batch, lowest, values);
        }
        assertTrue(tally.get(Count.PROJECTION) > 0, "the rule never discarded a box");
        assertTrue(tight > 0, "the bound was never near the least value");
    }

    private static BigDecimal value(Problem problem, double[] x) {
        try {
            return new Exact(60).value(problem, Exact.point(x));
        } catch (Exact.OutOfReach e) {
            return null;
        }
    }

    private static String model(String variables, String formula, Random random) {
        double noise = Math.pow(10, -random.nextInt(4));
        double rate = 2 * random.nextDouble();
        StringJoiner sum = new StringJoiner(" + ", "variables " + variables + " minimize 0.25 + ", ";");
        for (int row = 0; row < 11; row++) {
            String x = String.format(Locale.ROOT, "%.2f", 0.45 * row);
            double y = 3 * Math.exp(-rate * 0.45 * row) + 1 + noise * random.nextGaussian();
            sum.add(String.format(Locale.ROOT, "0.%d*(%s - (%.6f))^2", 3 + row % 3, formula.replace("X", x), y));
        }
        return sum.toString();
    }

    /**
     * Boxes of all sizes, often at 0, on a diagonal or beside a good fit, each with the lowest point that is found in
     * it.
     */
    private static List<double[]> fill(Batch batch, Residuals fit, Random random) {
        batch.start(LANES);
        int n = batch.variables();
        List<double[]> lowest = new ArrayList<>();
        double[] good = lowestIn(batch.subject.bounds.clone(), fit, 0, random);
        for (int lane = 0; lane < LANES; lane++) {
            batch.lower[lane] = -INF;
            batch.ceiling[lane] = lane;
            double width = Math.scalb(1.0, -random.nextInt(12));
            double near = random.nextInt(3) == 0 ? 0 : 2 * random.nextDouble();
            Bounds[] box = batch.subject.bounds.clone();
            for (int k : fit.nonlinear) {
                double at = random.nextBoolean() ? near + width * random.nextInt(-2, 3) : 4 * random.nextDouble() - 1;
                at = lane % 2 == 0 ? good[k] + width * (3 * random.nextDouble() - 2) : at;
                double lo = Math.min(box[k].clamp(at), box[k].innerHi - width);
                box[k] = Bounds.of(lo, lo + width);
            }
            for (int k = 0; k < n; k++) {
                batch.box[k].set(lane, box[k].outerLo, box[k].outerHi);
            }
            lowest.add(lowestIn(box, fit, batch.subject.commons, random));
        }
        return lowest;
    }

    /** A plane must hold everywhere along a common variable, so that is held at an end, or anywhere. */
    private static double[] lowestIn(Bounds[] box, Residuals fit, int commons, Random random) {
        DoubleUnaryOperator place =
                any -> List.of(0.0, 1.0, 0.5, random.nextDouble()).get(random.nextInt(4));
        if (commons > 0) {
            double held = box[0].clamp(box[0].outerLo + place.applyAsDouble(0) * (box[0].outerHi - box[0].outerLo));
            box[0] = Bounds.of(held, held);
        }
        Marquardt local = Marquardt.of(
                box, List.of(fit), List.of(IntStream.range(0, box.length).toArray()), () -> false);
        double[] best = null;
        double least = INF;
        for (int start = 0; start < 3; start++) {
            double[] x = new double[box.length];
            Arrays.setAll(
                    x,
                    k -> box[k].clamp(
                            box[k].isBounded()
                                    ? box[k].outerLo + place.applyAsDouble(0) * (box[k].outerHi - box[k].outerLo)
                                    : 0));
            local.descend(x, 25, INF);
            best = best == null || local.value() < least ? x : best;
            least = Math.min(least, local.value());
        }
        return best;
    }

    private static double lowQuartile(List<BigDecimal> values) {
        double[] sorted = values.stream()
                .mapToDouble(value -> value == null ? INF : value.doubleValue())
                .sorted()
                .toArray();
        return sorted[sorted.length / 4];
    }

    /** Each point that is within the cutoff is still in its box, and above its bounds. Returns how many are close. */
    private static int check(Batch batch, List<double[]> points, List<BigDecimal> values) {
        int tight = 0;
        for (int number = 0; number < LANES; number++) {
            BigDecimal value = values.get(number);
            if (value == null || value.doubleValue() * (1 + 1e-15) > batch.goal.cutoff()) {
                continue;
            }
            double[] x = points.get(number);
            String place = Arrays.toString(x) + " with " + value.doubleValue();
            int lane = Arrays.binarySearch(batch.ceiling, 0, batch.size, number);
            assertTrue(lane >= 0, "discarded " + place);
            for (int k = 0; k < x.length; k++) {
                assertTrue(batch.box[k].lo[lane] <= x[k] && x[k] <= batch.box[k].hi[lane], "cut off " + place);
            }
            BigDecimal run = new BigDecimal(x[0]).subtract(new BigDecimal(batch.box[0].lo[lane]));
            BigDecimal rise =
                    batch.subject.commons == 0 ? BigDecimal.ZERO : new BigDecimal(batch.slope[0][lane]).multiply(run);
            assertTrue(Exact.contains(batch.lower[lane], INF, value), "the constant at " + place);
            assertTrue(Exact.contains(batch.base[lane], INF, value.subtract(rise)), "the plane at " + place);
            tight += batch.lower[lane] > (1 - 1e-4) * value.doubleValue() ? 1 : 0;
        }
        return tight;
    }
}
