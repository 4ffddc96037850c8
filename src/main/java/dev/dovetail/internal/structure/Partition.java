package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Groups the summands into the parts that will be subfunctions, and finds the joints at which those meet. */
final class Partition {
    /** A subfunction in the making. */
    static final class Part {
        final Sum sum;
        final List<Requirements.Row> rows = new ArrayList<>(0);

        /** What the steps of long sums add to its summands. */
        final List<Term> charges = new ArrayList<>(0);

        final IntSet variables = new IntSet();

        /** Those of them that a bag has given it, until a summand here reads them. */
        Set<Integer> carried = Set.of();

        /** Its joints' numbers. A joint of one variable has that variable's, and the wider ones come after those. */
        final IntSet joints = new IntSet();

        /** The joint by which the last walk came to it. */
        int entry = -1;

        Part(Terms terms) {
            sum = new Sum(terms);
        }
    }

    /** The summands that no single variable can part, and the part or parts that they go to. */
    private static final class Block {
        final List<int[]> supports = new ArrayList<>(2);
        final List<Part> parts = new ArrayList<>(1);

        /** The variables that its summands have read so far. It is only kept if there are several parts. */
        Set<Integer> met = Set.of();

        @Nullable
        Bags bags;

        /** How many of its summands have been put in a part. */
        int placed;
    }

    final List<Part> all = new ArrayList<>();

    /** For each joint's number, the parts that meet there. A variable that is no joint by itself has at most one. */
    final List<List<Part>> holders = new ArrayList<>();

    private final Map<List<Integer>, Integer> wideNumbers = new HashMap<>();
    private final List<List<Integer>> wideJoints = new ArrayList<>();

    /** For each variable, the first part that holds it. */
    private final Part[] home;

    private final Terms terms;
    private final int variables;
    private final int widest;
    private final Runnable heartbeat;

    /** For a model of so many variables. Joints will have at most {@code widest}. */
    Partition(Terms terms, int variables, int widest, Runnable heartbeat) {
        this.terms = terms;
        this.variables = variables;
        this.widest = widest;
        this.heartbeat = heartbeat;
        home = new Part[variables];
        for (int v = 0; v < variables; v++) {
            holders.add(new ArrayList<>(0));
        }
    }

    /** The variables of a joint, rising, in a new array. */
    int[] variables(int joint) {
        return joint < variables
                ? new int[] {joint}
                : wideJoints.get(joint - variables).stream().mapToInt(v -> v).toArray();
    }

    /**
     * Puts each summand in one part, or if it has no variable in the constant. There may be more supports than
     * summands; those only join their variables, and their parts are returned.
     */
    List<Part> group(List<Term> summands, List<Rational> weights, int[][] supports, Sum constant) {
        Part[] takers = new Part[supports.length];
        Block[] blocks = blocks(supports);
        for (int s = 0; s < supports.length; s++) {
            if (supports[s].length > 1) {
                Part part = place(blocks[s]);
                takers[s] = part;
                if (s < summands.size()) {
                    part.sum.add(weights.get(s), summands.get(s));
                }
                hold(part, supports[s], blocks[s]);
            }
        }
        // All the summands in one variable go to its first holder, where they can form one polynomial.
        for (int s = 0; s < supports.length; s++) {
            if (supports[s].length == 0) {
                constant.add(weights.get(s), summands.get(s));
            } else if (supports[s].length == 1) {
                int variable = supports[s][0];
                home[variable] = home[variable] == null ? newPart() : home[variable];
                home[variable].variables.add(variable);
                takers[s] = home[variable];
                if (s < summands.size()) {
                    home[variable].sum.add(weights.get(s), summands.get(s));
                }
            }
        }
        findHolders();
        return Arrays.asList(takers).subList(summands.size(), supports.length);
    }

    private void hold(Part part, int[] support, Block block) {
        for (int variable : support) {
            part.variables.add(variable);
            home[variable] = home[variable] == null ? part : home[variable];
            if (block.bags != null) {
                part.carried.remove(variable);
            }
            // Blocks meet at single variables, through one part of each.
            if (block.bags == null || block.met.add(variable)) {
                part.joints.add(variable);
            }
        }
    }

    private void findHolders() {
        for (Part part : all) {
            for (int joint : part.joints.rising()) {
                holders.get(joint).add(part);
            }
        }
        IntPredicate isPrivate =
                joint -> joint < variables && holders.get(joint).size() == 1;
        for (Part part : all) {
            part.joints.removeIf(isPrivate);
        }
    }

    /** The block of each summand that has several variables. */
    private Block[] blocks(int[][] supports) {
        int[] numbers = Blocks.of(supports, variables);
        Block[] byNumber = new Block[supports.length];
        Block[] blocks = new Block[supports.length];
        for (int s = 0; s < supports.length; s++) {
            if (numbers[s] >= 0) {
                byNumber[numbers[s]] = byNumber[numbers[s]] == null ? new Block() : byNumber[numbers[s]];
                blocks[s] = byNumber[numbers[s]];
                blocks[s].supports.add(supports[s]);
            }
        }
        return blocks;
    }

    /** The part for a block's next summand. */
    private Part place(Block block) {
        if (block.parts.isEmpty()) {
            Bags bags = mayComeApart(block) ? new Bags(block.supports, widest, heartbeat) : null;
            if (bags != null && bags.pays()) {
                block.bags = bags;
                block.met = new HashSet<>();
                addBags(block, bags);
            } else {
                block.parts.add(newPart());
            }
        }
        return block.parts.get(block.bags == null ? 0 : block.bags.places[block.placed++]);
    }

    /** A quick test, which spares most models the work. */
    private boolean mayComeApart(Block block) {
        IntSet all = new IntSet();
        int largest = 0;
        for (int[] support : block.supports) {
            largest = Math.max(largest, support.length);
            for (int variable : support) {
                all.add(variable);
            }
        }
        return widest > 1 && all.rising().length >= Math.max(Bags.SMALLEST, largest + 2);
    }

    /**
     * Bags that hang on the same variables all meet at one joint, that of the first of them. A bag and those behind it
     * share nothing else with the rest, so the holders of each variable stay connected.
     */
    private void addBags(Block block, Bags bags) {
        for (Bag bag : bags.bags) {
            Part part = bag.variables().isEmpty() ? new Part(terms) : newPart();
            bag.variables().forEach(part.variables::add);
            part.carried = new HashSet<>(bag.variables());
            block.parts.add(part);
            if (bag.parent() >= 0 && !bag.variables().isEmpty()) {
                if (wideNumbers.putIfAbsent(bag.joint(), holders.size()) == null) {
                    block.parts.get(bag.parent()).joints.add(holders.size());
                    wideJoints.add(bag.joint());
                    holders.add(new ArrayList<>());
                }
                part.joints.add(Objects.requireNonNull(wideNumbers.get(bag.joint())));
            }
        }
    }

    private Part newPart() {
        Part part = new Part(terms);
        all.add(part);
        return part;
    }
}
