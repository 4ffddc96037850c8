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
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on the objective along common variables. The ordinary search cannot give them, since it discards the
 * values that hold no minimizer; this short one discards a box only for a better one with the same common values.
 */
public final class Survey {
    private static final long BOXES = 400_000;
    private static final long BOXES_PER_SUBFUNCTION = 6_000;
    private static final double SECONDS = 3;

    /** With the variable in [lo, hi], the minimized objective is at least {@code bound}. */
    public record Step(double lo, double hi, double bound) {}

    private Survey() {}

    /** The steps of each of the given variables that is a common one, by the model's variable numbers. */
    public static Map<Integer, List<Step>> of(
            Problem problem, Set<Integer> variables, int threads, @Nullable ForkJoinPool pool) {
        Workers workers = new Workers(threads, pool, new Stop(INF));
        try {
            return CompletableFuture.supplyAsync(() -> survey(problem, variables, workers), workers::start)
                    .join();
        } finally {
            workers.shutdown();
            try {
                workers.awaitThreads();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Map<Integer, List<Step>> survey(Problem problem, Set<Integer> variables, Workers workers) {
        Memory memory = new Memory(Request.safeMemory() / 2);
        Settings settings = new Settings(Parts.survey(), 0, 0, 0, Map.of());
        Search search = new Search(Forest.of(problem), settings, workers, memory, Observer.NONE, false);
        long budget = BOXES
                + BOXES_PER_SUBFUNCTION
                        * search.trees.stream()
                                .mapToLong(tree -> tree.lists.size())
                                .sum();
        search.runWhile(() ->
                workers.total(Count.BOXES) < budget && workers.stop.elapsedSeconds() < SECONDS && !memory.isTight());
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
            double own = profile.constant(piece);
            steps.add(new Step(profile.start(piece), profile.end(piece), own == INF ? INF : addDown(own, rest)));
        }
        return steps;
    }
}
