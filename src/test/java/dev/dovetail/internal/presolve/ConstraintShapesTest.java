package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Formulas;
import dev.dovetail.testing.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** What {@link Bends} and {@link Confinement} conclude from a constraint's formula, against its points. */
class ConstraintShapesTest {
    private static final List<String> PARTS = List.of(
            "x^2",
            "y^2",
            "x^2",
            "y^2",
            "x*y",
            "(x-y)^2",
            "(x+1)*(y-x)",
            "x",
            "exp(x)",
            "abs(y)",
            "x^4",
            "x^3",
            "pi*x*y",
            "sqrt(x+1)",
            "ln(y+1)",
            "1/x",
            "min(x,y)",
            "(x^2-1)^2",
            "x^2*y",
            "0*sqrt(x^2-1)");

    private static final List<String> MONOMIALS =
            List.of("x^2", "y^2", "x*y", "x", "y", "x^4", "y^4", "x^2*y", "x^3", "(x-y)^2", "(y-x^2)^2", "x*sin(y)");

    private final Random random = new Random(Integer.getInteger("dovetail.seed", 0));

    private String sum(List<String> parts, int count) {
        StringJoiner sum = new StringJoiner(" + ");
        String sign = random.nextInt(3) == 0 ? "-" : "";
        for (int k = 0; k < count; k++) {
            sum.add(Formulas.pick(random, List.of("1", "1", "2", "0.5", "3", "(-1)", "0.01")) + "*"
                    + Formulas.pick(random, parts));
        }
        return sign + "(" + sum + ")";
    }

    private static int[] bends(Problem problem) {
        Subfunction part = Forest.whole(problem).trees().get(0).subfunctions().get(0);
        return part.requirements() == null ? new int[1] : Bends.of(part.term(), part.requirements());
    }

    private static Problem square(String objective, String constraints) {
        return Cases.problem(
                "variables x in [-2,2]; y in [-2,2]; minimize " + objective + "; constraints " + constraints + "; end");
    }

    @Test
    void crossTermsAreSeenThrough() {
        assertArrayEquals(
                new int[] {1, 1, 0, -1, 0, 0},
                bends(square(
                        "x^2 + x*y + y^2",
                        "x^2 + 2*x*y + y^2 <= 1; x^2 + 2.001*x*y + y^2 <= 1; x*y - x^2 - y^2 + 1 = 0;"
                                + " x*y - x^2 - y^2 + 1 <= 0; x + y <= 1")));
    }

    @Test
    void aFunctionBendsAsItIsSaidTo() {
        int bent = 0;
        for (int trial = 0; trial < 3 * Budget.TRIALS; trial++) {
            String formula = sum(PARTS, 2 + random.nextInt(3));
            Problem problem = square("x + y", formula + " = 0");
            int[] bends = bends(problem);
            int sign = bends.length > 1 ? bends[1] : 0;
            Node body = problem.restrictions().constraints().get(0).body();
            bent += Math.abs(sign);
            for (int pair = 0; sign != 0 && pair < 30; pair++) {
                double[] p = random.ints(2, -16, 17).mapToDouble(k -> k / 8.0).toArray();
                double[] q = random.ints(2, -16, 17).mapToDouble(k -> k / 8.0).toArray();
                Enclosure atP = Points.value(problem, body, p);
                Enclosure atQ = Points.value(problem, body, q);
                if (atP != null && atQ != null) {
                    Enclosure between =
                            Points.value(problem, body, new double[] {(p[0] + q[0]) / 2, (p[1] + q[1]) / 2});
                    assertNotNull(between, formula);
                    assertTrue(sign * (atP.lo + atQ.lo - 2 * between.lo) > -1e-9, formula);
                }
            }
        }
        assertTrue(bent > Budget.TRIALS / 3, bent + " were convex or concave");
    }

    /** Each constraint is made to hold at a far point, often only just. */
    @Test
    void noFeasiblePointLiesBeyondTheRadii() {
        int confined = 0;
        for (int trial = 0; trial < 3 * Budget.TRIALS; trial++) {
            double[] x = random.ints(2, -8, 9)
                    .mapToDouble(k -> Math.scalb((double) k, random.nextInt(-2, 7)))
                    .toArray();
            String formula = sum(MONOMIALS, 2 + random.nextInt(4));
            Problem free = Cases.problem("variables x; y; minimize " + formula + ";");
            double value = Points.value(free, free.objective(), x).hi;
            boolean isEquation = random.nextBoolean();
            double tolerance = isEquation && random.nextBoolean() ? Math.abs(value) + 2 : 0.01;
            double slack = 1e-3 + random.nextInt(2) * Math.abs(value);
            String side = !isEquation ? " <= " + (value + slack) : tolerance > 1 ? " = 0" : " = " + value;
            Problem read = Cases.problem("variables x; y; minimize x + y; constraints " + formula + side + "; end");
            Problem problem =
                    read.subjectTo(new Restrictions(read.restrictions().constraints(), List.of(), tolerance, false));
            if (Points.cost(problem, x) < INF) {
                Map<Integer, Double> radii =
                        Confinement.radii(Forest.whole(problem).trees().get(0), INF);
                radii.forEach((v, radius) ->
                        assertTrue(Math.abs(x[v]) <= radius, formula + side + " at " + Arrays.toString(x)));
                confined += radii.isEmpty() ? 0 : 1;
            }
        }
        assertTrue(confined > Budget.TRIALS / 3, confined + " were confined");
    }
}
