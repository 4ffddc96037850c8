package dev.dovetail;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Cases.Case;
import dev.dovetail.testing.Exact;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's models, the traps and the fits: right, and the same to the last bit at every thread count. */
class CasesTest {
    private static final BigDecimal SLACK = new BigDecimal("1e-33");

    static Stream<Case> all() {
        return Stream.of("paper", "edge", "constrained-edge", "fits").flatMap(folder -> Cases.in(folder).stream());
    }

    static Stream<Case> withMinimizers() {
        return all().filter(known -> !known.minimizers().isEmpty());
    }

    static void assertTrueAnswer(Result result, String known) {
        if (known != null && known.equals("-inf")) {
            assertEquals(-INF, result.lower());
        } else if (known != null) {
            BigDecimal value = new BigDecimal(known);
            boolean maximize = result.model().isMaximization();
            assertTrue(
                    maximize
                            ? Exact.contains(-INF, result.upper(), value.subtract(SLACK))
                            : Exact.contains(result.lower(), INF, value.add(SLACK)),
                    result + " excludes " + known);
        }
        result.point().ifPresent(point -> {
            BigDecimal value = new Exact(80).value(result.model().problem, Exact.point(point));
            assertNotNull(value, "undefined at the point");
            assertTrue(
                    Exact.contains(result.lower(), INF, value.add(SLACK))
                            && Exact.contains(-INF, result.upper(), value.subtract(SLACK)),
                    result + " at " + value);
            IntStream.range(0, point.length)
                    .forEach(v -> assertEquals(
                            point[v], result.model().problem.bounds(v).clamp(point[v])));
        });
        assertEquals(
                result.point().isPresent(),
                result.model().isMaximization() ? result.lower() > -INF : result.upper() < INF);
    }

    static String bits(Result result) {
        return result
                + Arrays.toString(result.point().orElse(null))
                + result.statistics().boxes();
    }

    @ParameterizedTest
    @MethodSource("all")
    void isSolvedAlikeAtEveryThreadCount(Case known) throws IOException {
        Model model = Model.read(known.file());
        Result first = Solver.solve(model, Options.defaults().withThreads(1));
        assertTrue(known.statuses().contains(first.status().toString()), first.toString());
        assertTrueAnswer(first, known.known());
        PlantedConstraintsTest.assertFeasible(first, 1e-8);
        if (first.status() == Status.OPTIMAL) {
            assertTrue(first.upper() - first.lower() <= 1e-6 * Math.max(1, Math.abs(first.upper())));
        }
        for (int threads : new int[] {2, 8, 64}) {
            assertEquals(
                    bits(first), bits(Solver.solve(model, Options.defaults().withThreads(threads))));
        }
    }

    /** These are large enough for several shards in a list, and for subfunctions that take turns at trials. */
    @Test
    @Tag("large")
    void largerSearchesAreAlikeAtEveryThreadCount() {
        String star = "variables x[30] in [-10,10]; z in [-10,10]; minimize sum(i=1:30,"
                + " sin(3*x(i)+i)*cos(x(i)*z/4) + (x(i)-z)^2/50)";
        for (String text : List.of(Cases.eggholder(40), Cases.dense(6), star)) {
            Set<String> answers = Stream.of(1, 2, 8, 64)
                    .map(threads -> bits(
                            Solver.solve(Model.parse(text), Options.defaults().withThreads(threads))))
                    .collect(Collectors.toSet());
            assertEquals(1, answers.size(), answers.toString());
            assertTrue(answers.iterator().next().startsWith("optimal"));
        }
    }

    @ParameterizedTest
    @MethodSource("withMinimizers")
    void everyMethodKeepsEveryMinimizer(Case known) throws IOException {
        Model model = Model.read(known.file());
        for (Method method : Method.values()) {
            double width = method == Method.AUTO ? 1e-7 : known.toString().startsWith("gp3") ? 0.05 : 1e-3;
            Result result = Budget.solve(
                    model,
                    Options.defaults().withMethod(method).withBoxWidth(width),
                    method == Method.AUTO ? 1_000_000 : 300_000);
            assertTrueAnswer(result, known.known());
            List<Region> regions = result.enclosures().orElseThrow().regions();
            for (double[] minimizer : known.minimizers()) {
                assertTrue(
                        regions.stream().anyMatch(region -> Cases.covers(region.box(), minimizer, 1e-12)),
                        method + " lost one");
            }
        }
    }
}
