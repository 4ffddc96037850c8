package dev.dovetail;

import dev.dovetail.internal.solve.Survey;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Solves models. Any number of solves can run at once. */
public final class Solver {
    private Solver() {}

    /** Solves with the default options. */
    public static Result solve(Model model) {
        return solve(model, Options.defaults());
    }

    /** Solves, and waits for the result: see {@link #start} and {@link Solve#result}. */
    public static Result solve(Model model, Options options) {
        return start(model, options, Solve.UNWATCHED).result();
    }

    /**
     * Starts a solve, and returns at once.
     *
     * @throws IllegalArgumentException if the options' start point or method does not fit the model
     * @throws CheckpointException if the options' checkpoint cannot be put where they say
     */
    public static Solve start(Model model, Options options, ProgressListener listener) {
        return new Solve(model, options.request(model), Objects.requireNonNull(listener));
    }

    /** Fits with the default options. */
    public static FitResult fit(Fit fit) {
        return fit(fit, Options.defaults());
    }

    /** Fits, and waits for the result: see {@link #prepare} and {@link Fitting#result}. */
    public static FitResult fit(Fit fit, Options options) {
        return prepare(fit, options, Solve.UNWATCHED).result();
    }

    /**
     * Checks a fit, and returns it ready to run. The time limit counts from now. A fit may take several solves, so the
     * bounds that the listener hears of can start again; its warnings and its result come on the thread that waits.
     *
     * @throws ModelException if the formula, the table and the fit's options do not go together
     * @throws IllegalArgumentException if the options' start point does not fit the parameters
     */
    public static Fitting prepare(Fit fit, Options options, ProgressListener listener) {
        return new Fitting(fit, options, Objects.requireNonNull(listener));
    }

    /**
     * Bounds the objective along common variables, which shows where the rival optima are. This is a search of its own,
     * of a few seconds at most for most models. Of the options, it uses only the threads, the pool, and what they say
     * of equations.
     *
     * @return for each given variable that is a common one, consecutive slices that cover its range
     */
    public static Map<Variable, List<Slice>> slices(Model model, Collection<Variable> variables, Options options) {
        Set<Integer> numbers = variables.stream().map(model::number).collect(Collectors.toSet());
        Map<Variable, List<Slice>> slices = new LinkedHashMap<>();
        Survey.of(options.problem(model), numbers, options.threads(), options.pool())
                .forEach((number, steps) -> slices.put(model.variables().get(number), slices(model, steps)));
        return Collections.unmodifiableMap(slices);
    }

    /**
     * Bounds the objective along some variables, with all but the few nearest to each held at a result's best point.
     * Unlike {@link #slices}, that is close even in a model of thousands. Each takes a search of its own, of a second
     * or two, with the options that {@code slices} uses. An interrupt ends it early, with those that are done.
     *
     * @return one for each variable that the model depends on; none if the result has no point, or is a fit's
     */
    public static List<Rivals> rivals(Result result, Collection<Variable> variables, Options options) {
        Model model = result.model();
        List<Integer> numbers = variables.stream().map(model::number).toList();
        return result.point().stream()
                .flatMap(point ->
                        Survey.near(options.problem(model), point, numbers, options.threads(), options.pool()).stream())
                .map(near -> new Rivals(
                        model.variables().get(near.variable()),
                        near.free().stream().map(model.variables()::get).toList(),
                        slices(model, near.steps())))
                .toList();
    }

    private static List<Slice> slices(Model model, List<Survey.Step> steps) {
        return steps.stream()
                .map(step -> new Slice(
                        new Interval(step.lo(), step.hi()), model.isMaximization() ? -step.bound() : step.bound()))
                .toList();
    }
}
