package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Subfunctions connected by joints. Unless there is only one, the root is the first joint of the first, and lies at the
 * centre, so that sweeps can run along several branches at once.
 *
 * @param variables the model's numbers for the tree's variables, rising
 * @param subfunctions each after the one that is next toward the root
 */
public record Tree(Term objective, int[] variables, List<Subfunction> subfunctions) {
    /** The model's numbers for a subfunction's variables. */
    public int[] modelVariables(Subfunction subfunction) {
        int[] numbers = new int[subfunction.variables().length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = variables[subfunction.variables()[i]];
        }
        return numbers;
    }

    /**
     * Some of the subfunctions, which must be connected and in order, as a tree of their own. Each keeps its common
     * variables, even those that it now holds alone. Its variables are positions in this tree, and its objective is
     * unchanged.
     */
    public Tree part(int[] numbers) {
        TreeSet<Integer> held = new TreeSet<>();
        for (int s : numbers) {
            for (int position : subfunctions.get(s).variables()) {
                held.add(position);
            }
        }
        int[] positions = held.stream().mapToInt(Integer::intValue).toArray();
        List<Subfunction> parts = new ArrayList<>();
        for (int s : numbers) {
            Subfunction whole = subfunctions.get(s);
            int[] local = whole.variables().clone();
            for (int j = 0; j < local.length; j++) {
                local[j] = Arrays.binarySearch(positions, local[j]);
            }
            parts.add(new Subfunction(
                    whole.term(), local, whole.commons(), whole.joints(), whole.carried(), whole.requirements()));
        }
        return new Tree(objective, positions, parts);
    }

    /**
     * For each subfunction, the one that is next toward the root; -1 for the first. The others at the root count as its
     * children.
     */
    public int[] parents() {
        Map<List<Integer>, Integer> holder = new HashMap<>();
        int[] parents = new int[subfunctions.size()];
        for (int s = 0; s < parents.length; s++) {
            Subfunction subfunction = subfunctions.get(s);
            parents[s] = s == 0 ? -1 : holder.getOrDefault(subfunction.joint(0), 0);
            for (int j = 1; j < subfunction.joints().length; j++) {
                holder.put(subfunction.joint(j), s);
            }
        }
        return parents;
    }

    /** Whether it has a constraint or an integer variable. */
    public boolean isRestricted() {
        boolean any = false;
        for (Subfunction subfunction : subfunctions) {
            any |= subfunction.requirements() != null;
        }
        return any;
    }

    /** The most variables in one of its joints; 0 for a lone subfunction. */
    public int widestJoint() {
        int widest = 0;
        for (Subfunction subfunction : subfunctions) {
            widest = Math.max(widest, subfunction.widestJoint());
        }
        return widest;
    }
}
