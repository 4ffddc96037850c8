package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Cases;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The Java API, as a program would use it. */
class ApiTest {
    private static long ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("dovetail-worker"))
                .count();
    }

    @Test
    void thePapersFirstExample() {
        Variable x = Variable.of("x", -10, 10);
        Variable y = Variable.of("y", -10, 10);
        Variable z = Variable.of("z", -10, 10);
        Expr first = x.sqr().plus(x.times(z)).plus(z.sqr().times(0.5)).plus(z);
        Expr second = y.sqr().minus(y.times(z).times(2));
        Result result = Solver.solve(Model.minimize(first.plus(second)));
        assertEquals(Status.OPTIMAL, result.status());
        CasesTest.assertTrueAnswer(result, "-85");
        assertEquals(5, result.value(x), 1e-3);
        assertEquals(List.of(x, y, z), result.model().variables());
        assertEquals(List.of(z), result.structure().commonVariables());
        assertEquals(0, ourThreads());
    }

    @Test
    void aDoubleIsBinaryAndADecimalIsExact() {
        Variable x = Variable.of("x", 1, 1);
        Expr decimal = Expr.decimal("0.1").plus(Expr.decimal("0.2")).minus(Expr.decimal("0.3"));
        assertEquals(0, Solver.solve(Model.minimize(x.times(decimal))).upper());
        assertEquals(
                0x1p-55,
                Solver.solve(Model.minimize(x.times(0.1).plus(0.2).minus(0.3))).lower());
    }

    @Test
    @Tag("large")
    void anyDepthOfFormulaWorks() {
        Variable x = Variable.of("x", 0, 1);
        Expr nested = x;
        for (int i = 0; i < 30_000; i++) {
            nested = nested.times(x).times(0.5).plus(1);
        }
        CasesTest.assertTrueAnswer(Solver.solve(Model.minimize(nested)), "1");
    }

    @Test
    void misuseIsNamed() {
        Variable x = Variable.of("x", 0, 1);
        assertThrows(IllegalArgumentException.class, () -> Variable.of("x", 1, 0));
        assertThrows(IllegalArgumentException.class, () -> Variable.of("x", Double.NaN, 0));
        assertThrows(IllegalArgumentException.class, () -> Model.minimize(x.plus(Variable.of("x"))));
        assertThrows(IllegalArgumentException.class, () -> Options.defaults().withAbsoluteGap(Double.NaN));
        assertThrows(
                IllegalArgumentException.class,
                () -> Solver.solve(Model.minimize(x)).value(Variable.of("x")));
        assertThrows(
                IllegalArgumentException.class,
                () -> Solver.solve(Model.minimize(x), Options.defaults().withStart(Map.of("x", 2.0))));
    }

    @Test
    void aStartIsUsedOnlyIfIntervalsProveItDefined() {
        Model needle = Cases.model("edge/needle");
        Options started = Options.defaults().withStart(Map.of("x", 61.25, "y", -17.125));
        List<Double> uppers = new ArrayList<>();
        Solver.start(needle, started, progress -> uppers.add(progress.upper())).result();
        assertTrue(uppers.get(0) < -45);
        // In doubles 0.3 - 0.3 is 0, but the double 0.3 is below three tenths.
        Result edge =
                Solver.solve(Cases.model("edge/domain-edge"), Options.defaults().withStart(Map.of("x", 0.3)));
        assertTrue(edge.point().orElseThrow()[0] > 0.3);
    }

    @Test
    void manySolvesShareTheCallersPool() {
        ForkJoinPool pool = new ForkJoinPool(3);
        Model model = Cases.model("paper/shcbl3");
        List<Solve> solves = Stream.generate(
                        () -> Solver.start(model, Options.defaults().withPool(pool), progress -> {}))
                .limit(12)
                .toList();
        assertEquals(0, ourThreads());
        Set<String> answers =
                solves.stream().map(solve -> CasesTest.bits(solve.result())).collect(Collectors.toSet());
        assertEquals(Set.of(CasesTest.bits(Solver.solve(model))), answers);
        assertFalse(pool.isShutdown());
        pool.shutdown();
    }

    /** The stop falls in a different phase of a round each time. */
    @Test
    void cancellingAtAnyMomentLeavesTrueBounds() {
        Model model = Model.parse(Cases.eggholder(100));
        for (int delay = 0; delay < 400; delay += 37) {
            Solve solve = Solver.start(model, Options.defaults(), progress -> {});
            LockSupport.parkNanos(delay * 1_000_000L);
            solve.cancel();
            assertEquals(Status.INTERRUPTED, solve.result().status());
            CasesTest.assertTrueAnswer(solve.result(), "-90718.26495138362381368333286371028620483");
        }
        assertEquals(0, ourThreads());
    }

    @Test
    void interruptingTheCallerCancels() {
        Thread.currentThread().interrupt();
        Result result = Solver.solve(Model.parse(Cases.dense(12)));
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, result.status());
    }

    @Test
    void boundsOnlyTightenAndAListenersFailureEndsTheSolve() {
        List<Progress> seen = new ArrayList<>();
        Solver.start(Cases.model("paper/gp3"), Options.defaults(), seen::add).result();
        for (int i = 1; i < seen.size(); i++) {
            assertTrue(seen.get(i).lower() >= seen.get(i - 1).lower()
                    && seen.get(i).upper() <= seen.get(i - 1).upper());
        }
        Solve solve = Solver.start(Cases.model("paper/gp3"), Options.defaults(), progress -> {
            throw new ArithmeticException();
        });
        assertThrows(ArithmeticException.class, solve::result);
    }

    @Test
    void slicesBoundTheObjectiveAtEveryValueOfTheCommonVariable() throws IOException {
        for (String name : List.of("paper/gp3", "paper/shcbl3", "edge/maximize")) {
            Model model = Cases.model(name);
            Variable z = model.variables().get(2);
            List<Slice> slices =
                    Solver.slices(model, List.of(z), Options.defaults()).get(z);
            assertEquals(
                    z.range(),
                    new Interval(
                            slices.get(0).range().lower(),
                            slices.get(slices.size() - 1).range().upper()));
            for (int k = 0; k < slices.size(); k += 1 + slices.size() / 25) {
                double value = slices.get(k).range().upper();
                String fixed = Files.readString(Cases.FOLDER.resolve(name + ".bch"))
                        .replaceAll(
                                "z in \\[[^]]*]", "z in [" + new BigDecimal(value) + "," + new BigDecimal(value) + "]");
                Result held = Solver.solve(Model.parse(fixed));
                assertTrue(
                        model.isMaximization()
                                ? slices.get(k).bound() >= held.lower()
                                : slices.get(k).bound() <= held.upper());
            }
        }
    }

    @Test
    void theSpecialFunctionsAndChoicesAreThoseOfTheLanguage() {
        Variable x = Variable.of("x", -1, 3);
        Variable y = Variable.of("y", 3, 3);
        Expr smooth = Expr.sum(
                List.of(x.log2(), x.log10(), x.log1p(), x.expm1(), x.erf(), x.erfc(), x.gamma(), x.lgamma(), x.sinc()));
        Expr zero = Expr.constant(0);
        Model built = Model.minimize(
                Expr.ifLess(zero, x, smooth, Expr.ifAtMost(x, zero, x.pow(y).plus(x.cbrt()), x.hypot(y))));
        CasesTest.assertTrueAnswer(Solver.solve(built), "-2");
        assertEquals(
                "log2(x) + log10(x) + log1p(x) + expm1(x) + erf(x) + erfc(x) + gamma(x) + lgamma(x) + sinc(x)",
                smooth.toString());
    }

    @Test
    void timeAlreadySpentCountsAgainstTheLimitAndInTheReport() {
        Options late = Options.defaults().withTimeout(Duration.ofMinutes(5)).withElapsed(Duration.ofMinutes(6));
        Result result = Solver.solve(Cases.model("paper/gp3"), late);
        assertEquals(Status.TIME_LIMIT, result.status());
        assertTrue(result.statistics().seconds() >= 360);
    }

    @Test
    void formulasAndOptionsPrintAsWhatTheyAre() {
        Variable x = Variable.of("x");
        Expr third = Expr.constant(1).dividedBy(3);
        assertEquals(
                "(x - (x + 0.1))^2*(-2)/(1/3) + (-sin(x))",
                x.minus(x.plus(0.1))
                        .sqr()
                        .times(-2)
                        .dividedBy(third)
                        .plus(x.sin().negate())
                        .toString());
        Expr vast = x;
        for (int i = 0; i < 100_000; i++) {
            vast = vast.plus(vast);
        }
        assertTrue(vast.toString().endsWith("..."));
        assertEquals(
                "Options[method=auto, absoluteGap=1.0E-6, relativeGap=1.0E-6, threads=3]",
                Options.defaults().withThreads(3).toString());
    }

    @Test
    void aModelKeepsItsTextOnlyWhileThatStatesIt() throws IOException {
        String text = "variables x in [0,1]; minimize x; // é";
        Model model = Model.read("saved", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_16)));
        assertEquals(Optional.of(text), model.text());
        assertEquals(Optional.empty(), model.withIntegers(model.variables()).text());
        assertEquals(Optional.empty(), Model.parse(text + " ".repeat(1 << 16)).text());
        assertEquals(Optional.empty(), Model.minimize("x", List.of("x=0:1")).text());
    }
}
