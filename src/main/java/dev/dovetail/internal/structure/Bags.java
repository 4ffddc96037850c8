package dev.dovetail.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/**
 * A tree decomposition of one block: its variables in overlapping sets, the bags. Each summand's variables lie in one
 * bag, and the bags that hold any one variable are connected.
 *
 * <p>Both hold because an {@link Elimination} is undone step by step. A variable comes back with all its neighbours in
 * one bag already, that of the last of them to come back. It joins that bag, or starts one with them that hangs on it.
 */
final class Bags {
    /** The boxes that a search needs are taken to grow by this factor with each variable. */
    private static final double GROWTH = 5;

    /** And to be so many times as many, and as costly, where they must agree with others on wide joints. */
    private static final double OVERHEAD = 10;

    /** No smaller block gains by that estimate. */
    static final int SMALLEST = 6;

    /** Each after its parent. Some may be empty, and are to be passed over. */
    final List<Bag> bags = new ArrayList<>();

    /** For each summand, the number of a bag that holds its variables. */
    final int[] places;

    private final boolean pays;

    /** For each of the block's variables: its place in the order of the steps, and the bag that it came back in. */
    private final Map<Integer, Integer> numbers = new HashMap<>();

    private final int[] order;
    private final int[] home;

    /** Takes the variables of each summand, rising. Joints will have at most {@code widest} variables. */
    Bags(List<int[]> supports, int widest, Runnable heartbeat) {
        TreeSet<Integer> all = new TreeSet<>();
        for (int[] support : supports) {
            for (int variable : support) {
                all.add(variable);
            }
        }
        List<Integer> variables = new ArrayList<>(all);
        for (int variable : variables) {
            numbers.put(variable, numbers.size());
        }
        List<int[]> renumbered = new ArrayList<>();
        for (int[] support : supports) {
            renumbered.add(renumber(support));
        }
        List<Elimination.Step> steps = Elimination.of(renumbered, variables.size(), heartbeat);
        order = new int[variables.size()];
        home = new int[order.length];
        Arrays.fill(order, steps.size());
        for (int k = 0; k < steps.size(); k++) {
            order[steps.get(k).variable()] = k;
        }
        bags.add(new Bag(new ArrayList<>(), -1, List.of()));
        for (int v = 0; v < order.length; v++) {
            if (order[v] == steps.size()) {
                bags.get(0).variables().add(variables.get(v));
            }
        }
        for (int k = steps.size() - 1; k >= 0; k--) {
            undo(steps.get(k), variables, widest);
        }
        places = new int[supports.size()];
        for (int s = 0; s < places.length; s++) {
            places[s] = holding(renumbered.get(s));
        }
        pays = estimate() < 1;
        if (pays) {
            Rings.open(bags, supports, places, widest);
        }
    }

    private int[] renumber(int[] support) {
        int[] own = new int[support.length];
        for (int i = 0; i < own.length; i++) {
            own[i] = Objects.requireNonNull(numbers.get(support[i]));
        }
        return own;
    }

    private void undo(Elimination.Step step, List<Integer> variables, int widest) {
        int bag = holding(step.neighbours());
        int shared = step.neighbours().length;
        if (shared <= widest && shared < bags.get(bag).variables().size()) {
            List<Integer> joint = new ArrayList<>();
            for (int neighbour : step.neighbours()) {
                joint.add(variables.get(neighbour));
            }
            bags.add(new Bag(new ArrayList<>(joint), bag, joint));
            bag = bags.size() - 1;
        }
        bags.get(bag).variables().add(variables.get(step.variable()));
        home[step.variable()] = bag;
    }

    /** For variables that are all joined: the bag of the first to go, when all the others were its neighbours. */
    private int holding(int[] joined) {
        int first = -1;
        for (int v : joined) {
            first = first < 0 || order[v] < order[first] ? v : first;
        }
        return first < 0 ? 0 : home[first];
    }

    /** Whether searching the bags is estimated to beat searching the block whole. */
    boolean pays() {
        return pays;
    }

    /** The cost of searching the bags, as a share of that of searching the block whole. */
    private double estimate() {
        double share = 0;
        for (Bag bag : bags) {
            share += OVERHEAD * Math.pow(GROWTH, (double) bag.variables().size() - order.length);
        }
        return share;
    }

    /** The size of the largest subfunction that the block would give. */
    int largest() {
        int largest = 0;
        for (Bag bag : bags) {
            largest = Math.max(largest, bag.variables().size());
        }
        return pays() ? largest : order.length;
    }
}
