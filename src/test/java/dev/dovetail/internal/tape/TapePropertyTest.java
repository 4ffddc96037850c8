package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random formulas, through the reader, the rewrites and the tapes, against the formula as written in many digits. */
class TapePropertyTest {
    private static final int LANES = 8;

    private final Evaluator evaluator = new Evaluator();
    private int values;
    private int slopes;
    private int planes;
    private final Random turns = new Random(0);

    @Test
    void moderateBoxes() {
        List<String> templates = Stream.concat(Formulas.ALGEBRAIC.stream(), Formulas.TRANSCENDENTAL.stream())
                .toList();
        run(Integer.getInteger("dovetail.seed", 1), 3 * Budget.TRIALS, templates, 90, List.of(1.0, 1.0, 0.25, 4.0));
    }

    @Test
    void specialFunctions() {
        run(
                Integer.getInteger("dovetail.seed", 3),
                Budget.TRIALS / 3,
                Formulas.SPECIAL,
                90,
                List.of(1.0, 1.0, 0.25, 4.0));
    }

    @Test
    void choices() {
        run(
                Integer.getInteger("dovetail.seed", 4),
                4 * Budget.TRIALS,
                Formulas.CHOICES,
                90,
                List.of(1.0, 1.0, 0.25, 4.0));
    }

    @Test
    void boxesNearZeroOverflowAndInfinity() {
        run(
                Integer.getInteger("dovetail.seed", 2),
                2 * Budget.TRIALS / 3,
                Formulas.ALGEBRAIC,
                1400,
                List.of(1e-320, 1e-155, 1.0, 1e154, 1e307, INF));
    }

    /** The cutoff is the value at a point, so contraction must keep that point, and leave a bounded box around it. */
    @Test
    void sumsOfVariablesConfineThem() {
        Random random = new Random(5);
        for (int trial = 0; trial < 100; trial++) {
            StringJoiner formula = new StringJoiner("+");
            for (int row = 0; row < 4; row++) {
                formula.add("abs(" + (1 + random.nextInt(9)) + "*x0-" + (row + 1) + "." + random.nextInt(1, 99) + "*x1+"
                        + random.nextInt(50) + ")");
            }
            Problem problem = Cases.problem("variables x0; x1; minimize " + formula);
            Kernel kernel = new Kernels(true)
                    .compile(Forest.whole(problem).trees().get(0).objective(), new int[] {0, 1});
            double[] x = {random.nextDouble(-99, 99), random.nextDouble(-99, 99)};
            Lanes[] box = Lanes.atLeast(new Lanes[0], 2, 1);
            Arrays.stream(box).forEach(side -> side.set(0, -INF, INF));
            new Contractor(evaluator)
                    .contract(
                            kernel.extra(Kernel.Extra.KEPT),
                            box,
                            1,
                            Math.nextUp(
                                    new Exact(40).value(problem, Exact.point(x)).doubleValue()));
            for (int j = 0; j < 2; j++) {
                assertTrue(
                        box[j].lo[0] <= x[j] && x[j] <= box[j].hi[0] && box[j].hi[0] - box[j].lo[0] < 1e7,
                        formula.toString());
            }
        }
    }

    private void run(long seed, int formulas, List<String> templates, int digits, List<Double> scales) {
        Random random = new Random(seed);
        for (int trial = 0; trial < formulas; trial++) {
            String formula = Formulas.random(random, templates, List.of("x0", "x1"), 1 + random.nextInt(3));
            Problem problem = Cases.problem("variables x0; x1; minimize " + formula);
            Forest forest = Forest.whole(problem);
            if (!forest.trees().isEmpty()) {
                Kernel kernel = new Kernels(true).compile(forest.trees().get(0).objective(), new int[] {0, 1});
                Lanes[] box = Lanes.atLeast(new Lanes[0], 2, LANES);
                double[] x = {side(random, scales, box[0]), side(random, scales, box[1])};
                try {
                    check(formula + " at " + Arrays.toString(x), problem, kernel, box, x, digits);
                } catch (Exact.OutOfReach e) {
                    continue;
                }
            }
        }
        assertTrue(
                values > formulas / 3 && slopes > formulas / 3 && planes > formulas / 5,
                values + " values, " + slopes + " slopes and " + planes + " planes");
    }

    /** Fills every lane with one interval, often with ends on quarters, where kinks are, and returns a point of it. */
    private static double side(Random random, List<Double> scales, Lanes side) {
        double scale = Formulas.pick(random, scales);
        double lo = Math.min(scale, 1e300)
                * (random.nextBoolean() ? random.nextInt(-4, 5) / 4.0 : random.nextDouble(-1, 1));
        double hi = lo + scale * Formulas.pick(random, List.of(1e-9, 0.01, 0.25, 1.0));
        Arrays.fill(side.lo, lo);
        Arrays.fill(side.hi, hi);
        return Math.min(
                lo + Formulas.pick(random, List.of(0.0, 1.0, random.nextDouble())) * Math.min(hi - lo, 1e305), hi);
    }

    private void check(String what, Problem problem, Kernel kernel, Lanes[] box, double[] x, int digits) {
        BigDecimal value = new Exact(digits).value(problem, Exact.point(x));
        for (int lanes : new int[] {1, LANES}) {
            Lanes[] out = Lanes.atLeast(new Lanes[0], 3, LANES);
            evaluator.firstOrder(kernel, box, lanes, out);
            byte level = evaluator.regularity[0];
            if (value == null) {
                assertFalse(Regularity.isDefined(level), what);
                continue;
            }
            assertTrue(level != Regularity.EMPTY && isNear(out[0], value, digits), what);
            values++;
            checkPlane(what, kernel, box, lanes, x, value, digits);
            for (int j = 0; j < 2; j++) {
                checkSlope(what, problem, x, j, out[j + 1], digits);
            }
            if (level == Regularity.SMOOTH && digits < 100) {
                evaluator.evaluate(kernel.extra(Kernel.Extra.HESSIAN), box, lanes, out);
                checkHessian(what, problem, x, out, digits);
            }
        }
        if (value != null) {
            Contractor contractor = new Contractor(evaluator);
            contractor.contract(kernel.extra(Kernel.Extra.KEPT), box, LANES, Math.nextUp(value.doubleValue()) + 1e-40);
            assertFalse(contractor.isEmpty(0), what);
            assertTrue(
                    IntStream.range(0, 2).allMatch(j -> box[j].lo[0] <= x[j] && x[j] <= box[j].hi[0]),
                    "HC4 lost " + what);
        }
    }

    private void checkPlane(
            String what, Kernel kernel, Lanes[] box, int lanes, double[] x, BigDecimal value, int digits) {
        Tape tape = kernel.extra(Kernel.Extra.KEPT);
        Relaxation relaxation = new Relaxation(new Evaluator());
        relaxation.aim(tape);
        relaxation.relax(tape, box, 0, lanes);
        for (Kink kink : relaxation.kinks(0, 9)) {
            kink.turn(turns.nextDouble(-1.5, 1.5));
        }
        relaxation.repeat(0);
        if (relaxation.atCorner(0) > -INF) {
            BigDecimal rest = value;
            for (int j = 0; j < 2; j++) {
                rest = rest.subtract(new BigDecimal(relaxation.slope(j, 0))
                        .multiply(new BigDecimal(x[j]).subtract(new BigDecimal(box[j].lo[0]))));
            }
            Lanes above = new Lanes(1);
            above.set(0, relaxation.atCorner(0), INF);
            assertTrue(isNear(above, rest, digits), "the plane under " + what);
            planes++;
        }
    }

    /** Allows for the reference's own rounding, and for its finite differences, far below anything in doubles. */
    private static boolean isNear(Lanes enclosure, BigDecimal value, int digits) {
        BigDecimal slack = value.abs().movePointLeft(22).add(BigDecimal.ONE.movePointLeft(digits < 100 ? 22 : 330));
        return Exact.contains(enclosure.lo[0], INF, value.add(slack))
                && Exact.contains(-INF, enclosure.hi[0], value.subtract(slack));
    }

    private static BigDecimal moved(Problem problem, double[] x, int digits, BigDecimal... steps) {
        BigDecimal[] point = Exact.point(x);
        Arrays.setAll(point, j -> point[j].add(steps[j]));
        return new Exact(digits).value(problem, point);
    }

    /** A finite lower end promises that the variable can be lowered, and bounds the slope that way; and so upward. */
    private void checkSlope(String what, Problem problem, double[] x, int j, Lanes slope, int digits) {
        for (int way = -1; way <= 1; way += 2) {
            if (Double.isFinite(way < 0 ? slope.lo[0] : slope.hi[0])) {
                BigDecimal[] step = {BigDecimal.ZERO, BigDecimal.ZERO};
                step[j] = BigDecimal.valueOf(way).movePointLeft(digits < 100 ? 50 : 1000);
                BigDecimal there = moved(problem, x, 2 * digits, step);
                assertNotNull(there, "a step leaves the domain of " + what);
                BigDecimal rise = there.subtract(moved(problem, x, 2 * digits, BigDecimal.ZERO, BigDecimal.ZERO));
                assertTrue(isNear(slope, rise.divide(step[j]), digits), "slope " + j + " of " + what);
                slopes++;
            }
        }
    }

    private static void checkHessian(String what, Problem problem, double[] x, Lanes[] hessian, int digits) {
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j <= i; j++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int corner = 0; corner < 4; corner++) {
                    BigDecimal[] step = {BigDecimal.ZERO, BigDecimal.ZERO};
                    step[i] = step[i].add(BigDecimal.valueOf(corner & 1, 45));
                    step[j] = step[j].add(BigDecimal.valueOf(corner >> 1, 45));
                    BigDecimal value = moved(problem, x, 2 * digits, step);
                    sum = corner == 0 || corner == 3 ? sum.add(value) : sum.subtract(value);
                }
                assertTrue(
                        isNear(hessian[Kernel.hessianOutput(i, j)], sum.movePointRight(90), digits),
                        "Hessian of " + what);
            }
        }
    }
}
