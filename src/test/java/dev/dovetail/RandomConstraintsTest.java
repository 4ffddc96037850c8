package dev.dovetail;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import dev.dovetail.testing.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random constraints with poles, jumps, edges and endless ranges, against a grid on which those lie. */
class RandomConstraintsTest {
    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);
    private static final int BOXES = 150;

    private static final List<String> WHOLE = List.of(
            "(A+B)",
            "(A-B)",
            "(A*B)",
            "(A)^2",
            "(-3*A)",
            "abs(A)",
            "min(A,B)",
            "max(A,B)",
            "floor(A/2)",
            "chi(A,B,x0)");

    private static final List<List<String>> TEMPLATES = List.of(
            WHOLE,
            Formulas.ALGEBRAIC,
            Formulas.CHOICES,
            Formulas.TAME,
            Stream.concat(WHOLE.stream(), Formulas.TRANSCENDENTAL.stream()).toList(),
            Formulas.SPECIAL);

    private static final List<String> BOUNDED = List.of("[-2,2]", "[0,3]", "[-1.3,1]", "[-3,pi]", "[-1,0]");
    private static final List<String> ENDLESS = List.of("[-2,2]", "[0,+oo]", "[-oo,1]", "[-oo,+oo]", "[-1e9,1e9]");

    private static String model(Random random, List<String> templates, List<String> ranges, int integers, int size) {
        List<String> names = IntStream.range(0, size).mapToObj(v -> "x" + v).toList();
        StringJoiner text = new StringJoiner("; ", "variables ", "; end");
        names.forEach(name -> text.add(name + " in " + Formulas.pick(random, ranges)));
        text.add("minimize " + Formulas.random(random, templates, names, 1 + random.nextInt(3))
                + Formulas.pick(random, List.of("+x0", "-x1", "+x0^2+x1^2", "-x0*x1", "+x0-x1")));
        for (int k = 0, count = 1 + random.nextInt(3); k < count; k++) {
            text.add((k == 0 ? "constraints " : "")
                    + Formulas.random(random, templates, names, random.nextInt(3))
                    + Formulas.pick(random, List.of(" <= ", " >= ", " <= ", " >= ", " = "))
                    + Formulas.pick(random, List.of("0", "1", "0.5", "x0", "x1", "1-x1")));
        }
        names.subList(0, integers).forEach(name -> text.add("integer(" + name + ")"));
        return text.toString();
    }

    /** The feasible points among the integers, and for other variables the halves, up to 3 in size. */
    private static List<double[]> grid(Problem problem) {
        List<double[]> points = List.of(new double[0]);
        for (int v = 0; v < problem.variables().size(); v++) {
            Bounds bounds = problem.bounds(v);
            List<double[]> longer = new ArrayList<>();
            for (int k = -6; k <= 6; k += problem.restrictions().integers().contains(v) ? 2 : 1) {
                for (double[] start : bounds.clamp(k / 2.0) == k / 2.0 ? points : List.<double[]>of()) {
                    longer.add(Arrays.copyOf(start, v + 1));
                    longer.get(longer.size() - 1)[v] = k / 2.0;
                }
            }
            points = longer;
        }
        return points.stream().filter(x -> Points.cost(problem, x) < INF).toList();
    }

    private static double least(Problem problem, List<double[]> points) {
        return points.stream().mapToDouble(x -> Points.cost(problem, x)).min().orElse(INF);
    }

    @Test
    void noBoundPassesAFeasiblePoint() {
        int feasible = 0;
        List<String> failures = new ArrayList<>();
        for (int seed = FIRST_SEED; seed < FIRST_SEED + Budget.TRIALS / 2; seed++) {
            Random random = new Random(new Random(seed).nextLong());
            List<String> templates = TEMPLATES.get(seed % TEMPLATES.size());
            String text = model(random, templates, seed % 5 < 2 ? ENDLESS : BOUNDED, random.nextInt(4) / 2, 2);
            try {
                Model model = Model.parse(text);
                boolean rigor = random.nextInt(4) == 0;
                Options options = Options.defaults().withThreads(1).withRigor(rigor);
                Result result = Budget.solveWithout(random.nextBoolean() ? "local-search" : "", model, options, BOXES);
                double least = least(options.problem(model), grid(options.problem(model)));
                assertTrue(result.lower() <= least, result + " excludes " + least);
                feasible += least < INF ? 1 : 0;
                if (!rigor) {
                    assertPointHolds(result);
                }
            } catch (AssertionError | RuntimeException e) {
                failures.add("seed " + seed + ": " + e + " in " + text);
            }
        }
        assertEquals("", String.join("\n", failures));
        assertTrue(feasible > Budget.TRIALS / 8, feasible + " were feasible");
    }

    private static void assertPointHolds(Result result) {
        Problem problem = result.model().problem;
        double[] point = result.point().orElse(null);
        if (point != null && Points.cost(problem, point) > result.upper()) {
            try {
                PlantedConstraintsTest.assertFeasible(result, 1e-8);
                CasesTest.assertTrueAnswer(result, null);
            } catch (Exact.OutOfReach e) {
                assertTrue(result.lower() <= Points.cost(problem, point));
            }
        }
    }

    /** All values are exact in doubles, so the grid gives the minimum, every minimizer, and whether there is none. */
    @Test
    void integerModelsAgreeWithCountingThemOut() {
        int solved = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + Budget.TRIALS / 3; seed++) {
            String text = model(new Random(new Random(seed).nextLong()), WHOLE, BOUNDED, 3, 3)
                    .replaceAll("0\\.[17]\\b", "0.75");
            Model model = Model.parse(text);
            List<double[]> feasible = grid(model.problem);
            double least = least(model.problem, feasible);
            Result result = Solver.solve(model, Budget.PATIENT.withThreads(1).withBoxWidth(0.5));
            assertTrue(result.lower() <= least && least <= result.upper(), result + " in " + text);
            assertEquals(feasible.isEmpty(), result.status() == Status.INFEASIBLE, text);
            for (double[] x : feasible) {
                assertTrue(
                        Points.cost(model.problem, x) > least
                                || result.enclosures().orElseThrow().regions().stream()
                                        .anyMatch(region -> Cases.covers(region.box(), x, 0)),
                        "lost " + Arrays.toString(x) + " in " + text);
            }
            solved += result.status() == Status.OPTIMAL ? 1 : 0;
        }
        assertTrue(solved > Budget.TRIALS / 10, solved + " were solved");
    }
}
