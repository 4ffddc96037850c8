package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is accepted as a feasible point, or under rigor as a box that holds one. */
class FeasibilityTest {
    /** The variables are x, y and z, all in [-2, 2]. The objective is their sum. */
    private static Feasibility of(String constraints, boolean isRigorous) {
        Problem read = Cases.problem("variables x in [-2,2]; y in [-2,2]; z in [-2,2]; minimize x + y + z; constraints "
                + constraints + "; end");
        Restrictions given = read.restrictions();
        Restrictions restrictions = new Restrictions(given.constraints(), given.integers(), 1e-8, isRigorous);
        Forest forest = Forest.whole(read.subjectTo(restrictions));
        Tree tree = forest.trees().get(0);
        Subfunction part = tree.subfunctions().get(0);
        return new Feasibility(new Assembly(
                Arrays.stream(tree.variables())
                        .mapToObj(forest.problem()::bounds)
                        .toArray(Bounds[]::new),
                List.of(new Program(part.term(), part.requirements(), tree.modelVariables(part), () -> {})),
                List.of(part.variables()),
                restrictions));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x + y <= 1             | 0.5   | 0.5000000000000001
            x + y <= 0.6           | 0.09  | 0.10000000000000002
            x + y >= 0.8           | 0.31  | 0.3
            x + y = 0.5            | 9e-9  | 1.0000001e-8
            x + y = 0.5            | -9e-9 | -1.0000001e-8
            x + y <= 9             | 2     | 2.0000000000000004
            integer(y)             | 1     | 1.0000000000000002
            sqrt(y - x) <= 9       | 0.5   | 0.49999999999999994
            sqrt(y + x - 0.8) <= 9 | 0.31  | 0.3
            0*ln(y - x) <= 1       | 0.6   | 0.5
            floor(x + y) <= 0      | 0.49  | 0.5
            """)
    void aPointThatJustFailsIsRefused(String constraints, double feasible, double infeasible) {
        Feasibility feasibility = of(constraints, false);
        double value = feasibility.certify(new double[] {0.5, feasible, 1e-20});
        assertTrue(0.5 + feasible <= value && value < 0.5 + feasible + 1e-14, "" + value);
        assertTrue(Exact.contains(-INF, value, sum(Exact.point(0.5, feasible, 1e-20))));
        assertEquals(INF, feasibility.certify(new double[] {0.5, infeasible, 0}));
    }

    /** None of these has an exact solution near the point, though each is missed by very little. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^2 + y^2 + 1e-20 = 0                        | 1e-10     | 0
            x^2 + y^2 + 1e-20 = 0                        | 1e-6      | 1e-7
            x^2 + y^2 = 1; (x - 2)^2 + y^2 = 1 - 1e-14   | 1         | 1e-7
            x + y = 1; 2*x + 2*y = 2 + 1e-18             | 0.5       | 0.5
            abs(x - y) + 1e-18 = 0                       | 1e-12     | 0
            x - y + ifelse(x > y, 1e-9, -1e-9) = 0       | 1e-12     | 0
            x + 1e-9*floor(x + y - y) + 5e-10 = 0        | 1e-12     | 0
            x + 1e-9 + 0*sqrt(x) = 0                     | 1e-12     | 0
            x + y = 4 + 1e-8                             | 1.9999999 | 2
            x + y = 4 + 1e-18                            | 2         | 2
            x + y = 1 + 1e-9; integer(x); integer(y)     | 1         | 0
            x = 1e-9; x + y^2 <= 5e-10                   | 0         | 0
            x = 1e-9; sqrt(5e-10 - x) <= 1 + y           | 0         | 0
            x = 1e-9; y = 0; x + y = 0                   | 0         | 0
            """)
    void noBoxIsClaimedWhereThereIsNoSolution(String constraints, double x, double y) {
        assertNull(of(constraints, true).boxAround(new double[] {x, y, 0}));
    }

    /** The solution is no double, and some of the equations have a kink there. */
    @Test
    void aBoxHoldsThePlantedSolution() {
        Random random = new Random(Integer.getInteger("dovetail.seed", 0));
        BigDecimal[] root = {new BigDecimal("0.1"), new BigDecimal("-0.7"), new BigDecimal("1.3")};
        List<String> offsets = List.of("(x-0.1)", "(y+0.7)", "(z-1.3)");
        int proved = 0;
        for (int trial = 0; trial < Budget.TRIALS; trial++) {
            StringJoiner system = new StringJoiner("; ");
            for (int row = 0; row < 3; row++) {
                StringJoiner sum = new StringJoiner(" + ", "", " = 0");
                for (String offset : offsets) {
                    String form = Formulas.pick(random, List.of("A", "sin(A)", "(A+abs(A)/4)", "(exp(1000*A)-1)/1000"));
                    sum.add(random.nextInt(-9, 10) + ".5*" + form.replace("A", offset));
                }
                system.add(sum.toString());
            }
            Feasibility feasibility = of(system.toString(), true);
            for (double distance : new double[] {0, 1e-15, 1e-12, 1e-8}) {
                double[] x = Arrays.stream(root)
                        .mapToDouble(at -> at.doubleValue() + distance * random.nextGaussian())
                        .toArray();
                Lanes box = feasibility.boxAround(x);
                for (int j = 0; box != null && j < 3; j++) {
                    assertTrue(Exact.contains(box.lo[j], box.hi[j], root[j]), system + " from " + Arrays.toString(x));
                }
                assertTrue(box == null || Exact.contains(feasibility.least(), feasibility.certify(x), sum(root)));
                proved += box == null ? 0 : 1;
            }
        }
        assertTrue(proved > 2 * Budget.TRIALS, proved + " were proved");
    }

    private static BigDecimal sum(BigDecimal[] x) {
        return Arrays.stream(x).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
