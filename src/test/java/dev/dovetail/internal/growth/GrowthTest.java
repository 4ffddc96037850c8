package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random formulas on boxes that have no end or hold a pole, against their values in many digits. */
class GrowthTest {
    private static final int TRIALS = 8 * Budget.TRIALS;
    private static final List<String> TEMPLATES = List.of(
            "(A+B)",
            "(A-B)",
            "(A-B)",
            "(A*B)",
            "(A*B)",
            "(A/B)",
            "(A/B)",
            "(A)^2",
            "(A)^3",
            "(A)^-2",
            "(-A)",
            "(0.3*A)",
            "sqrt(A)",
            "(A)^1.5",
            "(A)^(1/3)",
            "pow(abs(A),x0+B)",
            "exp(A)",
            "exp(-(A))",
            "ln(A)",
            "(A*ln(A))",
            "log1p(A)",
            "expm1(A)",
            "cosh(A)",
            "sinh(A)",
            "log10(A)",
            "lgamma(A)",
            "abs(A)",
            "max(A,B)",
            "min(A,B)",
            "hypot(A,B)",
            "sin(A)",
            "(1-cos(A))",
            "atan(A)",
            "floor(A)",
            "ifelse(A<B,A,x1*B)",
            "((exp(A)-1)/(A))",
            "(sin(A)/(A))");
    private static final double[][] SIDES = {
        {2, INF},
        {16, INF},
        {-INF, -3},
        {5, 1e9},
        {0, 0.5},
        {-0.25, 0.125},
        {0, 1e-3},
        {0.75, 1.25},
        {1, 1.5},
        {1.5, 1.75},
        {-7, -2.5}
    };

    @Test
    void theBoundIsBelowEveryValue() {
        Random random = new Random(Integer.getInteger("dovetail.seed", 0));
        int bounded = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String formula = Formulas.random(random, TEMPLATES, List.of("x0", "x1"), 1 + random.nextInt(3));
            Problem problem = Cases.problem("variables x0; x1; minimize " + formula);
            for (Tree tree : Forest.whole(problem).trees()) {
                Lanes[] box = Lanes.atLeast(new Lanes[0], 2, 1);
                for (Lanes side : box) {
                    double[] ends = SIDES[random.nextInt(SIDES.length)];
                    side.set(0, ends[0], ends[1]);
                }
                double least = new Limits(tree.objective(), new int[] {0, 1}).least(box, 0);
                for (int k = 0; k < 6 && least > -INF; k++) {
                    bounded += check(problem, formula, least, point(random, box[0]), point(random, box[1])) ? 1 : 0;
                }
            }
        }
        assertTrue(bounded > TRIALS, bounded + " values");
    }

    /** An end, a pole, or a point at any distance from one. */
    private static double point(Random random, Lanes side) {
        double from = Formulas.pick(random, List.of(Math.max(side.lo[0], -1e3), Math.min(side.hi[0], 40), 0.0, 1.0));
        double step =
                random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-6, 3)) * (random.nextBoolean() ? 1 : -1);
        return Math.min(Math.max(from + step, side.lo[0]), side.hi[0]);
    }

    private static boolean check(Problem problem, String formula, double least, double... x) {
        try {
            BigDecimal value = new Exact(60).value(problem, Exact.point(x));
            BigDecimal slack = new BigDecimal("1e-25");
            assertTrue(
                    value == null
                            || (least < INF
                                    && Exact.contains(
                                            least,
                                            INF,
                                            value.add(value.abs()
                                                    .add(BigDecimal.ONE)
                                                    .multiply(slack)))),
                    formula + " is below " + least + " at " + Arrays.toString(x));
            return value != null;
        } catch (Exact.OutOfReach e) {
            return false;
        }
    }

    @Test
    void anOrderStaysWithinItsRange() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            long[] powers = random.longs(3, -3, 4).toArray();
            Order order = Order.one(1);
            for (int kind = 0; kind < 3; kind++) {
                order = order.with(0, kind, powers[kind] * Order.UNIT / 2);
            }
            double start = 2 + 5 * random.nextInt(3);
            Span range = order.range(new double[] {start});
            double g = start * Math.pow(1.3, random.nextInt(12));
            double value = Math.exp((powers[0] * g + powers[1] * Math.log(g) + powers[2] * Math.log(Math.log(g))) / 2);
            assertTrue(range.lo() <= value && value <= range.hi(), Arrays.toString(powers) + " at " + g);
        }
    }
}
