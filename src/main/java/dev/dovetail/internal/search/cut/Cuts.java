package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;

/**
 * Where a tree is cut, with the exchange functions, and the segments that this leaves.
 *
 * <p>Each subfunction is in one segment, and each exchange function is in two, with opposite signs and the same
 * variable. So at every point the segments add up to the tree's objective exactly, whatever the functions are.
 */
public final class Cuts {
    /** The longest path of subfunctions in a segment. A shorter one needs fewer boxes, but is likelier to disagree. */
    static final int LENGTH = 16;

    private final Tree tree;
    private final int[] parents;

    /** Each subfunction's segment. */
    private final int[] owners;

    private final SortedMap<Integer, Exchange> exchanges;
    private final List<Segment> segments = new ArrayList<>();

    /** Each function goes by the number of the subfunction that its cut parts from the root, which is not the first. */
    public Cuts(Tree tree, Map<Integer, Exchange> exchanges) {
        this.tree = tree;
        this.exchanges = new TreeMap<>(exchanges);
        parents = tree.parents();
        owners = new int[parents.length];
        List<IntArrayList> members = new ArrayList<>();
        for (int s = 0; s < parents.length; s++) {
            owners[s] = s == 0 || exchanges.containsKey(s) ? members.size() : owners[parents[s]];
            if (owners[s] == members.size()) {
                members.add(new IntArrayList());
            }
            members.get(owners[s]).addInt(s);
        }
        for (IntArrayList some : members) {
            segments.add(new Segment(some.toIntArray(), tree.part(some.toIntArray()), new ArrayList<>()));
        }
        for (Map.Entry<Integer, Exchange> cut : this.exchanges.entrySet()) {
            addEnd(segments.get(owners[cut.getKey()]), cut, -1);
            addEnd(segments.get(owners[parents[cut.getKey()]]), cut, 1);
        }
    }

    private void addEnd(Segment segment, Map.Entry<Integer, Exchange> cut, int sign) {
        int position = tree.subfunctions().get(cut.getKey()).variables()[0];
        segment.ends()
                .add(new Segment.End(
                        cut.getKey(), sign, Arrays.binarySearch(segment.part().variables(), position), cut.getValue()));
    }

    /** The subfunctions at which to cut a tree, so that no path in a segment is longer than {@link #LENGTH}. */
    static IntArrayList places(Tree tree) {
        IntArrayList places = new IntArrayList();
        int[] parents = tree.parents();
        int[] heights = new int[parents.length];
        for (int s = parents.length - 1; s > 0; s--) {
            if (++heights[s] == LENGTH) {
                places.addInt(s);
            } else {
                heights[parents[s]] = Math.max(heights[parents[s]], heights[s]);
            }
        }
        return places;
    }

    /** The root's first, and each after the one that is next toward the root. */
    public List<Segment> segments() {
        return segments;
    }

    public SortedMap<Integer, Exchange> exchanges() {
        return Collections.unmodifiableSortedMap(exchanges);
    }

    /** Merges the segments that meet at these cuts. */
    Cuts without(Set<Integer> cuts) {
        Map<Integer, Exchange> rest = new HashMap<>(exchanges);
        rest.keySet().removeAll(cuts);
        return new Cuts(tree, rest);
    }

    /** The cuts to heal, from one of a segment's own outward, for it to grow to about twice its size. */
    Set<Integer> toDouble(Segment segment, int first) {
        Set<Integer> healed = new HashSet<>();
        Deque<Segment.End> frontier = new ArrayDeque<>();
        segment.ends().stream().filter(end -> end.cut() == first).forEach(frontier::add);
        for (int gained = 0; !frontier.isEmpty() && 4 * gained < 3 * segment.numbers().length; ) {
            Segment.End end = frontier.remove();
            Segment beyond = segments.get(owners[end.sign() > 0 ? end.cut() : parents[end.cut()]]);
            healed.add(end.cut());
            gained += beyond.numbers().length;
            beyond.ends().stream().filter(next -> next.cut() != end.cut()).forEach(frontier::add);
        }
        return healed;
    }
}
