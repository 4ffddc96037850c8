package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each rule by itself, with the cutoff at the very minimum. It must keep every box that holds the minimizer, wherever
 * in the box that lies, and give only true bounds; and to be worth testing it must discard or narrow some other box.
 */
class RulesTest {
    /** The first variable is the common one where there is one. All numbers here are exact in doubles. */
    private record Sample(String model, double minimum, double... minimizer) {}

    private static final String SQUARE = "variables x in [-2,2]; y in [-2,2]; minimize ";

    private static final List<Sample> SAMPLES = List.of(
            new Sample(SQUARE + "(x-0.5)^2 + 10*(y-x^2)^2 + 1", 1, 0.5, 0.25),
            new Sample(SQUARE + "(x*y-0.5)^2 + (x*y+0.5)^2 + (x+y-1)^2 + (x-1)^2 + (y+0*x)^2", 0.5, 1, 0),
            new Sample(SQUARE + "(x-y)^2 - 2*cos(3*x) - cos(5*y)", -3, 0, 0),
            new Sample(SQUARE + "abs(x-0.25) + abs(y+0.5) + (x+2*y+0.75)^2", 0, 0.25, -0.5),
            new Sample(SQUARE + "max(x+y, 1-x-y) + (x-y)^2", 0.5, 0.25, 0.25),
            new Sample(SQUARE + "sqrt(y-0.5) + y + (x-y)^2", 0.5, 0.5, 0.5),
            new Sample(SQUARE + "y + 0*sqrt(y) + (x-y)^2", 0, 0, 0),
            new Sample(SQUARE + "-ceil(-y)*0 - floor(y) + 4*(y-0.875)^2 + (x-y)^2", -0.9375, 1, 1),
            new Sample(SQUARE + "-(y+0.5)^2 + (x-y/2)^2", -6.25, 1, 2),
            new Sample(SQUARE + "x*y + x^2/8 - y/4", -4, -2, 2),
            new Sample(SQUARE + "sqrt(abs(x-2*y+0.5)) + (x-0.5)^2 - min(y-x, x*x-y*y)/64", 0, 0.5, 0.5),
            new Sample(SQUARE + "(x-0.5)^2 + (y-0.5)^2*(sin(y)/y)^2", 0, 0.5, 0.5),
            new Sample(SQUARE + "(y-1)^4 + (x-y+1)^4", 0, 0, 1));

    static Stream<Arguments> rules() {
        Centres centres = new Centres();
        Rule plane = new MeanValue(centres, false);
        return Stream.of(
                Arguments.of(Count.OWN_BOUND, List.of(new NaturalBound(false))),
                Arguments.of(Count.UNDEFINED, List.of(new NaturalBound(false))),
                Arguments.of(Count.CONTRACTION, List.of(new Contraction(), new NaturalBound(false))),
                Arguments.of(Count.MONOTONE, List.of(new NaturalBound(false), new Monotonicity())),
                Arguments.of(Count.MEAN_VALUE, List.of(new NaturalBound(false), new MeanValue(centres, true))),
                Arguments.of(Count.RELAXATION, List.of(new NaturalBound(false), plane, new LinearRelaxation(false))),
                Arguments.of(Count.KINK, List.of(new NaturalBound(false), plane, new LinearRelaxation(true))),
                Arguments.of(Count.LIMIT, List.of(new NaturalBound(false), new AtLimits())),
                Arguments.of(Count.SQUARES, List.of(new NaturalBound(false), plane, new SquaresBound(centres))),
                Arguments.of(
                        Count.SECOND_ORDER,
                        List.of(new NaturalBound(false), plane, new SecondOrder(centres, List.of(new TaylorBound())))),
                Arguments.of(
                        Count.NEWTON,
                        List.of(new NaturalBound(false), plane, new SecondOrder(centres, List.of(new Newton())))),
                Arguments.of(
                        Count.SUBFUNCTION_BOUND,
                        List.of(new SubfunctionBound(centres), new NaturalBound(false), new SubfunctionBound(null))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rules")
    void isNeverTooEager(Count rule, List<Rule> rules) {
        Random random = new Random(rule.ordinal());
        Tally tally = new Tally();
        for (Sample sample : SAMPLES) {
            Problem problem = Cases.problem(sample.model);
            Kernel kernel = new Kernels(true)
                    .compile(Forest.whole(problem).trees().get(0).objective(), new int[] {0, 1});
            for (int trial = 0; trial < 12; trial++) {
                Subject subject =
                        new Subject(kernel, new Bounds[] {problem.bounds(0), problem.bounds(1)}, trial % 2, null);
                for (Payoff payoff : List.of(
                        subject.contraction,
                        subject.relaxation,
                        subject.kinks,
                        subject.limits,
                        subject.squares,
                        subject.secondOrder)) {
                    payoff.record(100, 100);
                }
                subject.review();
                Batch batch = new Batch(subject, 2, 1, tally);
                batch.aim(
                        subject,
                        new Goal(trial % 4 < 2 ? sample.minimum : INF, INF, trial % 3 == 0 ? sample.minimizer : null),
                        false);
                int holding = fill(batch, sample, random);
                rules.forEach(step -> step.apply(batch));
                batch.compact();
                assertEquals(
                        holding,
                        IntStream.range(0, batch.size)
                                .filter(lane -> holds(batch, lane, sample))
                                .count(),
                        sample.model);
                IntStream.range(0, batch.size).forEach(lane -> checkBounds(batch, lane, problem, random));
            }
        }
        assertTrue(tally.get(rule) > 0, "the rule never discarded a box");
    }

    /** Half the boxes hold the minimizer, often on a face or at a corner. Equal common intervals share a cell. */
    private static int fill(Batch batch, Sample sample, Random random) {
        batch.start(64);
        Map<List<Double>, Integer> cells = new HashMap<>();
        for (int lane = 0; lane < batch.size; lane++) {
            batch.lower[lane] = -INF;
            for (int j = 0; j < 2; j++) {
                double width = Formulas.pick(random, List.of(1.0, 0.25, 0x1p-4, 0x1p-12));
                double away = lane % 2 == 0 || (j == 0 && lane % 4 == 1) ? 0 : width * random.nextInt(-9, 10);
                double lo =
                        Math.min(Math.max(sample.minimizer[j] + away - width * random.nextInt(3) / 2, -2), 2 - width);
                batch.box[j].set(lane, lo, lo + width);
            }
            batch.cell[0][lane] =
                    cells.computeIfAbsent(List.of(batch.box[0].lo[lane], batch.box[0].hi[lane]), key -> cells.size());
        }
        return (int) IntStream.range(0, batch.size)
                .filter(lane -> holds(batch, lane, sample))
                .count();
    }

    private static boolean holds(Batch batch, int lane, Sample sample) {
        return IntStream.range(0, 2)
                .allMatch(j ->
                        batch.box[j].lo[lane] <= sample.minimizer[j] && sample.minimizer[j] <= batch.box[j].hi[lane]);
    }

    private static void checkBounds(Batch batch, int lane, Problem problem, Random random) {
        double[] x = new double[2];
        Arrays.setAll(
                x,
                j -> List.of(
                                batch.box[j].lo[lane],
                                batch.box[j].hi[lane],
                                (batch.box[j].lo[lane] + batch.box[j].hi[lane]) / 2)
                        .get(random.nextInt(3)));
        BigDecimal value = new Exact(40).value(problem, Exact.point(x));
        if (value != null) {
            BigDecimal run = new BigDecimal(x[0]).subtract(new BigDecimal(batch.box[0].lo[lane]));
            BigDecimal rise =
                    batch.subject.commons == 0 ? BigDecimal.ZERO : new BigDecimal(batch.slope[0][lane]).multiply(run);
            BigDecimal slack = new BigDecimal("1e-35");
            assertTrue(
                    Exact.contains(batch.lower[lane], INF, value.add(slack)), "the constant at " + Arrays.toString(x));
            assertTrue(
                    Exact.contains(batch.base[lane], INF, value.subtract(rise).add(slack)),
                    "the plane at " + Arrays.toString(x));
            if (batch.hingeBase[lane] > -INF) {
                BigDecimal other = new BigDecimal(batch.hingeSlope[0][lane]).multiply(run);
                assertTrue(
                        Exact.contains(
                                batch.hingeBase[lane],
                                INF,
                                value.subtract(other).add(slack)),
                        "the hinge at " + Arrays.toString(x));
            }
        }
    }
}
