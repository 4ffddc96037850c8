package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Requirements;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds neighbours in a restricted tree that are better as one subfunction. An equation that ties a private variable
 * costs a box nothing, while one that ties a common variable costs a dimension of cells.
 */
final class Absorption {
    private static final int MOST_VARIABLES = 7;

    private Absorption() {}

    /** The variables of each such group, by the model's numbers. */
    static List<int[]> groups(Tree tree) {
        List<Subfunction> parts = tree.subfunctions();
        Map<List<Integer>, List<Integer>> holders = new LinkedHashMap<>();
        List<Group> groups = new ArrayList<>();
        for (int s = 0; s < parts.size(); s++) {
            groups.add(new Group(parts.get(s)));
            for (List<Integer> joint : groups.get(s).joints) {
                holders.computeIfAbsent(joint, key -> new ArrayList<>()).add(s);
            }
        }
        holders.forEach((joint, two) -> {
            if (two.size() == 2) {
                groups.get(two.get(0)).leader().offer(groups.get(two.get(1)).leader(), joint);
            }
        });
        return groups.stream()
                .filter(group -> group.hasGrown && group.leader().equals(group))
                .map(group -> group.variables.stream()
                        .mapToInt(position -> tree.variables()[position])
                        .toArray())
                .toList();
    }

    private static final class Group {
        final TreeSet<Integer> variables = new TreeSet<>();
        final Set<List<Integer>> joints = new LinkedHashSet<>();
        final boolean hasEquation;
        boolean hasGrown;

        @Nullable
        Group absorbedBy;

        Group(Subfunction part) {
            for (int j = 0; j < part.variables().length; j++) {
                if (!part.carried().get(j)) {
                    variables.add(part.variables()[j]);
                }
            }
            for (int j = 0; j < part.joints().length; j++) {
                joints.add(part.joint(j));
            }
            hasEquation = part.rows().stream().anyMatch(Requirements.Row::isEquation);
        }

        Group leader() {
            return absorbedBy == null ? this : absorbedBy.leader();
        }

        /** They merge if that leaves fewer than the three or more common variables of one, or only narrower joints. */
        void offer(Group other, List<Integer> between) {
            Set<List<Integer>> left = new LinkedHashSet<>(joints);
            left.addAll(other.joints);
            left.remove(between);
            long most = Math.max(commons(joints), commons(other.joints));
            boolean fewer = most >= 3 && commons(left) < most;
            boolean narrower = commons(left) <= most + 1
                    && between.size() > 1
                    && left.stream().allMatch(joint -> joint.size() < between.size());
            long size = Stream.concat(variables.stream(), other.variables.stream())
                    .distinct()
                    .count();
            if ((hasEquation || other.hasEquation) && (fewer || narrower) && size <= MOST_VARIABLES) {
                variables.addAll(other.variables);
                joints.clear();
                joints.addAll(left);
                hasGrown = true;
                other.absorbedBy = this;
            }
        }

        private static long commons(Set<List<Integer>> joints) {
            return joints.stream().flatMap(List::stream).distinct().count();
        }
    }
}
