package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Exact;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits through the API, against closed forms and against the same model written out for {@code solve}. */
class FitTest {
    private static final Options OPTIONS = Budget.PATIENT;

    @TempDir
    Path folder;

    /** Rows at x = 0, step, and so on, with seeded noise, rounded to four decimals. */
    private static Map<String, List<BigDecimal>> data(int rows, double step, DoubleUnaryOperator curve, double noise) {
        Random random = new Random(rows);
        Map<String, List<BigDecimal>> columns = new LinkedHashMap<>();
        columns.put(
                "x", IntStream.range(0, rows).mapToObj(i -> decimal(i * step)).toList());
        columns.put(
                "y",
                IntStream.range(0, rows)
                        .mapToObj(i -> decimal(curve.applyAsDouble(i * step) + noise * random.nextGaussian()))
                        .toList());
        return columns;
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(Math.round(1e4 * value), 4);
    }

    private static FitResult fit(Map<String, ? extends List<?>> columns, String formula, String... ranges) {
        return Solver.fit(Fit.of(DataTable.of(columns), formula).withRanges(List.of(ranges)), OPTIONS);
    }

    private static DataTable table(String text) throws IOException {
        return DataTable.read("t.csv", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aLineHasTheTextbooksFigures() throws IOException {
        FitResult fit = Solver.fit(
                Fit.of(table("x,y\n1,2\n2,4\n3,5\n4,4\n5,5\n"), "y = m*x + b").withConfidence(0.95), OPTIONS);
        assertEquals(Status.OPTIMAL, fit.result().status());
        assertTrue(fit.result().lower() <= 2.4 && 2.4 <= fit.result().upper());
        assertEquals(List.of(5, 3), List.of(fit.rows(), fit.degreesOfFreedom()));
        assertEquals(0.6, fit.rSquared().getAsDouble(), 1e-12);
        Parameter slope = fit.parameter("m");
        assertEquals(0.6, slope.value(), 1e-13);
        assertEquals(2.2, fit.parameter("b").value(), 1e-13);
        assertEquals(Math.sqrt(0.08), slope.standardError().getAsDouble(), 1e-12);
        assertEquals(Math.sqrt(0.88), fit.parameter("b").standardError().getAsDouble(), 1e-12);
        assertTrue(Double.isInfinite(slope.range().upper()) && !slope.isRangeChosen());
        double half = 3.182446305284263 * Math.sqrt(0.08);
        Interval interval = slope.interval().orElseThrow();
        assertTrue(interval.lower() <= 0.6 - half && interval.upper() >= 0.6 + half, interval.toString());
        assertEquals(2 * half, interval.upper() - interval.lower(), 0.01 * half);
        assertEquals(8.2, fit.series().get(0).predict(10), 1e-12);
        assertArrayEquals(
                new double[] {2.8, 3.4, 4, 4.6, 5.2}, fit.series().get(0).fitted(), 1e-12);
    }

    /** The classic rules on the rows written out share neither the loops nor the projection. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a*exp(-k*x) + c | a=0:9; k=0:3; c=-2:2 | 300",
                "a*x^p + c | a=-9:0; p=0:2; c=0:9 | 12",
                "a/(1 + (x/c)^h) | a=0:9; c=0:5; h=0.5:4 | 12",
                "a*c^h/(c^h + x^h) | a=0:9; c=0.1:5; h=0.5:4 | 12",
                "a - b*min(x, c) | a=0:9; b=0:9; c=0:4 | 15",
                "a*cos(w*ln(1 + x)) | a=0:3; w=0:9 | 15",
            })
    void aTableIsTheSameAsItsRowsWrittenOut(String formula, String ranges, int rows) {
        Map<String, List<BigDecimal>> data = data(rows, 4.0 / rows, x -> 4 * Math.exp(-0.9 * x) + 0.5, 0.05);
        FitResult fit = fit(data, "y = " + formula, ranges.split("; "));
        String sum = IntStream.range(0, rows)
                .mapToObj(i ->
                        "(" + formula.replaceAll("\\bx\\b", data.get("x").get(i).toString()) + " - ("
                                + data.get("y").get(i) + "))^2")
                .collect(Collectors.joining(" + "));
        Model written = Model.minimize(sum, List.of(ranges.split("; ")));
        Set<Feature> features = Feature.configured();
        features.remove(Feature.PROJECTION);
        Parts usual = Parts.full();
        Parts other =
                new Parts(1, () -> Recipe.full(features), usual.sweeps(), usual.heuristics(), usual.points(), features);
        Result solved = Solver.solve(written, OPTIONS.withParts(other).withRelativeGap(1e-4));
        Result proof = fit.result();
        assertEquals(List.of(Status.OPTIMAL, Status.OPTIMAL), List.of(proof.status(), solved.status()));
        assertTrue(proof.lower() <= solved.upper() && solved.lower() <= proof.upper(), proof + " " + solved);
        double[] point = written.variables().stream()
                .mapToDouble(v -> fit.parameter(v.name()).value())
                .toArray();
        assertTrue(
                Exact.contains(proof.lower(), proof.upper(), new Exact(40).value(written.problem, Exact.point(point))));
    }

    @Test
    void needsNeitherStartsNorRanges() {
        FitResult fit = fit(data(40, 25, x -> 700 * Math.exp(-x / 240) + 150, 0.01), "y = a*exp(-x/tau) + c");
        assertEquals(Status.OPTIMAL, fit.result().status());
        assertEquals(240, fit.parameter("tau").value(), 0.1);
        assertTrue(fit.parameter("tau").isRangeChosen()
                && fit.parameter("tau").range().upper() >= 2400);
        assertFalse(fit.parameter("a").isRangeChosen());
        assertEquals(List.of(), fit.result().warnings());

        FitResult peak =
                fit(data(60, 1, x -> 9 * Math.exp(-Math.pow((x - 41) / 2, 2)), 0.01), "y = a*exp(-((x-m)/s)^2)");
        assertEquals(Status.OPTIMAL, peak.result().status());
        assertEquals(41, peak.parameter("m").value(), 0.01);
        assertEquals(2, peak.parameter("s").value(), 0.01);
    }

    @Test
    void groupsAreSubfunctions() throws IOException {
        StringBuilder text = new StringBuilder("run,x,y\n");
        for (int row = 0; row < 40; row++) {
            double y = (1 + row % 5) * Math.exp(-0.1 * (row / 5)) + (row % 3 - 1) * 1e-3;
            text.append("r" + row % 5 + "," + row / 5 + "," + decimal(y) + "\n");
        }
        Fit plain = Fit.of(table(text.toString()), "y = a*exp(-k*x)");
        FitResult shared = Solver.fit(plain.withGroups("run", List.of("k")).withConfidence(0.9), OPTIONS);
        assertEquals(Status.OPTIMAL, shared.result().status());
        assertEquals(5, shared.result().structure().subfunctions().size());
        assertEquals(
                List.of("k", "a[r0]", "a[r1]", "a[r2]", "a[r3]", "a[r4]"),
                shared.parameters().stream().map(Parameter::name).toList());
        assertEquals(34, shared.degreesOfFreedom());
        assertEquals(4, shared.parameter("a[r3]").value(), 0.01);
        // The same model in one group, by a column of 0 and 1 for each run, has the same errors.
        Map<String, List<Object>> flat = new LinkedHashMap<>();
        text.toString().lines().skip(1).map(line -> line.split(",")).forEach(cells -> {
            flat.computeIfAbsent("x", key -> new ArrayList<>()).add(cells[1]);
            flat.computeIfAbsent("y", key -> new ArrayList<>()).add(cells[2]);
            IntStream.range(0, 5)
                    .forEach(r -> flat.computeIfAbsent("in" + r, key -> new ArrayList<>())
                            .add(cells[0].equals("r" + r) ? 1 : 0));
        });
        FitResult one = fit(flat, "y = (a0*in0 + a1*in1 + a2*in2 + a3*in3 + a4*in4)*exp(-k*x)", "k=0:1");
        for (String[] names : new String[][] {{"k", "k"}, {"a[r3]", "a3"}}) {
            Parameter parameter = shared.parameter(names[0]);
            double error = one.parameter(names[1]).standardError().getAsDouble();
            assertEquals(error, parameter.standardError().getAsDouble(), 1e-7 * error);
            Interval interval = parameter.interval().orElseThrow();
            assertEquals(2 * 1.6909 * error, interval.upper() - interval.lower(), 0.02 * error);
        }
        FitResult apart = Solver.fit(plain.withGroups("run", List.of()), OPTIONS);
        assertEquals(10, apart.parameters().size());
        assertTrue(apart.result().lower() <= shared.result().upper());
    }

    @Test
    void sigmaWeighsAndTheAbsoluteLossFindsTheMedian() throws IOException {
        Fit mean = Fit.of(table("y,s\n1,1\n2,1\n10,0.5\n"), "y = level");
        assertEquals(
                43.0 / 6, Solver.fit(mean.withSigma("s")).parameter("level").value(), 1e-13);
        FitResult median = Solver.fit(mean.withLoss(Loss.ABSOLUTE));
        assertEquals(2, median.parameter("level").value(), 1e-4);
        assertTrue(median.result().lower() <= 9 && median.result().upper() >= 9);
    }

    @Test
    void theAbsoluteLossTakesManyRowsToo() {
        Map<String, List<Integer>> data =
                Map.of("y", IntStream.range(0, 1501).boxed().toList());
        FitResult median = Solver.fit(Fit.of(DataTable.of(data), "y = level").withLoss(Loss.ABSOLUTE), OPTIONS);
        assertEquals(Status.OPTIMAL, median.result().status());
        assertTrue(median.result().lower() <= 750 * 751 && median.result().upper() >= 750 * 751);
    }

    @Test
    void anIntervalCoversEveryBasin() {
        Fit fit =
                Fit.of(DataTable.of(data(10, 1, x -> 4 * x, 0.1)), "y = a^2*x").withRanges(List.of("a=-9:9"));
        Interval interval = Solver.fit(fit.withConfidence(0.95), OPTIONS)
                .parameter("a")
                .interval()
                .orElseThrow();
        assertTrue(interval.lower() < -1.99 && interval.upper() > 1.99 && interval.upper() - interval.lower() < 4.1);
    }

    @Test
    void termsThatSwapAreOrderedOnlyWhereThatLosesNothing() {
        Map<String, List<BigDecimal>> data = data(20, 0.3, x -> 3 * Math.exp(-2 * x) + Math.exp(-0.2 * x), 0.001);
        String formula = "y = a*exp(-k*x) + b*exp(-m*x)";
        Result alike = fit(data, formula, "k=0:4", "m=0:4").result();
        assertEquals(Status.OPTIMAL, alike.status());
        assertTrue(alike.statistics().discards().get("rotation") > 0);
        for (List<String> ranges : List.of(List.of("k=0:4", "m=0:1"), List.of("k=0:4", "m=0:4", "a=2:9"))) {
            Result other = fit(data, formula, ranges.toArray(new String[0])).result();
            assertFalse(other.statistics().discards().containsKey("rotation"));
            assertEquals(alike.upper(), other.upper(), 1e-6 * alike.upper());
        }
        Fit both = Fit.of(DataTable.of(data), formula).withRanges(List.of("k=0:4", "m=0:4"));
        assertEquals(
                2,
                Solver.fit(both, OPTIONS.withBoxWidth(1e-3))
                        .result()
                        .enclosures()
                        .orElseThrow()
                        .regions()
                        .size());
    }

    @Test
    void saysWhatTheDataCannotTell() {
        Map<String, List<BigDecimal>> data = data(10, 1, x -> 6 * x + 1, 0.1);
        FitResult twins = fit(data, "y = a*b*x + c");
        assertTrue(twins.parameter("a").standardError().isEmpty()
                && twins.parameter("b").standardError().isEmpty());
        assertTrue(twins.parameter("c").standardError().isPresent());
        assertTrue(twins.result().warnings().get(0).startsWith("a and b cannot be told apart"));

        FitResult fixed = fit(data, "y = a*b*x + c", "b=2:2");
        assertEquals(
                List.of(8, List.of()),
                List.of(fixed.degreesOfFreedom(), fixed.result().warnings()));
        assertEquals(3, fixed.parameter("a").value(), 0.05);
        assertTrue(fit(data, "y = a*x + c", "a=0:5").result().warnings().get(0).contains("a is on the edge"));
    }

    @Test
    void aFitThatIsStoppedIsStillPolished() {
        Fit fit = Fit.of(DataTable.of(data(30, 0.2, x -> 2 * Math.exp(-x) + 1, 0.01)), "y = a*exp(-k*x) + c");
        double rate = Solver.fit(fit, OPTIONS).parameter("k").value();
        Fitting cancelled = Solver.prepare(fit, OPTIONS, progress -> {});
        cancelled.cancel();
        for (FitResult stopped : List.of(Solver.fit(fit, OPTIONS.withTimeout(Duration.ZERO)), cancelled.result())) {
            assertTrue(Set.of(Status.TIME_LIMIT, Status.INTERRUPTED)
                    .contains(stopped.result().status()));
            assertEquals(rate, stopped.parameter("k").value(), 1e-11);
        }
    }

    @Test
    void theAnswerIsTheSameOnAnyThreads() {
        Fit fit = Fit.of(DataTable.of(data(40, 0.25, x -> Math.sin(3 * x + 1), 0.1)), "y = a*sin(w*x + p)")
                .withRanges(List.of("a=0:3", "w=0:12", "p=-3:3"));
        assertEquals(
                Solver.fit(fit, OPTIONS.withThreads(1)).toString(),
                Solver.fit(fit, OPTIONS.withThreads(3)).toString());
    }

    @Test
    void aCheckpointKeepsTheRangesThatWereChosen() throws IOException {
        Path saved = Path.of("src", "test", "resources", "checkpoints");
        Fit fit = Fit.of(DataTable.read(saved.resolve("version-4.csv")), "y = a*sin(w*x + p)")
                .withRanges(List.of("a=0:5", "p=-4:"));
        Path again = folder.resolve("again.ckpt");
        for (Path file : List.of(saved.resolve("version-4.ckpt"), again)) {
            List<Progress> seen = new ArrayList<>();
            FitResult resumed = Solver.prepare(fit, OPTIONS.withResume(file).withCheckpoint(again), seen::add)
                    .result();
            assertEquals(Status.OPTIMAL, resumed.result().status());
            assertEquals(2.122708, resumed.result().upper(), 1e-6);
            assertEquals(new Interval(-50, 50), resumed.parameter("w").range());
            assertTrue(seen.get(0).lower() > 1.6, "its bound is kept");
        }
        Fit other = Fit.of(DataTable.of(data(40, 0.25, Math::sin, 0.1)), fit.formula())
                .withRanges(List.of("a=0:5", "p=-4:"));
        assertThrows(CheckpointException.class, () -> Solver.fit(other, OPTIONS.withResume(again)));
    }

    /** They are read before the checksum is. */
    @Test
    void damageToTheChosenRangesIsRefused() throws IOException {
        Path saved = Path.of("src", "test", "resources", "checkpoints");
        Fit fit = Fit.of(DataTable.read(saved.resolve("version-4.csv")), "y = a*sin(w*x + p)")
                .withRanges(List.of("a=0:5", "p=-4:"));
        Path damaged = folder.resolve("damaged.ckpt");
        for (int at = 19; at < 60; at++) {
            byte[] bytes = Files.readAllBytes(saved.resolve("version-4.ckpt"));
            bytes[at] ^= 1;
            Files.write(damaged, bytes);
            assertThrows(CheckpointException.class, () -> Solver.fit(fit, OPTIONS.withResume(damaged)), "byte " + at);
        }
    }

    @Test
    void columnsOfDifferentLengthsAreNamed() {
        Map<String, List<Integer>> columns = new TreeMap<>(Map.of("x", List.of(1), "y", List.of(1, 2)));
        assertEquals(
                "the columns differ in length: 'y' has 2 rows, but 'x' has 1",
                assertThrows(IllegalArgumentException.class, () -> DataTable.of(columns))
                        .getMessage());
    }

    @Test
    void numbersAtTheEndsOfTheDoublesAreRefused() throws IOException {
        Fit fit = Fit.of(table("x,y\n1e-300,1\n2e-300,2\n3e-300,3\n"), "y = a*x");
        String message =
                assertThrows(ModelException.class, () -> Solver.fit(fit)).getMessage();
        assertTrue(message.contains("row 4, column 'x'") && message.contains("too small"), message);
    }

    @Test
    void aLetterEIsEulersNumberOnlyAsABase() {
        Map<String, List<BigDecimal>> data = data(8, 0.5, x -> 2 * Math.exp(-x), 0.001);
        assertEquals(
                List.of("a", "k"),
                fit(data, "y = a*e^(-k*x)").parameters().stream()
                        .map(Parameter::name)
                        .toList());
        assertEquals(2, fit(data, "y ~ e*exp(-x)").parameter("e").value(), 0.01);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a*time + b | | expected '='",
                "level = a*tmie + b | | did you mean",
                "a*level = time | | the left side may hold only columns",
                "2 = a*time | | must name the measured column",
                "level = 2*time | | nothing to fit",
                "level = a*time | b=0:1 | the formula has no 'b'",
                "level = a*time | a[2]=0:1 | one number",
                "level = a*time | time=0:1 | column",
                "level = a*time//2 | | floor",
                "level = a*time | a=1e295: | give both its ends",
                "ln(level) = a*time | | row 3, column 'level': ln(level) has no finite value",
                "time = a*level^p | | row 3, column 'level': level^p has no value",
                "level = a/time + b*ln(time) | | row 2, column 'time'",
            })
    void aFormulaThatDoesNotSuitTheTableIsRefused(String formula, String range, String cause) throws IOException {
        Fit fit = Fit.of(table("time,level\n0,1\n1,-2\n2,3\n"), formula)
                .withRanges(range == null ? List.of() : List.of(range));
        String message =
                assertThrows(ModelException.class, () -> Solver.fit(fit)).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
