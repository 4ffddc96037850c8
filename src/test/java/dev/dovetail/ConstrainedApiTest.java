package dev.dovetail;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.testing.Budget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints and integers as a program builds them, and what it gets back. */
class ConstrainedApiTest {
    private final Variable x = Variable.of("x", -9, 9);
    private final Variable n = Variable.of("n", 0, 9);

    @TempDir
    Path folder;

    private static void assertOptimum(double optimum, Result result) {
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.lower() <= optimum + 1e-12 && optimum - 1e-12 <= result.upper(), result.toString());
    }

    @Test
    void formulasAndTextGiveOneModel() {
        Constraint disc = x.sqr().plus(n.sqr()).atMost(30).named("disc");
        Constraint slack = x.atLeast(n.minus(5));
        Model model = Model.maximize(x.times(n)).subjectTo(slack, disc).withIntegers(n);
        Result result = Solver.solve(model);
        assertOptimum(4 * Math.sqrt(14), result);
        assertEquals(4, result.value(n));
        assertEquals(List.of(disc), result.activeConstraints());
        assertEquals("[x >= n - 5, disc]", model.constraints().toString());
        assertEquals(List.of(n), model.integers());
        assertTrue(result.pointBox().isEmpty() && result.conflict().isEmpty());
        Model typed = Model.maximize(
                "x*n", List.of("x=-9:9", "n=0:9"), List.of("x >= n + -5", "sqr(x) + sqr(n) <= 30", "integer(n)"));
        assertOptimum(4 * Math.sqrt(14), Solver.solve(typed));
    }

    @Test
    void aVariableThatOnlyAConstraintHoldsJoinsInItsPlace() {
        Model model =
                Model.minimize(n).withIntegers(n).subjectTo(n.atLeast(x.sqr().plus(0.5)));
        assertEquals(List.of(x, n), model.variables());
        assertEquals(List.of(n), model.integers());
        assertOptimum(1, Solver.solve(model));
        assertThrows(
                IllegalArgumentException.class,
                () -> model.subjectTo(Variable.of("x").atMost(1)));
    }

    @Test
    void theOrderOfTheCallsDoesNotMatter() {
        Model power = Model.minimize(x.pow(n));
        Constraint first = x.atLeast(-2);
        Constraint second = n.atMost(4);
        Model stepwise = power.withIntegers(n).subjectTo(first).subjectTo(second);
        assertArrayEquals(
                Fingerprint.of(power.subjectTo(first, second).withIntegers(n).problem),
                Fingerprint.of(stepwise.problem));
        assertOptimum(-8, Solver.solve(stepwise));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3^(n^m)", "3^abs((-1)^n)", "3^(k*k)", "3^h"})
    void aPowerThatCannotBeAFractionIsAnIntegerExponent(String exponent) {
        List<String> integers = List.of("integer(n)", "integer(m)", "integer(k)", "integer(h)");
        List<String> ranges = List.of("n=0:2", "m=0:2", "k=-2:2", "h=-0.5:2");
        assertOptimum(-1, Solver.solve(Model.minimize("(-1)^(" + exponent + ")", ranges, integers)));
    }

    @Test
    void anObjectiveVariableGetsItsEquationBackAmongOtherConstraints() {
        Model model = Model.parse("variables x in [-3,3]; t; minimize 2*t + 1; constraints t = x^2; end");
        assertEquals(List.of(), model.constraints());
        Result result = Solver.solve(model.subjectTo(model.variables().get(1).atLeast(4)));
        assertOptimum(9, result);
        assertEquals(2, Math.abs(result.point().orElseThrow()[0]), 1e-5);
    }

    @Test
    void anEquationHoldsWithinItsToleranceOrExactly() {
        Model model = Model.maximize(x).subjectTo(x.sqr().equalTo(2));
        assertOptimum(1.5, Solver.solve(model, Options.defaults().withEquationTolerance(0.25)));
        Result exact = Solver.solve(model, Options.defaults().withRigor(true));
        assertOptimum(Math.sqrt(2), exact);
        Interval side = exact.pointBox().orElseThrow().get(0);
        assertTrue(side.contains(Math.sqrt(2)) && side.contains(exact.value(x)), side.toString());
        assertTrue(side.lower() < side.upper() && side.upper() - side.lower() < 1e-6, side.toString());
    }

    @Test
    void underRigorAPointThatNeedsNoBoxIsItsOwn() {
        Model model = Model.parse("variables x in [1,2]; c in [0.1,0.1]; t; minimize t; constraints t = x + c; end");
        List<Interval> box = Solver.solve(model, Options.defaults().withRigor(true))
                .pointBox()
                .orElseThrow();
        assertEquals(List.of(new Interval(1, 1), model.variables().get(1).range()), box.subList(0, 2));
        assertTrue(box.get(2).lower() < 1.1 && box.get(2).contains(1.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x       | x^2 + y^2 <= 1; x <= y; x + y >= 2; y <= 5 | [x^2 + y^2 <= 1, x + y >= 2]
            x       | x >= 1; 2*y = 1; integer(y)                | [2*y = 1]
            x       | x <= 5; 2 <= 1                             | [2 <= 1]
            x       | for i=1:40; x + y/i <= 9; end; x*y >= 10   | [x*y >= 10]
            sqrt(x) | x <= -1                                    | []
            """)
    void anInfeasibleModelNamesWhatConflicts(String objective, String constraints, String conflict) {
        Model model = Model.maximize(objective, List.of("x=-3:3", "y=-3:3"), List.of(constraints));
        for (int threads : new int[] {1, 3}) {
            Result result = Solver.solve(model, Options.defaults().withThreads(threads));
            assertEquals(Status.INFEASIBLE, result.status());
            assertEquals(List.of(-INF, -INF), List.of(result.lower(), result.upper()));
            assertTrue(result.point().isEmpty() && result.activeConstraints().isEmpty());
            assertEquals(conflict, result.conflict().toString());
        }
    }

    @Test
    void anObjectiveThatFallsWithoutEndIsNotCalledUnbounded() {
        Result result = Budget.solve(
                Model.minimize("-exp(x) - y", List.of("x", "y=0:1"), List.of("x >= y")), Options.defaults(), 20_000);
        assertNotEquals(Status.UNBOUNDED, result.status());
        assertEquals(-INF, result.lower());
        assertEquals("[x]", result.needRanges().toString());
    }

    private static Model wavy(String level) {
        return Model.minimize(
                "sum(i=1:3, sum(j=i+1:4, sin(x(i)*x(j) + i - 2*j))) + (n - x(1))^2/9",
                List.of("x[4]=-3:3", "n=-3:3"),
                List.of("x*x = " + level, "x(1) + x(2) <= n", "integer(n)"));
    }

    @Test
    void aCheckpointGoesOnOnlyWithTheSameFeasiblePoints() {
        Path file = folder.resolve("run.ckpt");
        CompletableFuture<Solve> solve = new CompletableFuture<>();
        solve.complete(Solver.start(wavy("9"), Options.defaults().withCheckpoint(file), progress -> {
            if (progress.boxes() > 50) {
                solve.join().cancel();
            }
        }));
        Result stopped = solve.join().result();
        assertEquals(Status.INTERRUPTED, stopped.status());

        Options resume = Options.defaults().withResume(file);
        List<Progress> seen = new ArrayList<>();
        Result resumed = Solver.start(wavy("9"), resume, seen::add).result();
        assertEquals(Status.OPTIMAL, resumed.status());
        assertTrue(seen.get(0).boxes() > 50 && seen.get(0).lower() >= stopped.lower(), "the earlier work is kept");
        assertTrue(seen.get(0).upper() <= stopped.upper() + 1e-9, "and the point");
        assertEquals(Solver.solve(wavy("9")).upper(), resumed.upper(), 2e-5);

        assertThrows(CheckpointException.class, () -> Solver.solve(wavy("8"), resume));
        assertThrows(CheckpointException.class, () -> Solver.solve(wavy("9"), resume.withEquationTolerance(1e-6)));
        assertThrows(CheckpointException.class, () -> Solver.solve(wavy("9"), resume.withRigor(true)));
    }
}
