package dev.dovetail.internal.tape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Cases;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchEstimatorTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(40*x*y) - cos(x-90*y)",
                "sqrt(abs(x*y))*(x-y)^2 - exp(-x*y)/3",
                "ifelse(x*y > 0, ln(x*y), (x*y)^3 + x*y)",
                "sqrt(x*y)"
            })
    void agreesWithOnePointAtATime(String formula) {
        Tree tree = Forest.whole(Cases.problem("variables x in [-2,2]; y in [-2,2]; minimize " + formula))
                .trees()
                .get(0);
        Tape tape =
                new Kernels(true, () -> {}).compile(tree.subfunctions().get(0).term(), tree.variables()).value;
        Random random = new Random(1);
        double[][] points = {
            random.doubles(200, -2, 2).toArray(), random.doubles(200, -2, 2).toArray()
        };
        double[] values = new BatchEstimator().run(tape, points, 200);
        Estimator one = new Estimator();
        for (int i = 0; i < 200; i++) {
            one.run(tape, new double[] {points[0][i], points[1][i]}, new int[] {0, 1});
            assertEquals(one.output(tape, 0), values[i], 1e-10);
        }
    }

    @Test
    void theConstantsOfASumTakeOneStep() {
        Term term = Normalizer.normalize(
                ModelReader.read("sum", "variables x in [0,1]; minimize x + sin(1) + 47 + cos(2);")
                        .problem(),
                new Terms(() -> {}));
        Tape tape = new Kernels(true).compile(term, new int[] {0}).value;
        assertEquals(1, tape.length());
        assertEquals(
                1 + Math.sin(1) + 47 + Math.cos(2), new BatchEstimator().run(tape, new double[][] {{1}}, 1)[0], 1e-13);
    }
}
