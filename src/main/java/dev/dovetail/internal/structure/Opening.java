package dev.dovetail.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree with its rings opened: each {@link Tie}'s variable has become two, one at each end, and nothing between them
 * carries it. A plain ring is then a chain. The subfunctions keep their numbers and terms, so wherever the two copies
 * are equal the objective is the tree's.
 *
 * @param tree its variables may repeat, the copies being neighbours
 * @param origins for each of its variables, the position in the closed tree
 * @param seams for each ring, the position of the first copy. Each copy is a joint, though nothing else may meet there
 */
public record Opening(Tree tree, int[] origins, int[] seams) {
    /** Null if a ring cannot be opened without the tree falling apart. */
    public static @Nullable Opening of(Tree closed) {
        List<Tie> ties = closed.widestJoint() > 1 ? Tie.in(closed) : List.of();
        BitSet tied = new BitSet();
        ties.forEach(tie -> tied.set(tie.position()));
        int[] origins = new int[closed.variables().length + ties.size()];
        int[] firsts = new int[closed.variables().length];
        for (int position = 0, at = 0; position < firsts.length; position++) {
            firsts[position] = at;
            origins[at++] = position;
            if (tied.get(position)) {
                origins[at++] = position;
            }
        }
        int[] seams = tied.stream().map(position -> firsts[position]).toArray();
        if (ties.isEmpty()) {
            return new Opening(closed, origins, seams);
        }
        List<Subfunction> parts = new Renaming(closed, ties, firsts).subfunctions();
        int[] variables = Arrays.stream(origins)
                .map(position -> closed.variables()[position])
                .toArray();
        return parts.isEmpty() ? null : new Opening(new Tree(closed.objective(), variables, parts), origins, seams);
    }

    /** A point of the closed tree, as one of the open tree. */
    public double[] open(double[] point) {
        double[] open = new double[origins.length];
        Arrays.setAll(open, position -> point[origins[position]]);
        return open;
    }

    /** A point of the open tree, as one of the closed tree. The second copy of a variable is taken. */
    public double[] close(double[] point) {
        double[] closed = new double[origins.length - seams.length];
        for (int position = 0; position < point.length; position++) {
            closed[origins[position]] = point[position];
        }
        return closed;
    }

    /** The first subfunction that holds a variable. */
    public int holder(int position) {
        int s = 0;
        while (tree.subfunctions().get(s).coordinate(position) < 0) {
            s++;
        }
        return s;
    }

    /** Gives each subfunction its variables' new positions, and from those finds the joints again. */
    private static final class Renaming {
        private final List<Subfunction> parts;
        private final int[] parents;

        /** For each subfunction, the new position of each coordinate; -1 where it only carried a tied variable. */
        private final int[][] names;

        private final List<Set<List<Integer>>> joints = new ArrayList<>();
        private final Set<List<Integer>> known = new HashSet<>();

        Renaming(Tree tree, List<Tie> ties, int[] firsts) {
            parts = tree.subfunctions();
            parents = tree.parents();
            names = new int[parts.size()][];
            for (int s = 0; s < names.length; s++) {
                names[s] = Arrays.stream(parts.get(s).variables())
                        .map(position -> firsts[position])
                        .toArray();
                for (Tie tie : ties) {
                    rename(s, tie);
                }
            }
            for (int s = 0; s < names.length; s++) {
                joints.add(new LinkedHashSet<>(List.of(shared(s > 0 ? s : neighbourAtRoot()))));
            }
            known.addAll(joints.get(0));
            for (int s = 1; s < names.length; s++) {
                offer(parents[s], shared(s));
            }
            for (Tie tie : ties) {
                offer(tie.first(), List.of(firsts[tie.position()]));
                offer(tie.second(), List.of(firsts[tie.position()] + 1));
            }
        }

        /** Any other reader is next to one that is nearer the root, and shares its copy. */
        private void rename(int s, Tie tie) {
            int j = parts.get(s).coordinate(tie.position());
            if (j < 0 || s == tie.first()) {
                return;
            }
            if (parts.get(s).carried().get(j)) {
                names[s][j] = -1;
            } else {
                names[s][j] = s == tie.second()
                        ? names[s][j] + 1
                        : names[parents[s]][parts.get(parents[s]).coordinate(tie.position())];
            }
        }

        private int neighbourAtRoot() {
            int s = 1;
            while (!parts.get(s).joint(0).equals(parts.get(0).joint(0))) {
                s++;
            }
            return s;
        }

        /** What a subfunction still shares with the one toward the root. */
        private List<Integer> shared(int s) {
            return Arrays.stream(names[s])
                    .filter(name ->
                            name >= 0 && Arrays.stream(names[parents[s]]).anyMatch(other -> other == name))
                    .sorted()
                    .boxed()
                    .toList();
        }

        /** Joints that have come to have the same variables are one, and belong to the first that has it. */
        private void offer(int s, List<Integer> joint) {
            if (known.add(joint)) {
                joints.get(s).add(joint);
            }
        }

        /** None if some joint has lost all its variables. */
        List<Subfunction> subfunctions() {
            return known.contains(List.of())
                    ? List.of()
                    : IntStream.range(0, names.length)
                            .mapToObj(this::subfunction)
                            .toList();
        }

        private Subfunction subfunction(int s) {
            Set<Integer> held = new LinkedHashSet<>();
            joints.get(s).forEach(held::addAll);
            int commons = held.size();
            Arrays.stream(names[s]).filter(name -> name >= 0).forEach(held::add);
            List<Integer> order = List.copyOf(held);
            BitSet carried = new BitSet();
            parts.get(s).carried().stream()
                    .filter(j -> names[s][j] >= 0)
                    .forEach(j -> carried.set(order.indexOf(names[s][j])));
            return new Subfunction(
                    parts.get(s).term(),
                    order.stream().mapToInt(Integer::intValue).toArray(),
                    commons,
                    joints.get(s).stream()
                            .map(joint ->
                                    joint.stream().mapToInt(order::indexOf).toArray())
                            .toArray(int[][]::new),
                    carried,
                    parts.get(s).requirements());
        }
    }
}
