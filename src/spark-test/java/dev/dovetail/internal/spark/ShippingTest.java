package dev.dovetail.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the tasks are sent. */
class ShippingTest {
    @Test
    void aProblemArrivesAsItWasWritten() {
        for (String model : List.of(
                Cases.varied(30),
                "variables x in [-pi, 1/3]; y; z in [0.1, +oo]; maximize ifelse(x < y, -x/3, atan2(y, z)) - 1e-40*z;",
                "variables x[3] in [-2,2]; minimize x(1); constraints x*x = 2; x(2) <= pi/7; integer(x(3)); end")) {
            Problem written = Cases.problem(model);
            Problem arrived = Parcels.open(Parcels.wrap(ShippedProblem.of(written)), ShippedProblem.class)
                    .unpack();
            assertArrayEquals(Fingerprint.of(written), Fingerprint.of(arrived), model);
        }
    }

    @Test
    void executorsGetTheLaunchersFlags() throws IOException {
        List<String> words = List.of(
                Files.readString(Path.of("src", "dist", "bin", "dovetail")).split("[\\s\"]+"));
        assertTrue(words.containsAll(SparkMain.JAVA_FLAGS));
    }

    @Test
    void tasksTakeEverySegmentAndTheLastOnesTakeOneEach() {
        for (int segments : new int[] {1, 2, 9, 125, 1250}) {
            for (int slots : new int[] {1, 2, 64}) {
                List<Integer> sizes = Segments.sizes(segments, slots);
                assertEquals(segments, sizes.stream().mapToInt(size -> size).sum());
                assertTrue(sizes.stream().allMatch(size -> size >= 1));
                assertTrue(
                        sizes.stream().skip(Math.max(0, sizes.size() - slots)).allMatch(size -> size == 1));
                assertTrue(sizes.size() >= Math.min(segments, slots));
            }
        }
    }
}
