package dev.dovetail;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.solve.Prelude;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.internal.text.Spelling;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to solve. Start from {@link #defaults}; each {@code with} method returns a changed copy, and throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class Options {
    private static final double PAPER_WIDTH = 1e-4;
    private static final int MOST_THREADS = 4096;

    /** Never changed once an {@link Options} holds it, and published safely through that final field. */
    private static final class Values implements Cloneable {
        double absoluteGap = 1e-6;
        boolean hasAbsoluteGap;
        double relativeGap = 1e-6;
        double equationTolerance = Restrictions.USUAL_TOLERANCE;
        boolean rigor;
        double boxWidth;
        int maxRegions = 1000;
        Method method = Method.AUTO;
        double seconds = Double.POSITIVE_INFINITY;
        double elapsedSeconds;
        int threads;
        long maxMemory;
        double checkpointSeconds = 60;
        boolean histograms;
        Map<String, Double> start = Map.of();

        @Nullable
        ForkJoinPool pool;

        @Nullable
        Path checkpoint;

        @Nullable
        Path resume;

        @Nullable
        Prelude prelude;

        @Nullable
        Parts parts;

        /** Every field is immutable, or shared on purpose. */
        @Override
        protected Values clone() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /** Returns the full engine on all cores, to a gap of 1e-6 absolute or relative, with no time limit. */
    public static Options defaults() {
        return new Options(new Values());
    }

    private Options with(Consumer<Values> change) {
        Values copy = values.clone();
        change.accept(copy);
        return new Options(copy);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    private static double seconds(Duration duration) {
        require(!duration.isNegative(), "a time cannot be negative");
        return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
    }

    /** Stops once {@code upper - lower} is at most this. The default is 1e-6; that of a fit follows the data's size. */
    public Options withAbsoluteGap(double gap) {
        require(gap >= 0 && gap < Double.POSITIVE_INFINITY, "the gap must be a finite number, 0 or more");
        return with(copy -> {
            copy.absoluteGap = gap;
            copy.hasAbsoluteGap = true;
        });
    }

    /** Stops once {@code upper - lower} is at most this times the absolute value of the optimum. */
    public Options withRelativeGap(double gap) {
        require(gap >= 0 && gap <= 1, "the relative gap must be from 0 to 1");
        return with(copy -> copy.relativeGap = gap);
    }

    /** Counts an equation as satisfied if its two sides differ by at most this. The default is 1e-8. */
    public Options withEquationTolerance(double tolerance) {
        require(
                tolerance >= 0 && tolerance < Double.MAX_VALUE,
                "the tolerance of equations must be a finite number, 0 or more");
        return with(copy -> copy.equationTolerance = tolerance + 0.0);
    }

    /** In place of that tolerance: takes equations as exact, and proves that {@link Result#pointBox} holds a point. */
    public Options withRigor(boolean wanted) {
        return with(copy -> copy.rigor = wanted);
    }

    /** In place of the gaps: goes on until all boxes are this narrow, and reports {@link Result#enclosures}. */
    public Options withBoxWidth(double width) {
        require(width > 0 && width < Double.POSITIVE_INFINITY, "the width must be a finite number above 0");
        return with(copy -> copy.boxWidth = width);
    }

    /** Reports at most this many regions, widened if need be. The default is 1000. */
    public Options withMaxRegions(int count) {
        require(count >= 1, "there must be at least 1 region");
        return with(copy -> copy.maxRegions = count);
    }

    /**
     * Chooses the rules. The paper's two methods always stop at a box width, by default 1e-4, and take no constraints
     * or integers.
     */
    public Options withMethod(Method method) {
        return with(copy -> copy.method = Objects.requireNonNull(method));
    }

    /** Stops after this long. */
    public Options withTimeout(Duration limit) {
        return with(copy -> copy.seconds = seconds(limit));
    }

    /** Counts time already spent, such as on reading the model, against the time limit and in the reported times. */
    public Options withElapsed(Duration spent) {
        return with(copy -> copy.elapsedSeconds = seconds(spent));
    }

    /** Uses this many workers. The default is the number of cores, or the pool's parallelism. */
    public Options withThreads(int count) {
        require(count >= 1 && count <= MOST_THREADS, "the number of threads must be from 1 to " + MOST_THREADS);
        return with(copy -> copy.threads = count);
    }

    /** Runs on the caller's pool, and starts no threads. The pool is left running. */
    public Options withPool(ForkJoinPool pool) {
        return with(copy -> copy.pool = Objects.requireNonNull(pool));
    }

    /**
     * Limits the lists and the index. The default and the most is about 60% of the heap, so divide that among solves
     * that run at once.
     */
    public Options withMaxMemory(long bytes) {
        require(bytes > 0, "the memory limit must be above 0");
        return with(copy -> copy.maxMemory = bytes);
    }

    /**
     * Tries this point first, given by the names of some or all variables. It counts only once intervals have checked
     * it.
     */
    public Options withStart(Map<String, Double> point) {
        return with(copy -> copy.start = Map.copyOf(point));
    }

    /** Saves the search to this file at intervals, and when it ends. */
    public Options withCheckpoint(Path file) {
        return with(copy -> copy.checkpoint = Objects.requireNonNull(file));
    }

    /** Sets the time between checkpoints. The default is a minute. */
    public Options withCheckpointInterval(Duration interval) {
        return with(copy -> copy.checkpointSeconds = seconds(interval));
    }

    /**
     * Goes on from a checkpoint of the same model and method, and the same tolerance and rigor if it has equations. All
     * other options may differ.
     */
    public Options withResume(Path file) {
        return with(copy -> copy.resume = Objects.requireNonNull(file));
    }

    /** Times every batch and round, for {@link Statistics#histograms}. */
    public Options withHistograms(boolean wanted) {
        return with(copy -> copy.histograms = wanted);
    }

    /** Searches with these parts in place of the method's own, as a test does to plant a fault. */
    Options withParts(Parts parts) {
        return with(copy -> copy.parts = parts);
    }

    Options withPrelude(Prelude prelude) {
        return with(copy -> copy.prelude = prelude);
    }

    /**
     * Returns the method, the precision, and whatever else has been set, for people to read. The wording may change.
     */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Options[", "]");
        text.add("method=" + values.method)
                .add("absoluteGap=" + values.absoluteGap)
                .add("relativeGap=" + values.relativeGap);
        Values usual = new Values();
        addIfSet(text, "equationTolerance", values.equationTolerance, usual.equationTolerance);
        addIfSet(text, "rigor", values.rigor, usual.rigor);
        addIfSet(text, "boxWidth", values.boxWidth, usual.boxWidth);
        addIfSet(text, "maxRegions", values.maxRegions, usual.maxRegions);
        addIfSet(text, "timeoutSeconds", values.seconds, usual.seconds);
        addIfSet(text, "elapsedSeconds", values.elapsedSeconds, usual.elapsedSeconds);
        addIfSet(text, "threads", values.threads, usual.threads);
        addIfSet(text, "poolParallelism", values.pool == null ? null : values.pool.getParallelism(), null);
        addIfSet(text, "maxMemory", values.maxMemory, usual.maxMemory);
        addIfSet(text, "start", new TreeMap<>(values.start), usual.start);
        addIfSet(text, "checkpoint", values.checkpoint, null);
        addIfSet(text, "checkpointSeconds", values.checkpointSeconds, usual.checkpointSeconds);
        addIfSet(text, "resume", values.resume, null);
        addIfSet(text, "histograms", values.histograms, usual.histograms);
        return text.toString();
    }

    private static void addIfSet(StringJoiner text, String name, @Nullable Object value, @Nullable Object usual) {
        if (!Objects.equals(value, usual)) {
            text.add(name + "=" + value);
        }
    }

    boolean hasAbsoluteGap() {
        return values.hasAbsoluteGap;
    }

    int threads() {
        if (values.threads > 0) {
            return values.threads;
        }
        return values.pool != null
                ? values.pool.getParallelism()
                : Runtime.getRuntime().availableProcessors();
    }

    @Nullable
    ForkJoinPool pool() {
        return values.pool;
    }

    /** The model, with what these options say of its equations. */
    Problem problem(Model model) {
        Restrictions given = model.problem.restrictions();
        return values.equationTolerance == given.tolerance() && !values.rigor
                ? model.problem
                : model.problem.subjectTo(new Restrictions(
                        given.constraints(), given.integers(), values.equationTolerance, values.rigor));
    }

    Request request(Model model) {
        boolean full = values.method == Method.AUTO;
        if (!full && !model.problem.restrictions().isEmpty()) {
            throw new IllegalArgumentException("the method " + values.method
                    + " cannot take constraints or integers: the paper's rules assume that only bounds keep a point"
                    + " from moving downhill. Use the method auto");
        }
        Settings settings = new Settings(
                values.parts != null ? values.parts : Parts.of(values.method.toString()),
                values.absoluteGap,
                values.relativeGap,
                values.boxWidth > 0 || full ? values.boxWidth : PAPER_WIDTH,
                startIn(model));
        return new Request(
                problem(model),
                values.method.toString(),
                settings,
                threads(),
                values.pool,
                values.seconds,
                values.elapsedSeconds,
                values.maxMemory,
                values.maxRegions,
                values.checkpoint,
                values.checkpointSeconds,
                values.resume,
                values.histograms,
                values.prelude,
                "");
    }

    private Map<Integer, Double> startIn(Model model) {
        Map<Integer, Double> start = new HashMap<>();
        Set<String> unknown = new TreeSet<>(values.start.keySet());
        for (Variable variable : model.variables()) {
            Double value = values.start.get(variable.name());
            if (value != null) {
                require(
                        Double.isFinite(value) && variable.range().contains(value),
                        "the start " + variable + "=" + value + " is outside that variable's range");
                start.put(model.number(variable), value);
                unknown.remove(variable.name());
            }
        }
        if (!unknown.isEmpty()) {
            String name = unknown.iterator().next();
            List<String> names = model.variables().stream().map(Variable::name).toList();
            throw new IllegalArgumentException(
                    "the start names '" + name + "', which is not a variable" + Spelling.suggestion(name, names));
        }
        return start;
    }
}
