package dev.dovetail.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Curvature;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.upper.Objective;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What is taken for convex is convex, and a bowl holds the minimizer. */
class ConvexityTest {
    private static final List<String> TEMPLATES = List.of(
            "(A+B)",
            "(A+B)",
            "(A-B)",
            "(2*A)",
            "(A*B)",
            "(A)^2",
            "exp(A)",
            "cosh(A)",
            "ln(A)",
            "ln(exp(A)+B)",
            "ln(cosh(A)*exp(B)+1)",
            "sqrt(A)",
            "sqrt((A)^2+(B)^2+1)",
            "sqrt((A)^2-(B)^2+9)",
            "((A)^2/(B))",
            "(1/(A))",
            "(A*ln(A))",
            "pow(0.5,x0+A)",
            "abs(A)",
            "max(A,B)",
            "(A)^1.5",
            "(x0^2+3*x0*x1+2*x1^2+A)",
            "(x0^2+x0*x1+x1^2+A)");

    @Test
    void whatIsTakenForConvexIsBelowItsChords() {
        Random random = new Random(Integer.getInteger("dovetail.seed", 0));
        int chords = 0;
        for (int trial = 0; trial < 5 * Budget.TRIALS; trial++) {
            String formula = Formulas.random(random, TEMPLATES, List.of("x0", "x1"), 1 + random.nextInt(3));
            int lo = -2 * random.nextInt(2);
            Problem problem = Cases.problem("variables x0 in [-2,2]; x1 in [" + lo + ",2]; minimize " + formula);
            for (Tree tree : Forest.whole(problem).trees()) {
                Curvature curvature = Curvature.under(tree.objective());
                for (int k = 0;
                        k < 4
                                && (curvature.isConvex(tree.objective(), 1)
                                        || Quadratic.isConvexWithRest(tree, curvature));
                        k++) {
                    double[] a = {random.nextInt(-16, 17) / 8.0, random.nextInt(8 * lo, 17) / 8.0};
                    double[] b = {random.nextInt(-16, 17) / 8.0, random.nextInt(8 * lo, 17) / 8.0};
                    chords += isBelowChord(problem, formula, a, b) ? 1 : 0;
                }
            }
        }
        assertTrue(chords > 300, chords + " chords");
    }

    private static boolean isBelowChord(Problem problem, String formula, double[] a, double[] b) {
        try {
            Exact exact = new Exact(40);
            BigDecimal left = exact.value(problem, Exact.point(a));
            BigDecimal right = exact.value(problem, Exact.point(b));
            BigDecimal middle = exact.value(problem, Exact.point((a[0] + b[0]) / 2, (a[1] + b[1]) / 2));
            assertTrue(
                    left == null
                            || right == null
                            || (middle != null
                                    && middle.add(middle)
                                                    .subtract(left)
                                                    .subtract(right)
                                                    .doubleValue()
                                            <= 1e-25 * (1 + middle.abs().doubleValue())),
                    formula);
            return left != null && right != null;
        } catch (Exact.OutOfReach e) {
            return false;
        }
    }

    /**
     * The minimum is 3, at (1, 1, 0), in a long flat valley and against a bound. The points come ever nearer along the
     * valley.
     */
    @Test
    void aBowlHoldsTheMinimizerFromAnyPoint() {
        Problem problem = Cases.problem(
                "variables x; y; z in [0,oo]; minimize cosh(x-y) + (cosh(y-1)-1)/1000 + 1 + exp(z+(y-1)/9) - (y-1)/9");
        Tree tree = Forest.of(problem).trees().get(0);
        Kernels kernels = new Kernels(true);
        Objective objective = new Objective(
                new Bounds[] {problem.bounds(0), problem.bounds(1), problem.bounds(2)},
                tree.subfunctions(),
                tree.subfunctions().stream()
                        .map(part -> kernels.compile(part.term(), tree.modelVariables(part)))
                        .toList());
        int found = 0;
        for (double away = 1; away > 1e-12; away /= 1.5) {
            Bowl bowl = Bowl.around(new double[] {1 + away, 1 + away, 0}, objective, new Evaluator());
            if (bowl != null) {
                assertTrue(
                        bowl.lower() <= 3 && bowl.lo()[0] <= 1 && bowl.lo()[1] <= 1 && bowl.lo()[2] == 0,
                        "from " + away);
                found++;
            }
        }
        assertTrue(found > 40, found + " bowls");
    }
}
