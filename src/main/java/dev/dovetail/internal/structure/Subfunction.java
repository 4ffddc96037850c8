package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Term;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of the objective that meets the rest only in joints. Others may share its arrays and sets, so none may change.
 *
 * @param variables positions in the tree's list: the common variables first, led by the joint toward the root
 * @param commons how many of them are common
 * @param joints the coordinates of each joint, in the order of their positions; first the joint toward the root. If
 *     each has one variable, joint e is coordinate e
 * @param carried the coordinates that its term does not read, and that it holds only to connect others that do
 * @param requirements null if it has no constraint and no integer variable
 */
public record Subfunction(
        Term term,
        int[] variables,
        int commons,
        int[][] joints,
        BitSet carried,
        @Nullable Requirements requirements) {
    /** The positions of a joint's variables, rising. They name the joint: no two in a tree have the same. */
    public List<Integer> joint(int number) {
        Integer[] positions = new Integer[joints[number].length];
        for (int d = 0; d < positions.length; d++) {
            positions[d] = variables[joints[number][d]];
        }
        return List.of(positions);
    }

    /** The most variables in one of its joints. */
    public int widestJoint() {
        int widest = 0;
        for (int[] joint : joints) {
            widest = Math.max(widest, joint.length);
        }
        return widest;
    }

    /** The coordinate of a variable of the tree, or -1. */
    public int coordinate(int position) {
        int j = variables.length - 1;
        while (j >= 0 && variables[j] != position) {
            j--;
        }
        return j;
    }

    /** Its constraints. */
    public List<Requirements.Row> rows() {
        return requirements == null ? List.of() : requirements.rows();
    }

    /** Its share of the user's objective, which reads no hidden variable. */
    public Term written() {
        return requirements == null ? term : requirements.uncharged();
    }
}
