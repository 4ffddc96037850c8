package dev.dovetail.internal.cli;

import dev.dovetail.Constraint;
import dev.dovetail.Enclosures;
import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Progress;
import dev.dovetail.ProgressListener;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.internal.report.History;
import dev.dovetail.internal.report.Setting;
import dev.dovetail.internal.report.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a command that searches shows and writes: progress, warnings, advice, files and the exit code. */
final class Outputs implements ProgressListener {
    private static final int LIMIT = 3;
    private static final int NO_OPTIMUM = 4;

    private final Arguments arguments;
    private final Terminal terminal;
    private final ProgressLine line;
    /** Null unless a report is wanted. */
    final @Nullable History history;

    private final long start = System.nanoTime();

    Outputs(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        line = new ProgressLine(terminal, !arguments.has(Flag.QUIET));
        history = arguments.has(Flag.REPORT) ? new History() : null;
    }

    /** The options, checked. */
    Options options() {
        Options given = OptionsReader.read(arguments, Set.of());
        checkCombinations();
        return given;
    }

    /** The time since the command began. */
    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Writes the final boxes, if they were asked for. */
    void writeBoxes(Result result) {
        Enclosures enclosures = result.enclosures().orElse(null);
        if (arguments.has(Flag.BOXES)) {
            if (enclosures != null && !enclosures.areBoxesListed()) {
                onWarning("there are too many final boxes to list, so " + arguments.text(Flag.BOXES)
                        + " has the regions");
            }
            write(arguments.path(Flag.BOXES), out -> BoxesCsv.write(result, out));
        }
    }

    /** {@code usualGap} is the absolute one if none is given. */
    Setting setting(String name, String text, Model model, String usualGap) {
        String tolerance = isByWidth()
                ? "boxes no wider than " + given(Flag.EPS_X, Defaults.PAPER_WIDTH)
                : "the bounds may differ by " + given(Flag.REL_EPS_F, Defaults.GAP) + " of their size, or by "
                        + given(Flag.ABS_EPS_F, usualGap);
        if (model.constraints().stream().anyMatch(Constraint::isEquation)) {
            tolerance += arguments.has(Flag.RIGOR)
                    ? "; equations are exact"
                    : "; the sides of an equation may differ by " + given(Flag.EPS_H, Defaults.EQUATION_TOLERANCE);
        }

        return new Setting(name, text, tolerance, Help.version());
    }

    private String given(Flag flag, String otherwise) {
        return arguments.has(flag) ? arguments.text(flag) : otherwise;
    }

    private boolean isByWidth() {
        return arguments.has(Flag.EPS_X) || !given(Flag.METHOD, "auto").equalsIgnoreCase("auto");
    }

    void writeReport(String page) {
        write(arguments.path(Flag.REPORT), out -> out.write(page));
    }

    static int exitCode(Result result) {
        return switch (result.status()) {
            case OPTIMAL -> 0;
            case UNBOUNDED, UNDEFINED, INFEASIBLE -> NO_OPTIMUM;
            case TIME_LIMIT, MEMORY_LIMIT, INTERRUPTED, PRECISION_LIMIT -> LIMIT;
        };
    }

    private void checkCombinations() {
        boolean byWidth = isByWidth();
        if (byWidth && !arguments.has(Flag.EPS_X) && (arguments.has(Flag.ABS_EPS_F) || arguments.has(Flag.REL_EPS_F))) {
            onWarning("the paper's methods ignore the gap, and stop when all boxes are " + Defaults.PAPER_WIDTH
                    + " wide; --eps-x changes that");
        }
        if (arguments.has(Flag.RIGOR) && arguments.has(Flag.EPS_H)) {
            onWarning("--rigor takes equations as exact, so --eps-h has no effect");
        }
        if (arguments.has(Flag.BOXES) && !byWidth) {
            throw new UsageException("--boxes needs --eps-x, which says how narrow the final boxes are");
        }
        if (arguments.has(Flag.CHECKPOINT_EVERY) && !arguments.has(Flag.CHECKPOINT)) {
            throw new UsageException("--checkpoint-every needs --checkpoint FILE");
        }
    }

    /**
     * Finds out before the solve, not hours later, that an output has no place or would replace another file in use.
     */
    void checkPlaces(@Nullable Path input) {
        for (Flag output : List.of(Flag.BOXES, Flag.REPORT)) {
            if (!arguments.has(output)) {
                continue;
            }
            Path file = arguments.path(output).toAbsolutePath();
            Path folder = file.getParent();
            if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
                throw new UsageException(
                        arguments.text(output) + ": cannot write: this is not a file in an existing folder");
            }
            boolean clash = input != null && isSame(file, input);
            for (Flag other : List.of(Flag.BOXES, Flag.REPORT, Flag.CHECKPOINT, Flag.RESUME)) {
                clash |= other != output && arguments.has(other) && isSame(file, arguments.path(other));
            }
            if (clash) {
                throw new UsageException(
                        output.longName + " " + arguments.text(output) + " would replace a file that this run uses");
            }
        }
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException missing) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }

    /** Something to put in a file. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    static void write(Path file, Content content) {
        try (Writer out = Files.newBufferedWriter(file)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UsageException("write", file, e);
        } catch (UncheckedIOException e) {
            throw new UsageException("write", file, Objects.requireNonNull(e.getCause()));
        }
    }

    @Override
    public void onProgress(Progress progress) {
        line.onProgress(progress);
        if (history != null) {
            history.add(progress);
        }
    }

    @Override
    public void onWarning(String message) {
        line.onWarning(message);
    }

    /** Makes way for the answer. */
    void beforeAnswer() {
        line.clear();
    }

    /** Adds the statistics to an answer in text, and says what to do about a run that stopped short. */
    void afterAnswer(Result result, String advice) {
        if (arguments.has(Flag.STATS) && !arguments.has(Flag.JSON)) {
            TextAnswer.writeStatistics(result.statistics(), terminal.out());
        }
        terminal.out().flush();

        if (!advice.isEmpty()) {
            String resume = arguments.has(Flag.CHECKPOINT)
                            && result.status() != Status.PRECISION_LIMIT
                            && (Double.isFinite(result.upper() - result.lower()) || Wording.lacksFeasiblePoint(result))
                    ? " Go on with --resume " + arguments.text(Flag.CHECKPOINT) + "."
                    : "";
            terminal.err().println(advice + resume);
        }
    }
}
