package dev.dovetail.internal.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The chains here are long enough for several bands on each side of the root. */
class ForecastTest {
    private static double[] point(String model, int threads) {
        return read(model, threads, Forecast::point);
    }

    private static <T> T read(String model, int threads, Function<Forecast, T> reader) {
        Problem problem = ModelReader.read("chain", model).problem();
        Tree tree = Forest.of(problem).trees().get(0);
        Kernels kernels = new Kernels(true);
        List<Subject> subjects = new ArrayList<>();
        for (Subfunction part : tree.subfunctions()) {
            int[] variables = tree.modelVariables(part);
            Bounds[] bounds = Arrays.stream(variables).mapToObj(problem::bounds).toArray(Bounds[]::new);
            subjects.add(new Subject(kernels.compile(part.term(), variables), bounds, part.commons(), null));
        }
        Workers workers = new Workers(threads, null, new Stop(Budget.HANG_SECONDS));
        try {
            return CompletableFuture.supplyAsync(
                            () -> {
                                Forecast forecast = new Forecast(Opening.of(tree), subjects, Fineness.QUICK, workers);
                                while (!forecast.isDone()) {
                                    forecast.step(() -> false);
                                }
                                return reader.apply(forecast);
                            },
                            workers::start)
                    .join();
        } finally {
            workers.shutdown();
        }
    }

    @Test
    void bandsGiveOnePointAtAnyThreadCount() {
        assertArrayEquals(point(Cases.eggholder(300), 1), point(Cases.eggholder(300), 5));
    }

    /** The links are shifted Eggholders, whose valleys come in close pairs that a scan easily takes for one. */
    @Test
    void noValueBesideTheBestMissesItsValley() {
        String x = "(x(i)+40*sin(3*i))";
        String y = "(x(i+1)+40*cos(3*i^2)+47)";
        String model = "variables x[300] in [-512,512]; minimize sum(i=1:299, -(1+sin(5*i)/2)*(" + y + "*sin(sqrt(abs("
                + y + "+" + x + "/2))) + " + x + "*sin(sqrt(abs(" + x + "-" + y + ")))));";
        assertEquals(
                List.of(),
                read(
                        model,
                        2,
                        forecast -> IntStream.range(0, 299)
                                .filter(s -> hasSpike(forecast.slack(s)))
                                .boxed()
                                .toList()));
    }

    private static boolean hasSpike(Curve slack) {
        double[] values = slack.values();
        return IntStream.range(1, values.length - 1)
                .filter(i -> slack.points()[i + 1] - slack.points()[i - 1] < 0.5)
                .anyMatch(i -> Math.max(values[i - 1], values[i + 1]) < Math.min(2, values[i] - 3));
    }

    /**
     * Every link prefers the left well a little, and crossing costs more than all that. Only the last variable knows
     * better, so its word has to pass through every band.
     */
    @ParameterizedTest
    @ValueSource(doubles = {3, 400})
    void whatOneEndSaysReachesTheOther(double stiffness) {
        double[] point = point(
                "variables x[300] in [-2,2]; minimize sum(i=1:299, 20*(x(i)^2-1)^2 + x(i)/1000 + " + stiffness
                        + "*(x(i+1)-x(i))^2) + (x(300)-1)^2;",
                2);
        for (double value : point) {
            assertEquals(1, value, 0.01);
        }
    }
}
