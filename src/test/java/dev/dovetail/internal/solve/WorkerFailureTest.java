package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.rules.Rule;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A worker that throws, with boxes in its hands. */
class WorkerFailureTest {
    private static final Listener SILENT = new Listener() {
        @Override
        public void progress(double lower, double upper, long boxes, long liveBoxes, double seconds) {}

        @Override
        public void warning(String message) {}

        @Override
        public void outcome(Outcome outcome) {}
    };

    private static Run failing(int threads, int atBatch, Runnable fault, Path checkpoint) {
        AtomicInteger batches = new AtomicInteger();
        Parts usual = Parts.full();
        Supplier<Recipe> recipe = () -> {
            List<Rule> rules = new ArrayList<>(usual.recipe().get().onNew());
            rules.add(batch -> {
                if (batches.incrementAndGet() == atBatch) {
                    fault.run();
                }
            });
            return new Recipe(List.of(), rules);
        };
        Settings settings = new Settings(
                new Parts(
                        usual.widestJoint(),
                        recipe,
                        usual.sweeps(),
                        usual.heuristics(),
                        usual.points(),
                        usual.features()),
                1e-6,
                1e-6,
                0,
                Map.of());
        return Run.start(
                new Request(
                        Cases.problem(Cases.eggholder(10)),
                        "auto",
                        settings,
                        threads,
                        null,
                        INF,
                        0,
                        0,
                        1000,
                        checkpoint,
                        1e9,
                        null,
                        false,
                        null,
                        ""),
                SILENT);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 150", "2, 3", "2, 200", "8, 100", "64, 250"})
    @Timeout(Budget.HANG_SECONDS)
    void anExceptionEndsTheRunWithNoCertificateAndNoCheckpoint(int threads, int atBatch, @TempDir Path folder) {
        RuntimeException injected = new IllegalStateException("injected");
        Run run = failing(
                threads,
                atBatch,
                () -> {
                    throw injected;
                },
                folder.resolve("run.ckpt"));
        assertSame(injected, assertThrows(IllegalStateException.class, run::await));
        assertFalse(Files.exists(folder.resolve("run.ckpt")));
    }

    @Test
    void aFullHeapEndsTheRunWithTheLastTrueBounds(@TempDir Path folder) {
        Outcome outcome = failing(
                        2,
                        200,
                        () -> {
                            throw new OutOfMemoryError("injected");
                        },
                        folder.resolve("run.ckpt"))
                .await();
        assertEquals(Ending.MEMORY_LIMIT, outcome.ending());
        assertTrue(outcome.lower() < -8291.25 && outcome.upper() > -8291.25);
        assertFalse(Files.exists(folder.resolve("run.ckpt")));
    }
}
