package dev.dovetail.internal.tape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A fit and its cleared twin, which share their graphs. */
class ResidualsTest {
    private static final int[] VARIABLES = {0, 1, 2, 3};

    private static List<Double> curvatures(Residuals fit) {
        Tape tape = fit.pieces().get(0).curvatures();
        int[] inputs = IntStream.range(
                        0,
                        VARIABLES.length + fit.pieces().get(0).rows().columns().size())
                .toArray();
        Estimator estimator = new Estimator();
        estimator.run(tape, IntStream.of(inputs).mapToDouble(k -> 1.0 / (k + 2)).toArray(), inputs);
        return IntStream.range(0, tape.outputCount())
                .mapToObj(k -> estimator.output(tape, k))
                .toList();
    }

    @Test
    void bothCanBeCompiledAtOnce() {
        Term term = Normalizer.normalize(
                Cases.problem("variables a in [1,2]; b in [1,2]; c in [1,2]; d in [1,2]; minimize"
                        + " sum(i=2:12, (a*exp(sin(d*(i+0.5)))/(1+b*(i+0.1)+c*cos(d*(i+0.3))^2) - i/7)^2)"),
                new Terms(() -> {}));
        Residuals alone = Residuals.of(term, VARIABLES, 0);
        List<Double> plain = curvatures(alone);
        List<Double> cleared = curvatures(alone.cleared);
        for (int trial = 0; trial < 5 * Budget.TRIALS; trial++) {
            Residuals fit = Residuals.of(term, VARIABLES, 0);
            Phaser start = new Phaser(2);
            CompletableFuture<List<Double>> other = CompletableFuture.supplyAsync(() -> {
                start.arriveAndAwaitAdvance();
                return curvatures(fit.cleared);
            });
            start.arriveAndAwaitAdvance();
            assertClose(plain, curvatures(fit));
            assertClose(cleared, other.join());
        }
    }

    private static void assertClose(List<Double> expected, List<Double> found) {
        for (int k = 0; k < expected.size(); k++) {
            assertEquals(expected.get(k), found.get(k), 1e-9);
        }
    }
}
