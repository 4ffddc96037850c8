package dev.dovetail;

import static dev.dovetail.testing.Budget.PATIENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.report.Wording;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Kinked;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinks, cusps, removable poles and ranges without end: each is solved, and truly. */
class StallsTest {
    private static final int TREES = Budget.TRIALS / 10;
    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);

    /**
     * A bound that is too eager hides behind a good point, so one run has no local search, and must still hold the
     * other's point.
     */
    @Test
    void randomTreesWithKinksAreSolved() {
        int solved = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TREES; seed++) {
            Model model = Model.parse(Kinked.tree(seed));
            Result full = Budget.solve(model, Options.defaults(), 10_000_000);
            Result blind = Budget.solveWithout("local-search", model, Options.defaults(), 30_000);
            String value = new Exact(40)
                    .value(model.problem, Exact.point(full.point().orElseThrow()))
                    .toString();
            CasesTest.assertTrueAnswer(blind, value);
            assertTrue(full.lower() <= blind.upper(), "seed " + seed);
            solved += full.status() == Status.OPTIMAL ? 1 : 0;
        }
        assertTrue(solved >= 0.9 * TREES, solved + " solved");
    }

    /** All neighbours are equal at the minimum, where the pulls of the two ends cancel through the kinks between. */
    @Test
    void aFusedChainNeedsFewBoxes() {
        Model model = Model.parse(
                "variables x[12] in [-2,3]; minimize 1-cos(x(1)-1) + 1-cos(x(12)) + sum(i=1:11, abs(x(i+1)-x(i)));");
        Result result = Solver.solve(model, PATIENT);
        assertEquals(Status.OPTIMAL, result.status());
        CasesTest.assertTrueAnswer(result, "0.24483487621925456776743683479234069601671");
        assertTrue(result.statistics().boxes() < 100_000, result.statistics().boxes() + " boxes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      x in [-3,2]; y in [-2,3]; minimize sqrt(abs(x+1.3*y-1)) + (x-1)^2 - cos(y) | -1
      x in [-2,2]; y in [-2,2]; minimize sqrt(1-x^2-y^2) - 0.6*x - 0.8*y | -1
      x; y; minimize exp(x-y) - (x-y) + cosh(x+y-2) | 2
      x; y; minimize x^2 + x*y + y^2 + exp(x-y) - x + y | 1
      x; y; minimize ln(exp(x+y) + exp(-x) + exp(-y)) - ln(3) | 0
      x; y; minimize sqrt((x-3)^2+y^2+16) + sqrt((x+3)^2+y^2+16) | 10
      x[90]; minimize sum(i=1:89, cosh(x(i)-x(i+1)+1)) + exp(x(1)) - x(1) | 90
      x in [0,oo]; y in [0.1,oo]; minimize exp(x+y) - y*exp(0.1) + x - 0.9*exp(0.1) + (y-0.1)/9 | 0
      a; b; minimize abs(a+b-1) + abs(a+2*b-2) + abs(a+3*b-3) + abs(a+4*b-9) + abs(a+5*b-5) | 5
      x in [0,oo]; minimize ln(x) + 1/x | 1
      r in [0,oo]; minimize 1/r^12 - 2/r^6 | -1
      x; minimize exp(2*x) - 3*exp(x) | -2.25
      x in [0,oo]; maximize x*exp(1-x) | 1
      x; y; minimize x*y/(1+x^2+y^2) | -0.5
      m; s in [0,oo]; minimize 2*ln(s) + ((m-1)^2+(m-3)^2)/(2*s^2) | 1
      k in [0,oo]; s in [0,oo]; minimize (1/s)^k - k*ln(1/s) + k - ln(k) | 2
      x in [-3,4]; maximize sin(x)/x | 1
      x in [-3,4]; maximize (1-cos(x))/x^2 | 0.5
      x in [0.2,3]; minimize ln(x)/(x-1) + x^2/4 | 1.25
      x in [-1,3]; minimize (exp(x-0.1)-1)/(x-0.1) - (x-0.1)/2 + (x-0.1)^2 | 1
      c in [0.1,9]; h in [0.2,5]; minimize (0^h/(c^h+0^h)-1)^2 + (0/c)^h + (c-h)^2 | 1
      h in [-1,2]; minimize (h-1)^2 + 3*0^h | 0
      """)
    void isSolved(String text, String optimum) {
        Result result = Solver.solve(Model.parse("variables " + text), PATIENT);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(Double.parseDouble(optimum), result.upper(), 2e-4);
        CasesTest.assertTrueAnswer(result, optimum);
        assertEquals(List.of(), result.needRanges());
    }

    @Test
    void aConvexFormulaWithNoRangesGetsARegion() {
        Result result = Solver.solve(
                Model.parse("variables x; y; minimize exp(x-y) - (x-y) + cosh(x+y-2)"), PATIENT.withBoxWidth(1e-6));
        List<Region> regions = result.enclosures().orElseThrow().regions();
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(regions.size() == 1 && Cases.covers(regions.get(0).box(), new double[] {1, 1}, 0));
    }

    /** The bound on x is no double. Just outside it, the best y is 0; on it, 0.01. */
    @Test
    void aRegionHoldsTheMinimizerOnABoundThatIsNoDouble() {
        Result result = Budget.solve(
                Model.parse("variables x in [1.00000000000000001,2]; y; minimize 1e40*(x-1)+(y-1e15*(x-1))^2"),
                Options.defaults().withBoxWidth(1e-3),
                200_000);
        assertTrue(result.enclosures().orElseThrow().regions().stream()
                .anyMatch(region -> Cases.covers(region.box(), new double[] {1, 0.01}, 1e-9)));
    }

    @Test
    void theVariableThatNeedsARangeIsNamed() {
        Result result =
                Solver.solve(Model.parse("variables x; y; z in [0,1]; minimize (y-1)^2 + z*sin(x)*ln(1+x^2)"), PATIENT);
        assertEquals(Status.PRECISION_LIMIT, result.status());
        assertEquals(
                List.of("x"), result.needRanges().stream().map(Variable::name).toList());
        assertTrue(Wording.advice(result).contains("Give x a finite range"));
    }

    /** The lower bound is 0 from the start, so only the point can hold the search up. */
    @Test
    void aDescentThatIsClosingTheGapGoesOn() {
        Model model =
                Model.parse("variables x[120] in [-30,30]; minimize sum(i=1:119, 100*(x(i+1)-x(i)^2)^2 + (x(i)-1)^2);");
        Result result = Budget.solve(model, Options.defaults(), 20_000);
        assertEquals(Status.OPTIMAL, result.status());
        CasesTest.assertTrueAnswer(result, "0");
    }
}
