package dev.dovetail.internal.structure;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moving constraints into the bounds neither gains nor loses a point, even one that is no double. */
class TighteningTest {
    private static final List<String> ENDS =
            List.of("-2.5", "-1", "-1e-30", "0", "0.1", "0.1+1e-30", "1-1e-30", "1", "1+1e-30", "sqrt(2)", "2", "pi");

    private static final List<String> FORMS = List.of(
            "x <= E",
            "x >= E",
            "-4*x <= -4*(E)",
            "0.1*x + 1 <= 0.1*(E) + 1",
            "2*x - x >= E",
            "x + 0*sqrt(x) <= E",
            "x - x <= E",
            "x + y <= E",
            "abs(x) >= E",
            "x = E");

    private final Exact exact = new Exact(60);

    @Test
    void theFeasiblePointsStayTheSame() {
        Random random = new Random(Integer.getInteger("dovetail.seed", 0));
        List<BigDecimal> values = ENDS.stream()
                .map(end -> Cases.problem("variables x; minimize " + end + ";"))
                .map(problem -> exact.value(problem, Exact.point(0)))
                .toList();
        int absorbed = 0;
        for (int trial = 0; trial < 3 * Budget.TRIALS; trial++) {
            String text = model(random);
            Problem problem = Cases.problem(text);
            Problem tightened = Tightening.of(problem, () -> {});
            absorbed += tightened.bounds(0).isSameAs(problem.bounds(0)) ? 0 : 1;
            for (BigDecimal end : values) {
                for (String step : List.of("0", "1e-40", "-1e-40", "1")) {
                    BigDecimal[] x = {end.add(new BigDecimal(step)), BigDecimal.ONE};
                    assertEquals(isFeasible(problem, x, false), isFeasible(tightened, x, true), x[0] + " in " + text);
                }
            }
        }
        assertTrue(absorbed > Budget.TRIALS / 2, absorbed + " ranges were narrowed");
    }

    /** The range and the constraint differ by less than doubles can tell. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0,sqrt(2)]             | x <= 1.41421356237309504 | sqrt(2)
            [pi,4]                  | x >= 3.14159265358979324 | pi
            [1+pi*1e-30,1+pi*1e-30] | integer(x)               | 1+pi*1e-30
            """)
    void anEndThatJustFailsStaysOut(String range, String constraint, String end) {
        Problem problem = Cases.problem(
                "variables x in " + range + "; y in [0,1]; minimize x + y; constraints " + constraint + "; end");
        BigDecimal at = exact.value(Cases.problem("variables x; minimize " + end + ";"), Exact.point(0));
        assertFalse(isFeasible(Tightening.of(problem, () -> {}), new BigDecimal[] {at, BigDecimal.ONE}, true));
    }

    private static String model(Random random) {
        int from = random.nextInt(ENDS.size());
        int to = random.nextInt(from, ENDS.size());
        String lo = random.nextInt(4) == 0 ? "-oo" : ENDS.get(from);
        String hi = random.nextInt(4) == 0 ? "+oo" : ENDS.get(to);
        StringJoiner constraints = new StringJoiner("; ");
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            constraints.add(Formulas.pick(random, FORMS).replace("E", Formulas.pick(random, ENDS)));
        }
        return "variables x in [" + lo + "," + hi + "]; y in [0,1]; minimize x + y; constraints " + constraints
                + (random.nextInt(3) == 0 ? "; integer(x)" : "") + "; end";
    }

    private boolean isFeasible(Problem problem, BigDecimal[] x, boolean isSearched) {
        Bounds bounds = problem.bounds(0);
        boolean holds = isInRange(problem, 0, x) && isInRange(problem, 1, x);
        // The search takes a fixed variable for a constant, so only a constraint can then keep it whole.
        if (problem.restrictions().integers().contains(0) && !(isSearched && bounds.isFixed())) {
            holds &= x[0].stripTrailingZeros().scale() <= 0;
        }
        for (Constraint constraint : problem.restrictions().constraints()) {
            BigDecimal body = holds ? value(problem, constraint.body(), x) : null;
            holds = body != null
                    && (constraint.isEquation()
                            ? Exact.contains(-1e-8, 1e-8, body)
                            : Exact.contains(-INF, 1e-50, body));
        }
        return holds;
    }

    private boolean isInRange(Problem problem, int v, BigDecimal[] x) {
        Bounds bounds = problem.bounds(v);
        return (bounds.lower == null || value(problem, bounds.lower, x).compareTo(x[v]) <= 0)
                && (bounds.upper == null || value(problem, bounds.upper, x).compareTo(x[v]) >= 0);
    }

    private BigDecimal value(Problem problem, Node formula, BigDecimal[] x) {
        return exact.value(new Problem(problem.variables(), formula, false), x);
    }
}
