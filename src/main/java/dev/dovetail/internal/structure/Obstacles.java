package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntHashSet;

/** Finds the summands that keep a subfunction from splitting. */
public final class Obstacles {
    /** Bounds the number of summands that are tried, times the size of the graph. */
    private static final long EFFORT = 3_000_000;

    /**
     * A summand in the way.
     *
     * @param variables how many variables it joins
     * @param largestWithout the size of the largest subfunction that would be left without it
     */
    public record Obstacle(Term summand, int variables, int largestWithout) {}

    private Obstacles() {}

    /** Up to {@code limit} summands: first those whose removal would help most, then those of most variables. */
    public static List<Obstacle> of(Subfunction subfunction, int modelVariables, int limit) {
        Term whole = subfunction.term();
        List<Term> summands = whole.kind == Term.Kind.SUM ? whole.operands : List.of(whole);
        int[][] supports = Summands.supports(summands);
        if (supports == null) {
            return List.of();
        }
        long size = modelVariables
                + Arrays.stream(supports).mapToLong(s -> s.length).sum();
        return IntStream.range(0, supports.length)
                .filter(s -> supports[s].length > 1)
                .boxed()
                .sorted(Comparator.comparingInt(s -> -supports[s].length))
                .limit(Math.max(limit, EFFORT / size))
                .map(s ->
                        new Obstacle(summands.get(s), supports[s].length, largestWithout(s, supports, modelVariables)))
                .sorted(Comparator.comparingInt(Obstacle::largestWithout))
                .limit(limit)
                .toList();
    }

    private static int largestWithout(int left, int[][] supports, int modelVariables) {
        int[][] others = supports.clone();
        others[left] = new int[0];
        int[] blocks = Blocks.of(others, modelVariables);
        Map<Integer, IntHashSet> members = new HashMap<>();
        int largest = 1;
        for (int s = 0; s < others.length; s++) {
            if (blocks[s] >= 0) {
                IntHashSet block = members.computeIfAbsent(blocks[s], key -> new IntHashSet());
                for (int variable : others[s]) {
                    block.add(variable);
                }
                largest = Math.max(largest, block.size());
            }
        }
        return largest;
    }
}
