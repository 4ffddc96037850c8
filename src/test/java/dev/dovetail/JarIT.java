package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Processes;
import dev.dovetail.testing.Processes.Running;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar in real processes: signals, kills, and small heaps. */
class JarIT {
    private static final double EGGHOLDER_50 = -44923.321934822343;
    private static final double EGGHOLDER_1000 = -914920.2366639927;

    @TempDir
    Path folder;

    private void model(String text) throws IOException {
        Files.writeString(folder.resolve("m.bch"), text);
    }

    @Test
    void solvesAnExampleWithNoWarnings() throws Exception {
        try (Running run = Processes.solve(folder, "64m", "--example l5p --stats")) {
            assertEquals(0, run.exitCode());
            assertEquals("", run.err());
            run.assertEncloses(-172.27692215579996);
        }
    }

    /** The build rewrites them, and a class that no other test loads could be left malformed. */
    @Test
    void everyClassPassesTheVerifier() throws Exception {
        Path file = Path.of(System.getProperty("dovetail.jar"));
        try (JarFile jar = new JarFile(file.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {file.toUri().toURL()}, null)) {
            List<String> names = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith("dev/") && name.endsWith(".class"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .toList();
            for (String name : names) {
                assertEquals(loader, Class.forName(name, true, loader).getClassLoader());
            }
            assertTrue(names.stream().filter(name -> name.contains("$Lambda")).count() > 100);
        }
    }

    /** The lines of the JVM's log of the classes that a small solve loads. */
    private List<String> loadedClasses() throws Exception {
        List<String> command = new ArrayList<>(Processes.solveCommand("64m", "--example l5p"));
        // On one core nothing is preloaded.
        command.addAll(1, List.of("-XX:ActiveProcessorCount=1", "-Xlog:class+load:file=classes.log:none"));
        try (Running run = Processes.start(folder, new ProcessBuilder(command))) {
            assertEquals(0, run.exitCode());
        }
        return Files.readAllLines(folder.resolve("classes.log"));
    }

    /** The first that is generated sets up the JVM's means of doing so. Repack says which lambdas it leaves. */
    @Test
    void aSmallSolveGeneratesNoClassForALambdaOfOurs() throws Exception {
        assertEquals(
                List.of(),
                loadedClasses().stream()
                        .filter(line -> line.startsWith("dev.dovetail") && line.contains("$$Lambda"))
                        .toList());
    }

    /** If this fails, copy target/preloaded.txt over the resource of that name. */
    @Test
    void thePreloadedClassesAreThoseThatASolveNeeds() throws Exception {
        List<String> needed = loadedClasses().stream()
                .filter(line -> !line.contains("shared objects") && !line.contains("0x"))
                .map(line -> line.split(" ")[0])
                .dropWhile(name -> !name.equals(Solver.class.getName()))
                .toList();
        Files.write(Path.of("target", "preloaded.txt"), needed);
        List<String> listed = Files.readAllLines(Path.of("src/main/resources/dev/dovetail/internal/cli/preloaded.txt"));
        try (JarFile jar = new JarFile(System.getProperty("dovetail.jar"))) {
            for (String name :
                    listed.stream().filter(name -> name.startsWith("dev.")).toList()) {
                assertNotNull(jar.getEntry(name.replace('.', '/') + ".class"), name);
            }
        }
        assertTrue(needed.stream().filter(listed::contains).count() > 0.8 * needed.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalGivesTheNormalAnswerAndACheckpoint(String signal) throws Exception {
        model(Cases.eggholder(1000));
        // A process started in the background inherits an ignored SIGINT, which a terminal's would not have.
        List<String> command = new ArrayList<>(List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", "--"));
        command.addAll(Processes.solveCommand("1g", "m.bch --checkpoint run.ckpt --checkpoint-every 1"));
        try (Running run = Processes.start(folder, new ProcessBuilder(command))) {
            run.await(() -> Files.exists(folder.resolve("run.ckpt")));
            new ProcessBuilder(
                            "sh", "-c", "kill -" + signal + " " + run.process().pid())
                    .start()
                    .waitFor();
            assertEquals(3, run.exitCode());
            assertEquals("interrupted", run.field("status"));
            run.assertEncloses(EGGHOLDER_1000);
            try (Running resumed = Processes.solve(folder, "1g", "m.bch --resume run.ckpt -t 0")) {
                assertEquals(3, resumed.exitCode());
                assertEquals(run.field("lower"), resumed.field("lower"));
            }
        }
    }

    /** A checkpoint is written after every round, so most kills fall in the middle of one. */
    @Test
    void killsAtRandomMomentsLoseNothing() throws Exception {
        model(Cases.eggholder(50));
        Random random = new Random(1);
        File checkpoint = folder.resolve("run.ckpt").toFile();
        for (int kill = 0; kill < 6; kill++) {
            long written = checkpoint.lastModified();
            try (Running run = Processes.solve(
                    folder,
                    "512m",
                    "m.bch --checkpoint run.ckpt --checkpoint-every 0" + (kill == 0 ? "" : " --resume run.ckpt"))) {
                run.await(() -> checkpoint.lastModified() != written);
                Thread.sleep(random.nextInt(500));
                run.process().destroyForcibly();
                assertNotEquals(2, run.exitCode(), run.err());
            }
        }
        try (Running run = Processes.solve(folder, "512m", "m.bch --resume run.ckpt --threads 3")) {
            assertEquals(0, run.exitCode(), run.err());
            run.assertEncloses(EGGHOLDER_50);
        }
    }

    @Test
    void aThousandVariablesInATinyHeapEndWithTrueBounds() throws Exception {
        model(Cases.eggholder(1000));
        try (Running run = Processes.solve(folder, "48m", "m.bch --checkpoint run.ckpt")) {
            assertEquals(3, run.exitCode(), run.err());
            assertEquals("memory-limit", run.field("status"));
            run.assertEncloses(EGGHOLDER_1000);
            assertFalse(run.err().contains("OutOfMemoryError"));
            assertTrue(Files.exists(folder.resolve("run.ckpt")), "the search stopped by itself, with its lists whole");
        }
    }

    static Stream<Arguments> vastModels() {
        String calls = IntStream.range(1, 60)
                .mapToObj(k -> "function f" + k + "(u) return f" + (k - 1) + "(u) * f" + (k - 1) + "(u+1); end ")
                .collect(Collectors.joining());
        Map<String, Supplier<String>> models = Map.of(
                "nested sums",
                () -> "variables x; minimize sum(i=1:9999, sum(j=1:9999, sum(k=1:9999, x*i*j*k/7)))",
                "empty sums",
                () -> "variables x; minimize sum(i=1:999999, sum(j=1:999999, sum(k=1:0, x)))",
                "long numbers",
                () -> "variables x; minimize sum(i=1:4000000, x*(1.2345678901+i)^30)",
                "long sums of numbers",
                () -> "variables x; minimize sum(i=1:1500000, x*(i+1e-999))",
                "a vast matrix",
                () -> "variables x[100000][100000]; minimize 1",
                "matrix products",
                () -> "variables x[700][700]; minimize (x*x*x)(1,1)",
                "calls",
                () -> "function f0(u) return u; end " + calls + "variables x; minimize f59(x)",
                "brackets",
                () -> "variables x; minimize " + "(".repeat(1_000_000) + "x",
                "many numbers",
                () -> "variables x; minimize x"
                        + IntStream.range(0, 3_000_000).mapToObj(i -> "+" + i).collect(Collectors.joining()),
                "a vast file",
                () -> " ".repeat(40 << 20));
        return models.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("vastModels")
    @Tag("large")
    void aVastModelIsRefusedByItsLimit(String kind, Supplier<String> text) throws Exception {
        model(text.get());
        try (Running run = Processes.solve(folder, "1g", "m.bch")) {
            assertEquals(2, run.exitCode());
            assertTrue(run.err().matches("(?s)m.bch:\\d+:\\d+: [^\n]*too (large|many|deeply).*"), run.err());
        }
    }
}
