package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * Subfunctions connected by common variables. Unless there is only one, the root is the first variable of the first,
 * and lies at the centre, so that sweeps can run along several branches at once.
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
            parts.add(new Subfunction(whole.term(), local, whole.commons()));
        }
        return new Tree(objective, positions, parts);
    }

    /**
     * For each subfunction, the one that is next toward the root; -1 for the first. The others that hold the root
     * variable count as its children.
     */
    public int[] parents() {
        int[] holder = new int[variables.length];
        int[] parents = new int[subfunctions.size()];
        for (int s = 0; s < parents.length; s++) {
            Subfunction subfunction = subfunctions.get(s);
            parents[s] = s == 0 ? -1 : holder[subfunction.variables()[0]];
            for (int e = 1; e < subfunction.commons(); e++) {
                holder[subfunction.variables()[e]] = s;
            }
        }
        return parents;
    }
}
