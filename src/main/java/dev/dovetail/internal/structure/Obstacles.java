package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the summands and the variables that keep a subfunction from splitting. */
public final class Obstacles {
    /** Bounds the number of removals that are tried, times the size of the graph. */
    private static final long EFFORT = 300_000;

    /**
     * A summand or a constraint in the way.
     *
     * @param constraint its name, if it is the body of one
     * @param variables how many variables it joins
     * @param largestWithout the size of the largest subfunction that would be left without it
     * @param largestWithoutAll the same, without those before it in the list as well
     */
    public record Obstacle(
            Term summand, @Nullable String constraint, int variables, int largestWithout, int largestWithoutAll) {}

    /**
     * A variable in the way.
     *
     * @param largestWithoutAll the size of the largest subfunction, if it and those before it in the list were fixed
     * @param helps whether that is smaller by more than the variable itself
     */
    public record Pivot(int variable, int largestWithoutAll, boolean helps) {}

    /** A summand or a variable, with the size of the largest subfunction that is left without it. */
    private record Trial(int removed, int largest) {}

    private final List<Term> summands = new ArrayList<>();
    private final Map<Integer, String> constraints = new HashMap<>();
    private int[][] supports;
    private final int variables;
    private final long trials;

    private Obstacles(Subfunction subfunction) {
        Term whole = subfunction.written();
        summands.addAll(whole.kind == Term.Kind.SUM ? whole.operands : List.of(whole));
        for (Requirements.Row row : subfunction.rows()) {
            constraints.put(summands.size(), row.name());
            summands.add(row.body());
        }
        supports = Objects.requireNonNullElse(Supports.of(summands, Workers.none()), new int[0][]);
        variables =
                1 + Arrays.stream(supports).flatMapToInt(Arrays::stream).max().orElse(0);
        trials = EFFORT
                / (variables + Arrays.stream(supports).mapToLong(s -> s.length).sum());
    }

    /** Up to {@code limit} summands: first those whose removal would help most, then those of most variables. */
    public static List<Obstacle> of(Subfunction subfunction, int limit) {
        return new Obstacles(subfunction).summands(limit);
    }

    /** Up to {@code limit} variables, each the one that helps most once those before it are fixed. */
    public static List<Pivot> pivots(Subfunction subfunction, int limit) {
        return new Obstacles(subfunction).variables(limit);
    }

    private List<Obstacle> summands(int limit) {
        List<Trial> worst = IntStream.range(0, supports.length)
                .filter(s -> supports[s].length > 1)
                .boxed()
                .sorted(Comparator.comparingInt(s -> -supports[s].length))
                .limit(Math.max(limit, trials))
                .map(s -> new Trial(s, largest(withoutSummand(s))))
                .sorted(Comparator.comparingInt(Trial::largest))
                .limit(limit)
                .toList();
        List<Obstacle> obstacles = new ArrayList<>();
        for (Trial trial : worst) {
            int joined = supports[trial.removed].length;
            supports = withoutSummand(trial.removed);
            obstacles.add(new Obstacle(
                    summands.get(trial.removed),
                    constraints.get(trial.removed),
                    joined,
                    trial.largest,
                    largest(supports)));
        }
        return obstacles;
    }

    /** Among variables that help equally, the one with the most neighbours comes first. */
    private List<Pivot> variables(int limit) {
        List<Pivot> pivots = new ArrayList<>();
        int before = largest(supports);
        while (pivots.size() < limit && before > 2) {
            long[] neighbours = new long[variables];
            for (int[] support : supports) {
                Arrays.stream(support).forEach(v -> neighbours[v] += support.length - 1);
            }
            Trial best = IntStream.range(0, variables)
                    .filter(v -> neighbours[v] > 0)
                    .boxed()
                    .sorted(Comparator.comparingLong(v -> -neighbours[v]))
                    .limit(Math.max(1, trials / limit))
                    .map(v -> new Trial(v, largest(withoutVariable(v))))
                    .min(Comparator.comparingInt(Trial::largest))
                    .orElseThrow();
            pivots.add(new Pivot(best.removed, best.largest, best.largest < before - 1));
            supports = withoutVariable(best.removed);
            before = best.largest;
        }
        return pivots;
    }

    private int[][] withoutSummand(int summand) {
        int[][] others = supports.clone();
        others[summand] = new int[0];
        return others;
    }

    private int[][] withoutVariable(int variable) {
        return Arrays.stream(supports)
                .map(support ->
                        Arrays.stream(support).filter(v -> v != variable).toArray())
                .toArray(int[][]::new);
    }

    private int largest(int[][] some) {
        int[] numbers = Blocks.of(some, variables);
        Map<Integer, List<int[]>> blocks = new HashMap<>();
        for (int s = 0; s < some.length; s++) {
            if (numbers[s] >= 0) {
                blocks.computeIfAbsent(numbers[s], key -> new ArrayList<>()).add(some[s]);
            }
        }
        return blocks.values().stream()
                .mapToInt(block -> block.size() == 1
                        ? block.get(0).length
                        : new Bags(block, Forest.WIDEST_JOINT, () -> {}).largest())
                .max()
                .orElse(1);
    }
}
