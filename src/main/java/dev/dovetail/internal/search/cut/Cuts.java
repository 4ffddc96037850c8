package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.structure.Opening;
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
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Where a tree is cut, with the exchange functions, and the segments that this leaves.
 *
 * <p>Each subfunction is in one segment, and each exchange function is in two, with opposite signs and the same
 * variables, or the two copies of one. So at every point the segments add up to the tree's objective exactly, whatever
 * the functions are.
 */
public final class Cuts {
    private final Opening opening;
    private final int[] parents;

    /** Each subfunction's segment. */
    private final int[] owners;

    private final SortedMap<Integer, Exchange> exchanges;

    /** For each segment, its subfunctions, and the cuts at its ends. */
    private final List<IntArrayList> members = new ArrayList<>();

    private final List<List<Stub>> stubs = new ArrayList<>();
    private final AtomicReferenceArray<@Nullable Segment> made;
    private @Nullable List<Segment> segments;

    /** An end, whose variables go by their positions in the tree. */
    private record Stub(int cut, int sign, List<Integer> positions) {}

    /**
     * Each function goes by the number of the subfunction that its cut parts from the root, which is not the first; or
     * by {@link #seam}, for each of which there must be one.
     */
    public Cuts(Opening opening, Map<Integer, Exchange> exchanges) {
        this.opening = opening;
        Tree tree = opening.tree();
        this.exchanges = new TreeMap<>(exchanges);
        parents = tree.parents();
        owners = new int[parents.length];
        for (int s = 0; s < parents.length; s++) {
            owners[s] = s == 0 || exchanges.containsKey(s) ? members.size() : owners[parents[s]];
            if (owners[s] == members.size()) {
                members.add(new IntArrayList());
                stubs.add(new ArrayList<>(2));
            }
            members.get(owners[s]).addInt(s);
        }
        made = new AtomicReferenceArray<>(members.size());
        for (Map.Entry<Integer, Exchange> cut : this.exchanges.tailMap(0).entrySet()) {
            List<Integer> joint = tree.subfunctions().get(cut.getKey()).joint(0);
            addEnd(cut.getKey(), cut.getKey(), -1, joint);
            addEnd(parents[cut.getKey()], cut.getKey(), 1, joint);
        }
        for (int k = 0; k < opening.seams().length; k++) {
            int first = opening.seams()[k];
            addEnd(opening.holder(first), seam(k), 1, List.of(first));
            addEnd(opening.holder(first + 1), seam(k), -1, List.of(first + 1));
        }
    }

    /** What the cut that opens a ring goes by. It is negative, and such a cut is never healed. */
    public static int seam(int number) {
        return -1 - number;
    }

    private void addEnd(int subfunction, int cut, int sign, List<Integer> positions) {
        stubs.get(owners[subfunction]).add(new Stub(cut, sign, positions));
    }

    /** The number of its segments. */
    int size() {
        return members.size();
    }

    /** One of the {@link #segments}, which is made when first asked for. */
    Segment segment(int number) {
        Segment known = made.get(number);
        Segment segment = known != null ? known : make(number);
        made.set(number, segment);
        return segment;
    }

    private Segment make(int number) {
        int[] numbers = members.get(number).toIntArray();
        Tree part = opening.tree().part(numbers);
        List<Segment.End> ends = new ArrayList<>();
        for (Stub stub : stubs.get(number)) {
            int[] places = new int[stub.positions.size()];
            Arrays.setAll(places, d -> Arrays.binarySearch(part.variables(), stub.positions.get(d)));
            ends.add(new Segment.End(stub.cut, stub.sign, places, Objects.requireNonNull(exchanges.get(stub.cut))));
        }
        return new Segment(numbers, part, ends);
    }

    /** The root's first, and each after the one that is next toward the root. */
    public synchronized List<Segment> segments() {
        if (segments == null) {
            segments = IntStream.range(0, size()).mapToObj(this::segment).toList();
        }
        return segments;
    }

    public Opening opening() {
        return opening;
    }

    public SortedMap<Integer, Exchange> exchanges() {
        return Collections.unmodifiableSortedMap(exchanges);
    }

    /** Merges the segments that meet at these cuts. */
    Cuts without(Set<Integer> cuts) {
        Map<Integer, Exchange> rest = new HashMap<>(exchanges);
        rest.keySet().removeAll(cuts);
        return new Cuts(opening, rest);
    }

    /** The cuts to heal, at some of a segment's own ends and from there outward, for it to about double in size. */
    Set<Integer> toDouble(Segment segment, List<Segment.End> from) {
        Set<Integer> healed = new HashSet<>();
        Deque<Segment.End> frontier = new ArrayDeque<>();
        from.stream().filter(end -> end.cut() > 0).forEach(frontier::add);
        int first = frontier.size();
        for (int gained = 0;
                !frontier.isEmpty() && (healed.size() < first || 4 * gained < 3 * segment.numbers().length); ) {
            Segment.End end = frontier.remove();
            Segment beyond = segments().get(owners[end.sign() > 0 ? end.cut() : parents[end.cut()]]);
            healed.add(end.cut());
            gained += beyond.numbers().length;
            beyond.ends().stream()
                    .filter(next -> next.cut() != end.cut() && next.cut() > 0)
                    .forEach(frontier::add);
        }
        return healed;
    }
}
