package dev.dovetail.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the built jar in a process of its own. */
public final class Processes {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** A running process, whose output goes to files. Closing it ends it, and any children. */
    public record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        public int exitCode() throws InterruptedException {
            assertTrue(process.waitFor(Budget.HANG_SECONDS, TimeUnit.SECONDS), "the process hangs");
            return process.exitValue();
        }

        public String out() throws IOException {
            return Files.readString(outFile);
        }

        public String err() throws IOException {
            return Files.readString(errFile);
        }

        /** A scalar field of the JSON answer. */
        public String field(String name) throws IOException {
            Matcher field = Pattern.compile("\"" + name + "\":\"?([^\",}]*)").matcher(out());
            assertTrue(field.find(), "no " + name + " in " + out() + err());
            return field.group(1);
        }

        public void assertEncloses(double known) throws IOException {
            double lower = Double.parseDouble(field("lower").replace("inf", "Infinity"));
            double upper = Double.parseDouble(field("upper").replace("inf", "Infinity"));
            double slack = 1e-12 * Math.abs(known);
            assertTrue(lower <= known + slack && known - slack <= upper, lower + " to " + upper + " excludes " + known);
        }

        public void await(BooleanSupplier condition) throws InterruptedException, IOException {
            for (int waited = 0; !condition.getAsBoolean(); waited++) {
                assertTrue(
                        waited < 200 * Budget.HANG_SECONDS && (process.isAlive() || condition.getAsBoolean()),
                        "it never came to that: " + err());
                Thread.sleep(5);
            }
        }

        @Override
        public void close() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private Processes() {}

    public static Running start(Path folder, ProcessBuilder builder) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        return new Running(
                builder.directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    /** Runs {@code solve --json} in a folder, with the given heap and arguments, which are separated by spaces. */
    public static Running solve(Path folder, String heap, String arguments) throws IOException {
        return start(folder, new ProcessBuilder(solveCommand(heap, arguments)));
    }

    public static List<String> solveCommand(String heap, String arguments) {
        List<String> command = new ArrayList<>(
                List.of(JAVA, "-Xmx" + heap, "-jar", System.getProperty("dovetail.jar"), "solve", "--json"));
        command.addAll(List.of(arguments.split(" ")));
        return command;
    }
}
