package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides how far a model with constraints or integers is taken apart. Variables that hang together stay one
 * subfunction unless that would at least halve, since a linear program that sees all their constraints is worth much.
 */
final class Arrangement {
    /** No fewer variables are taken apart. */
    private static final int FEWEST = 6;

    /** From so many on, no single subfunction has a linear program, and any split is a gain. */
    private static final int TOO_MANY = 500;

    private final Problem problem;
    private final int widestJoint;
    private final Workers workers;
    private final Runnable heartbeat;

    private Arrangement(Problem problem, int widestJoint, Workers workers, Runnable heartbeat) {
        this.problem = problem;
        this.widestJoint = widestJoint;
        this.workers = workers;
        this.heartbeat = heartbeat;
    }

    /** As {@link Forest#of}. */
    static Forest of(Problem problem, int widestJoint, Workers workers, Runnable heartbeat) {
        return new Arrangement(problem, widestJoint, workers, heartbeat).choose();
    }

    private Forest choose() {
        Decomposer first = new Decomposer(problem, widestJoint, List.of(), heartbeat);
        Forest plain = first.decompose(workers);
        List<LongSum> sums = widestJoint == 0 ? List.of() : longSums(plain);
        int[] largestBySteps = new int[problem.variables().size()];
        for (Tree tree : sums.isEmpty()
                ? List.<Tree>of()
                : decompose(first, sums, List.of(), false).trees()) {
            Arrays.stream(tree.variables(), 0, tree.declared())
                    .forEach(v -> largestBySteps[v] = tree.largestSubfunction());
        }
        BitSet stepped = new BitSet();
        List<int[]> together = new ArrayList<>();
        for (Tree tree : plain.trees()) {
            int bySteps = Arrays.stream(tree.variables())
                    .map(v -> largestBySteps[v])
                    .max()
                    .orElse(0);
            int largest = tree.largestSubfunction();
            int n = tree.variables().length;
            if (bySteps > 0 && 2 * bySteps <= largest) {
                Arrays.stream(tree.variables()).forEach(stepped::set);
            } else if (widestJoint == 0
                    || (tree.isRestricted() && largest < n && (n < FEWEST || (2 * largest > n && n < TOO_MANY)))) {
                together.add(tree.variables());
            } else if (tree.isRestricted()) {
                together.addAll(Absorption.groups(tree));
            }
        }
        List<LongSum> chosen =
                sums.stream().filter(sum -> stepped.intersects(sum.variables)).toList();
        return chosen.isEmpty() && together.isEmpty() ? plain : decompose(first, chosen, together, true);
    }

    /** Those whose variables are all in few enough of them for a joint to carry the partial sums. */
    private List<LongSum> longSums(Forest plain) {
        if (plain.trees().stream().allMatch(tree -> tree.largestSubfunction() < FEWEST)) {
            return List.of();
        }
        Normalizer normalizer = Normalizer.of(problem, new Terms(heartbeat));
        Set<Integer> integers = Set.copyOf(problem.restrictions().integers());
        List<LongSum> sums = new ArrayList<>();
        int[] counts = new int[problem.variables().size()];
        for (Constraint constraint : problem.restrictions().constraints()) {
            LongSum sum =
                    LongSum.of(constraint, normalizer, problem.restrictions().outerTolerance(), integers);
            if (sum != null) {
                sums.add(sum);
                sum.variables.stream().forEach(v -> counts[v]++);
            }
        }
        sums.removeIf(sum -> sum.variables.stream().anyMatch(v -> counts[v] > widestJoint));
        return sums;
    }

    private Forest decompose(Decomposer first, List<LongSum> sums, List<int[]> whole, boolean prices) {
        if (sums.isEmpty()) {
            return new Decomposer(problem, widestJoint, whole, heartbeat).decompose(workers);
        }
        Set<Constraint> stepped = sums.stream().map(sum -> sum.constraint).collect(Collectors.toSet());
        List<int[]> supports = first.supportsWithout(stepped);
        sums.forEach(sum -> sum.terms.forEach(
                term -> supports.add(term.reads().stream().mapToInt(v -> v).toArray())));
        Walk walk = new Walk(problem.variables().size(), supports);
        if (prices) {
            Prices.set(problem, sums, walk, heartbeat);
        }
        PartialSums.Rewritten rewritten = PartialSums.of(problem, sums, walk);
        List<int[]> together = new ArrayList<>(whole);
        together.addAll(rewritten.together());
        Forest forest = new Decomposer(rewritten.problem(), widestJoint, together, heartbeat).decompose(workers);
        return new Forest(forest.problem(), problem, forest.constant(), forest.trees());
    }
}
