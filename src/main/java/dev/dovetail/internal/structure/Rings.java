package dev.dovetail.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Reshapes a block's bags so that each ring in it is the chain that it would be if it were open, but for one variable
 * that is carried from end to end. A {@link Tie} then lets the search treat it as that chain.
 *
 * <p>Both steps keep a tree decomposition one: a new leaf holds only variables of its parent, and two neighbours may
 * always be merged.
 */
final class Rings {
    private final List<Bag> bags;
    private final List<int[]> supports;
    private final int[] places;

    private Rings(List<Bag> bags, List<int[]> supports, int[] places) {
        this.bags = bags;
        this.supports = supports;
        this.places = places;
    }

    /** Changes the bags, and the bag of each summand in {@code places}. A bag that has been merged is left empty. */
    static void open(List<Bag> bags, List<int[]> supports, int[] places, int widest) {
        Rings rings = new Rings(bags, supports, places);
        Map<Integer, List<Integer>> readers = new TreeMap<>();
        for (int s = 0; s < places.length; s++) {
            for (int variable : supports.get(s)) {
                readers.computeIfAbsent(variable, key -> new ArrayList<>()).add(s);
            }
        }
        Map<Integer, Set<Integer>> holders = new HashMap<>();
        for (int b = 0; b < bags.size(); b++) {
            for (int variable : bags.get(b).variables()) {
                holders.computeIfAbsent(variable, key -> new HashSet<>()).add(b);
            }
        }
        // The variables that lead from link to link may be carried too, but only until the links are absorbed.
        List<Integer> furthestFirst = new ArrayList<>(readers.keySet());
        furthestFirst.sort(Comparator.comparingInt(
                variable -> -holders.getOrDefault(variable, Set.of()).size()));
        Set<Integer> tied = new HashSet<>();
        Set<Integer> taken = new HashSet<>();
        for (int variable : furthestFirst) {
            Set<Integer> way = holders.getOrDefault(variable, Set.of());
            Map<Integer, List<Integer>> ends = rings.byPlace(readers.getOrDefault(variable, List.of()));
            if (ends.size() == 2 && way.size() >= 2 + Tie.FEWEST_CARRIERS && Collections.disjoint(taken, way)) {
                tied.add(variable);
                taken.addAll(way);
                ends.forEach((bag, some) -> rings.peel(bag, some, widest));
            }
        }
        rings.absorb(tied);
    }

    private Map<Integer, List<Integer>> byPlace(List<Integer> summands) {
        Map<Integer, List<Integer>> groups = new TreeMap<>();
        for (int s : summands) {
            groups.computeIfAbsent(places[s], key -> new ArrayList<>()).add(s);
        }
        return groups;
    }

    /**
     * Gives the summands at one end of a ring a leaf of their own, if that is smaller than the bag that they are in.
     */
    private void peel(int bag, List<Integer> summands, int widest) {
        Set<Integer> read = new TreeSet<>();
        for (int s : summands) {
            for (int variable : supports.get(s)) {
                read.add(variable);
            }
        }
        if (read.size() <= widest && read.size() < bags.get(bag).variables().size()) {
            summands.forEach(s -> places[s] = bags.size());
            bags.add(new Bag(new ArrayList<>(read), bag, List.copyOf(read)));
        }
    }

    /** A link with variables of its own hangs on the bag that carries the tied one past it. The two become one. */
    private void absorb(Set<Integer> tied) {
        int[] merged = new int[bags.size()];
        int[] sizes = new int[bags.size()];
        for (int b = 0; b < merged.length; b++) {
            Bag bag = bags.get(b);
            sizes[b] = bag.variables().size();
            merged[b] = b;
            if (b > 0 && sizes[bag.parent()] == bag.joint().size() + 1 && fits(bag, bags.get(bag.parent()), tied)) {
                merged[b] = bag.parent();
                bag.variables().removeAll(bag.joint());
                bags.get(bag.parent()).variables().addAll(bag.variables());
                bag.variables().clear();
            } else if (b > 0) {
                bags.set(b, new Bag(bag.variables(), merged[bag.parent()], bag.joint()));
            }
        }
        Arrays.setAll(places, s -> merged[places[s]]);
    }

    private static boolean fits(Bag link, Bag carrier, Set<Integer> tied) {
        return Collections.disjoint(tied, link.variables())
                && !Collections.disjoint(tied, carrier.variables())
                && carrier.variables().size()
                                + link.variables().size()
                                - link.joint().size()
                        <= Bags.SMALLEST;
    }
}
