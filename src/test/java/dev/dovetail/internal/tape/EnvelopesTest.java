package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.lp.LinearProgram;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Formulas;
import dev.dovetail.testing.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** With the variables pinned to a point of the box, the rows must still allow the formula's value there. */
class EnvelopesTest {
    private static final List<String> CURVES = List.of(
            "(2/(A))",
            "(-0.3/(A))",
            "(A)^-2",
            "(A)^1.5",
            "(A)^-0.5",
            "(A)^5",
            "0.5^(A)",
            "max(A,0.25)",
            "min(0.5,A)",
            "atan2(A,-1)",
            "atan2(0.5,A)",
            "(A*ln(A))",
            "(A*ln(A/B))");

    private static final List<String> TEMPLATES = Stream.of(
                    CURVES, Formulas.ALGEBRAIC, Formulas.TRANSCENDENTAL, Formulas.SPECIAL, Formulas.CHOICES)
            .flatMap(List::stream)
            .distinct()
            .toList();

    private final Random random = new Random(Integer.getInteger("dovetail.seed", 0));
    private final Evaluator evaluator = new Evaluator();
    private final Contractor contractor = new Contractor(evaluator);
    private final LinearProgram linear = new LinearProgram();
    private final Envelopes envelopes = new Envelopes(evaluator, linear.polytope);
    private int checked;
    private int tight;

    @Test
    void eachOperationStaysWithinItsRows() {
        for (String template : TEMPLATES) {
            check(template.replace("A", "x0").replace("B", "x1"), Budget.TRIALS / 2);
            check(template.replace("A", "(0.1-x0/3+x1)").replace("B", "(pi*x1)"), Budget.TRIALS / 6);
        }
        assertTrue(tight > checked / 3, tight + " of " + checked + " bounds were tight");
    }

    @Test
    void randomFormulasStayWithinTheirRows() {
        for (int trial = 0; trial < 4 * Budget.TRIALS; trial++) {
            List<String> templates = trial % 3 == 0 ? Formulas.CHOICES : TEMPLATES;
            check("x0+" + Formulas.random(random, templates, List.of("x0", "x1"), 2 + trial % 2), 6);
        }
        assertTrue(tight > checked / 5, tight + " of " + checked + " bounds were tight");
    }

    private void check(String formula, int boxes) {
        Problem problem = Cases.problem("variables x0; x1; minimize " + formula + ";");
        Program program =
                new Program(Normalizer.normalize(problem, new Terms(() -> {})), null, new int[] {0, 1}, () -> {});
        for (int trial = 0; trial < boxes; trial++) {
            Lanes[] box = Lanes.atLeast(new Lanes[0], 2, 1);
            double[] x = new double[2];
            for (int j = 0; j < 2; j++) {
                double width = Formulas.pick(random, List.of(8.0, 2.0, 1.0, 1.0, 0.5, 0.01, 1e-9));
                double lo = random.nextInt(4) == 0 ? 0 : Points.within(random, -2, 2) - width * random.nextInt(2);
                x[j] = Points.within(random, lo, lo + width);
                box[j].set(0, random.nextInt(16) == 0 ? -INF : lo, random.nextInt(16) == 0 ? INF : lo + width);
            }
            Enclosure value = Points.value(problem, problem.objective(), x);
            if (value != null) {
                String where = formula + " at " + Arrays.toString(x) + " in " + box[0].lo[0] + ":" + box[0].hi[0] + ", "
                        + box[1].lo[0] + ":" + box[1].hi[0];
                contractor.contract(program, box, 1, random.nextBoolean() ? INF : value.hi + random.nextInt(2));
                assertFalse(contractor.isEmpty(0), where);
                checkRows(program.lifting(), box, x, value, where);
            }
        }
    }

    private void checkRows(Lifting lifting, Lanes[] box, double[] x, Enclosure value, String where) {
        envelopes.write(lifting);
        double[] vertex = new double[lifting.columns];
        for (int j = 0; j < 2; j++) {
            assertTrue(box[j].lo[0] <= x[j] && x[j] <= box[j].hi[0], where);
            linear.polytope.lo[j] = x[j];
            linear.polytope.hi[j] = x[j];
            vertex[j] = Math.min(Math.max(x[j] + random.nextInt(-1, 2) * 0.125, box[j].lo[0]), box[j].hi[0]);
        }
        envelopes.touch(lifting, vertex);
        for (int sign : new int[] {1, -1}) {
            linear.start(linear.polytope.plus(sign, lifting.functions[0]).within(-INF, INF, 0));
            double constant = linear.polytope.lastConstant();
            double least = linear.minimize();
            linear.vertex(vertex);
            envelopes.refine(lifting, vertex);
            least = Math.max(least, linear.minimize());
            double truth = sign > 0 ? value.hi : -value.lo;
            assertTrue(least < INF && addDown(least, constant) <= truth, where);
            checked++;
            tight += least + constant > truth - 1e-9 ? 1 : 0;
        }
    }
}
