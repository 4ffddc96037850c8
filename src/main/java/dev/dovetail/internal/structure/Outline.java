package dev.dovetail.internal.structure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What is often asked of a {@link Tree}, found once. Each walk along a long tree is a serial step. */
final class Outline {
    final int[] parents;
    final int widestJoint;
    final int largestSubfunction;
    final boolean isRestricted;

    /** The number of hidden variables: one for each exact row. */
    final int hidden;

    Outline(int variables, List<Subfunction> subfunctions) {
        parents = parents(variables, subfunctions);
        int widest = 0;
        int largest = 0;
        boolean any = false;
        int exact = 0;
        for (Subfunction subfunction : subfunctions) {
            widest = Math.max(widest, subfunction.widestJoint());
            largest = Math.max(largest, subfunction.variables().length);
            any |= subfunction.requirements() != null;
            for (int r = 0; r < subfunction.rows().size(); r++) {
                exact += subfunction.rows().get(r).isExact() ? 1 : 0;
            }
        }
        widestJoint = widest;
        largestSubfunction = largest;
        isRestricted = any;
        hidden = exact;
    }

    private static int[] parents(int variables, List<Subfunction> subfunctions) {
        int[] ofNarrow = new int[variables];
        Map<List<Integer>, Integer> ofWide = new HashMap<>();
        int[] parents = new int[subfunctions.size()];
        parents[0] = -1;
        for (int s = 0; s < parents.length; s++) {
            Subfunction part = subfunctions.get(s);
            int[][] joints = part.joints();
            if (s > 0) {
                parents[s] = joints[0].length == 1
                        ? ofNarrow[part.variables()[joints[0][0]]]
                        : ofWide.getOrDefault(part.joint(0), 0);
            }
            for (int j = 1; j < joints.length; j++) {
                if (joints[j].length == 1) {
                    ofNarrow[part.variables()[joints[j][0]]] = s;
                } else {
                    ofWide.put(part.joint(j), s);
                }
            }
        }
        return parents;
    }
}
