package dev.dovetail.internal.structure;

import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** A depth-first walk through variables, from each to those that share a summand or a constraint with it. */
final class Walk {
    /** The variables in the order in which it reaches them, and each one's place in that. */
    final int[] order;

    final int[] place;

    /** The variable from which each was reached, or -1; and the first of those that hang together with it. */
    final int[] parent;

    final int[] root;

    private final IntArrayList[] holders;
    private final List<int[]> supports;

    /** For each variable and each support, how far the walk has got among its neighbours. */
    private final int[] nextHolder;

    private final int[] nextMember;
    private int count;

    Walk(int variables, List<int[]> supports) {
        this.supports = supports;
        order = new int[variables];
        place = new int[variables];
        parent = new int[variables];
        root = new int[variables];
        nextHolder = new int[variables];
        nextMember = new int[supports.size()];
        holders = new IntArrayList[variables];
        Arrays.setAll(holders, v -> new IntArrayList());
        Arrays.fill(place, -1);
        for (int s = 0; s < supports.size(); s++) {
            for (int v : supports.get(s)) {
                holders[v].addInt(s);
            }
        }
        for (int start = 0; start < variables; start++) {
            for (int at = place[start] < 0 ? enter(start, -1) : -1; at >= 0; ) {
                int next = unseenNeighbour(at);
                at = next >= 0 ? enter(next, at) : parent[at];
            }
        }
    }

    private int enter(int variable, int from) {
        parent[variable] = from;
        root[variable] = from < 0 ? variable : root[from];
        place[variable] = count;
        order[count++] = variable;
        return variable;
    }

    private int unseenNeighbour(int variable) {
        for (; nextHolder[variable] < holders[variable].size(); nextHolder[variable]++) {
            int s = holders[variable].getInt(nextHolder[variable]);
            for (int[] members = supports.get(s); nextMember[s] < members.length; nextMember[s]++) {
                if (place[members[nextMember[s]]] < 0) {
                    return members[nextMember[s]];
                }
            }
        }
        return -1;
    }
}
