package dev.dovetail.internal.cli;

import static dev.dovetail.internal.cli.CommandLineTest.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.Planted;
import dev.dovetail.internal.rules.Rule;
import dev.dovetail.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A proof that contradicts another ends the run as a fault of ours, with no answer. */
class CrossedBoundsTest {
    @TempDir
    Path folder;

    private static void assertFault(CommandLineTest.Ran ran) {
        assertEquals(1, ran.code(), ran.toString());
        assertEquals("", ran.out());
        assertTrue(ran.err().contains("internal error") && ran.err().contains("is above the upper bound"), ran.err());
    }

    static Stream<Arguments> faults() {
        Rule discardsTooMuch = batch -> IntStream.range(0, batch.size)
                .filter(lane -> batch.box[0].hi[lane] - batch.box[0].lo[lane] < 1)
                .forEach(batch::vacate);
        Rule boundsTooHigh = batch -> IntStream.range(0, batch.size).forEach(lane -> batch.lower[lane] += 1);
        String forest = "variables x[2] in [-9,9]; minimize sin(3*x(1)) + x(1)^2/9 + cos(5*x(2)) + x(2)^2/7";
        return Stream.of(Cases.dense(3), Cases.eggholder(4), forest)
                .flatMap(model -> Stream.of(Arguments.of(model, discardsTooMuch), Arguments.of(model, boundsTooHigh)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRuleThatIsTooEagerGivesExitOne(String model, Rule rule) {
        Path checkpoint = folder.resolve("run.ckpt");
        assertFault(run(
                model,
                Map.of(),
                options -> Planted.rule(options, rule),
                "solve",
                "-",
                "--json",
                "--checkpoint",
                checkpoint.toString()));
        assertFalse(Files.exists(checkpoint));
    }

    @Test
    void soDoesAFalseBoundInACheckpoint() throws IOException {
        Path checkpoint = folder.resolve("run.ckpt");
        assertEquals(0, run("solve --example l5p --checkpoint " + checkpoint).code());
        Planted.lowerBound(checkpoint, -100);
        assertFault(run("solve --example l5p --resume " + checkpoint));
    }
}
