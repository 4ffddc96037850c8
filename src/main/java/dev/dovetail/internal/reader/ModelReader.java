package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one entrance to the readers. It tells the formats apart by their content. */
public final class ModelReader {
    /** Enough for {@link Limits#NESTING} levels in the interpreter. It is reserved, and only used as needed. */
    private static final long STACK_BYTES = 256L << 20;

    /** A longer text is not kept with its model. */
    private static final int LONGEST_KEPT = 1 << 16;

    /**
     * A model, and what its author should know about how it was read.
     *
     * @param text as it was written; empty if it is long, or is no file in the model language
     */
    public record Reading(Problem problem, List<String> warnings, String text) {}

    private ModelReader() {}

    /** Reads a file of either format, with the names in the .col and .row files beside a .nl file. */
    public static Reading read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String name = file.toString();
            byte[] bytes = bytes(name, in);
            if (!NlInput.recognizes(bytes)) {
                return read(name, bytes);
            }
            String stub = name.replaceFirst("(?i)\\.nl$", "");
            Path columns = Path.of(stub + ".col");
            List<String> names = names(columns);
            Problem problem = nl(name, bytes, names, names(Path.of(stub + ".row")));
            int count = problem.variables().size();
            boolean tooShort = Files.isRegularFile(columns) && names.size() < count;
            return new Reading(
                    problem,
                    tooShort
                            ? List.of(columns + ":" + (names.size() + 1) + ":1: warning: this file names only "
                                    + names.size() + " of the " + count
                                    + " variables, so it is ignored, and they are called v0, v1 and so on")
                            : List.of(),
                    "");
        }
    }

    public static Reading read(String name, InputStream in) throws IOException {
        return read(name, bytes(name, in));
    }

    private static Reading read(String name, byte[] bytes) {
        return NlInput.recognizes(bytes)
                ? new Reading(nl(name, bytes, List.of(), List.of()), List.of(), "")
                : read(name, Encodings.decode(bytes));
    }

    /** Reads Minibex text. */
    public static Reading read(String name, String text) {
        if (text.length() > Limits.BYTES) {
            throw tooLong(name);
        }
        return new Job(new Source(name, text), null).finish();
    }

    /** Reads a formula and the declarations of its variables, as they are typed on a command line. */
    public static Reading formula(String formula, List<String> variables, boolean maximize) {
        return formula(formula, variables, List.of(), maximize);
    }

    /** The same, with constraints. */
    public static Reading formula(String formula, List<String> variables, List<String> constraints, boolean maximize) {
        FormulaReader reader = new FormulaReader(formula, variables, constraints, maximize);
        if (reader.source.text.length() > Limits.BYTES) {
            throw tooLong(reader.source.name);
        }
        return new Job(reader.source, reader).finish();
    }

    private static Problem nl(String name, byte[] bytes, List<String> columns, List<String> rows) {
        return new NlReader(NlInput.of(name, bytes), columns, rows).read();
    }

    private static byte[] bytes(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Limits.BYTES + 1);
        if (bytes.length > Limits.BYTES) {
            throw tooLong(name);
        }
        return bytes;
    }

    private static InputException tooLong(String name) {
        return new InputException(
                name, 1, 1, "the file is too large: the limit is " + (Limits.BYTES >> 20) + " MiB", "");
    }

    private static List<String> names(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Encodings.decode(bytes(file.toString(), in))
                    .lines()
                    .limit(Limits.VARIABLES)
                    .map(line -> Source.printable(line.strip()))
                    .toList();
        }
    }

    /** Runs the recursive parser on a stack of known size, whatever the caller's is. */
    private static final class Job implements Supplier<Problem> {
        private final Source source;

        /** Null for a file. */
        private final @Nullable FormulaReader typed;

        Job(Source source, @Nullable FormulaReader typed) {
            this.source = source;
            this.typed = typed;
        }

        @Override
        public Problem get() {
            return typed != null ? typed.read() : new MinibexReader(source, 0).read();
        }

        Reading finish() {
            Problem problem = withLargeStack(this);
            boolean isKept = typed == null && source.text.length() <= LONGEST_KEPT;
            return new Reading(problem, List.copyOf(source.warnings), isKept ? source.text : "");
        }
    }

    /** Reads on a thread whose stack can hold the deepest formula that is allowed. */
    static <T> T withLargeStack(Supplier<T> reading) {
        Errand<T> errand = new Errand<>(reading, new CompletableFuture<>());
        new Thread(null, errand, "dovetail-reader", STACK_BYTES).start();
        try {
            return errand.outcome.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private record Errand<T>(Supplier<T> reading, CompletableFuture<T> outcome) implements Runnable {
        @Override
        public void run() {
            try {
                outcome.complete(reading.get());
            } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        }
    }
}
