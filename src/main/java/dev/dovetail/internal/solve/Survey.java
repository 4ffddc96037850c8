package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.structure.Forest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on the objective along common variables. The ordinary search cannot give them, since it discards the
 * values that hold no minimizer; this short one discards a box only for a better one with the same common values.
 */
public final class Survey {
    private static final long BOXES = 400_000;
    private static final long BOXES_PER_SUBFUNCTION = 6_000;
    private static final double SECONDS = 3;

    /** Later rounds only add digits at the minimum. */
    private static final int MOST_ROUNDS = 100;

    /**
     * A window's free variables: so many, or all of a hub's neighbours up to so many; else so many; else as many as any
     * search is quick on.
     */
    private static final int WIDE_WINDOW = 9;

    private static final int WIDEST_WINDOW = 300;
    private static final int SMALL_WINDOW = 6;
    private static final int QUICK_VARIABLES = 3;

    private static final long WINDOW_BOXES = 80_000;
    private static final double WINDOW_SECONDS = 20;

    /** A formula of more operations gets fewer boxes. */
    private static final int USUAL_LENGTH = 100;

    /** A box with constraints costs about so many others. */
    private static final int FENCED_COST = 4;

    /** With the variable in [lo, hi], the minimized objective is at least {@code bound}. */
    public record Step(double lo, double hi, double bound) {
        Step plus(double rest) {
            return new Step(lo, hi, bound == INF ? INF : addDown(bound, rest));
        }
    }

    private Survey() {}

    /** The steps of one variable, while only some are free. */
    public record Near(int variable, List<Integer> free, List<Step> steps) {}

    /** The steps of each of the given variables that is a common one, by the model's variable numbers. */
    public static Map<Integer, List<Step>> of(
            Problem problem, Set<Integer> variables, int threads, @Nullable ForkJoinPool pool) {
        return inPool(threads, pool, false, workers -> {
            Forest forest = Forest.of(problem);
            long lists = forest.trees().stream()
                    .mapToLong(tree -> tree.subfunctions().size())
                    .sum();
            return survey(forest, variables, workers, BOXES + BOXES_PER_SUBFUNCTION * lists, SECONDS);
        });
    }

    /** The steps of each of some variables, in a {@linkplain Windows window} about a point. */
    public static List<Near> near(
            Problem problem, double[] point, List<Integer> variables, int threads, @Nullable ForkJoinPool pool) {
        return inPool(threads, pool, true, workers -> {
            Windows windows = new Windows(problem, point);
            return variables.stream()
                    .filter(v -> windows.suits(v) && !workers.stop.isDue())
                    .map(v -> near(windows, v, workers))
                    .filter(near -> !near.steps.isEmpty())
                    .toList();
        });
    }

    /** Takes the widest window that is quick to search. */
    private static Near near(Windows windows, int variable, Workers workers) {
        Windows.Window window =
                windows.around(variable, Math.min(Math.max(WIDE_WINDOW, windows.neighbours(variable)), WIDEST_WINDOW));
        window = isQuick(window, 1) ? window : windows.around(variable, SMALL_WINDOW);
        window = isQuick(window, Forest.WIDEST_JOINT) ? window : windows.around(variable, QUICK_VARIABLES);
        long boxes = window.forest().problem().restrictions().isEmpty() ? WINDOW_BOXES : WINDOW_BOXES / FENCED_COST;
        List<Step> steps = survey(window.forest(), Set.of(0), workers, boxes, WINDOW_SECONDS)
                .getOrDefault(0, List.of());
        double rest = window.rest();
        return new Near(
                variable,
                window.free(),
                steps.stream().map(step -> step.plus(rest)).toList());
    }

    private static boolean isQuick(Windows.Window window, int widestJoint) {
        Forest forest = window.forest();
        int most = forest.problem().restrictions().isEmpty() ? QUICK_VARIABLES + 1 : QUICK_VARIABLES;
        return forest.widestJoint() <= widestJoint
                && forest.trees().stream().allMatch(tree -> tree.largestSubfunction() <= most);
    }

    /** An interrupt is kept, whether or not it stops the task. */
    private static <T> T inPool(
            int threads, @Nullable ForkJoinPool pool, boolean heedsInterrupt, Function<Workers, T> task) {
        Workers workers = new Workers(threads, pool, new Stop(INF));
        CompletableFuture<T> outcome = CompletableFuture.supplyAsync(() -> task.apply(workers), workers::start);
        try {
            return heedsInterrupt ? outcome.get() : outcome.join();
        } catch (InterruptedException e) {
            workers.stop.request(Stop.Reason.CANCELLED);
            Thread.currentThread().interrupt();
            return outcome.join();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } finally {
            workers.shutdown();
            try {
                workers.awaitThreads();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Map<Integer, List<Step>> survey(
            Forest forest, Set<Integer> variables, Workers workers, long boxes, double seconds) {
        Memory memory = new Memory(Request.safeMemory() / 2);
        Settings settings = new Settings(Parts.survey(), 0, 0, 0, Map.of());
        Search search = new Search(forest, settings, workers, memory, Observer.NONE, false);
        int longest = search.trees.stream()
                .flatMap(tree -> tree.lists.stream())
                .mapToInt(list -> list.subject.kernel.firstOrder.length())
                .reduce(USUAL_LENGTH, Math::max);
        long budget = workers.total(Count.BOXES) + boxes * USUAL_LENGTH / longest;
        double until = workers.stop.elapsedSeconds() + seconds;
        AtomicInteger rounds = new AtomicInteger();
        search.runWhile(() -> workers.total(Count.BOXES) < budget
                && rounds.incrementAndGet() <= MOST_ROUNDS
                && workers.stop.elapsedSeconds() < until
                && !workers.stop.isDue()
                && !memory.isTight());
        Map<Integer, List<Step>> result = new TreeMap<>();
        for (TreeSearch tree : search.trees) {
            if (Arrays.stream(tree.tree.variables()).anyMatch(variables::contains)) {
                double rest = search.trees.stream()
                        .filter(other -> !other.equals(tree))
                        .mapToDouble(other -> other.certificate.lower())
                        .reduce(search.forest.constant().lo, Rounding::addDown);
                tree.profiles(variables).forEach((variable, profile) -> result.put(variable, steps(profile, rest)));
            }
        }
        return result;
    }

    private static List<Step> steps(Profile profile, double rest) {
        List<Step> steps = new ArrayList<>();
        for (int piece = 0; piece < profile.size(); piece++) {
            steps.add(new Step(profile.start(piece), profile.end(piece), profile.constant(piece)).plus(rest));
        }
        return steps;
    }
}
