package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Partition.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Takes an objective apart, and arranges the parts in rooted trees. */
final class Decomposer {
    private final Problem problem;
    private final boolean apart;
    private final Terms terms;
    private final Partition partition;
    private final List<int[]> together;
    private @Nullable Couplings couplings;
    private List<int[]> ofSummands = List.of();

    /** For each joint that a walk has reached, the part that it came by. */
    private @Nullable Part[] reachedBy = new Part[0];

    /** For each variable: its position in its tree, and its coordinate in the subfunction in hand, or else -1. */
    private final int[] positions;

    private final int[] coordinates;
    private int coordinatesGiven;

    /** The links of a chain share these. */
    private int[][] lastJoints = {};

    private final BitSet noneCarried = new BitSet();

    /** Each set in {@code together} goes to one subfunction. */
    Decomposer(Problem problem, int widestJoint, List<int[]> together, Runnable heartbeat) {
        this.together = together;
        this.problem = problem;
        apart = widestJoint > 0;
        terms = new Terms(heartbeat);
        partition = new Partition(terms, problem.variables().size(), widestJoint, heartbeat);
        positions = new int[problem.variables().size()];
        coordinates = new int[positions.length];
        Arrays.fill(coordinates, -1);
    }

    Forest decompose(Workers workers) {
        Normalizer normalizer = Normalizer.of(problem, terms);
        Term objective = normalizer.objective(problem);
        Term flat = apart ? Summands.flatten(objective, terms) : objective;
        boolean isSum = apart && flat.kind == Term.Kind.SUM;
        int[][] supports = isSum ? Supports.of(flat.operands, workers) : null;
        Sum constant = new Sum(terms);
        if (supports == null) {
            int[][] all = {Supports.of(flat)};
            group(List.of(flat), List.of(Rational.ONE), all, constant, normalizer);
        } else {
            constant.add(Rational.ONE, terms.number(flat.number));
            group(flat.operands, flat.weights, supports, constant, normalizer);
        }
        List<Tree> trees = new ArrayList<>();
        reachedBy = new Part[partition.holders.size()];
        for (Part part : partition.all) {
            int[] joints = part.joints.rising();
            if (part.entry < 0) {
                trees.add(tree(joints.length == 0 ? List.of(part) : walk(centre(walk(joints[joints.length - 1])))));
            }
        }
        return new Forest(problem, problem, constant.toTerm(), trees);
    }

    private void group(
            List<Term> summands, List<Rational> weights, int[][] supports, Sum constant, Normalizer normalizer) {
        if (problem.restrictions().isEmpty()) {
            partition.group(summands, weights, supports, constant);
            return;
        }
        couplings = new Couplings(problem, normalizer, terms, constant);
        ofSummands = Arrays.asList(supports);
        List<int[]> all = new ArrayList<>(ofSummands);
        all.addAll(couplings.supports);
        all.addAll(together);
        couplings.assign(partition.group(summands, weights, all.toArray(new int[0][]), constant));
    }

    /** After {@link #decompose}, under restrictions: the variables of each summand, and of each constraint but some. */
    List<int[]> supportsWithout(Set<Constraint> some) {
        List<int[]> supports = new ArrayList<>(ofSummands);
        if (couplings != null) {
            supports.addAll(couplings.supportsWithout(some));
        }
        return supports;
    }

    /** The parts in breadth-first order from a joint. */
    private List<Part> walk(int start) {
        reachedBy[start] = null;
        List<Part> order = new ArrayList<>(partition.holders.get(start));
        for (Part part : order) {
            part.entry = start;
        }
        for (int i = 0; i < order.size(); i++) {
            addNeighbours(order.get(i), order);
        }
        return order;
    }

    private void addNeighbours(Part part, List<Part> order) {
        for (int joint : part.joints.rising()) {
            List<Part> holders = partition.holders.get(joint);
            for (int k = 0; joint != part.entry && k < holders.size(); k++) {
                Part other = holders.get(k);
                if (!other.equals(part)) {
                    reachedBy[joint] = part;
                    other.entry = joint;
                    order.add(other);
                }
            }
        }
    }

    /** The joint halfway along a longest path, which two walks find. */
    private int centre(List<Part> anyWalk) {
        List<Part> order = walk(anyWalk.get(anyWalk.size() - 1).entry);
        IntArrayList path = new IntArrayList();
        for (Part part = order.get(order.size() - 1); part != null; part = reachedBy[part.entry]) {
            path.addInt(part.entry);
        }
        return path.getInt(path.size() / 2);
    }

    private Tree tree(List<Part> order) {
        IntSet all = new IntSet();
        for (Part part : order) {
            for (int variable : part.variables.rising()) {
                all.add(variable);
            }
        }
        int[] variables = all.rising();
        for (int position = 0; position < variables.length; position++) {
            positions[variables[position]] = position;
        }
        Sum objective = new Sum(terms);
        Sum uncharged = new Sum(terms);
        boolean isCharged = false;
        List<Subfunction> subfunctions = new ArrayList<>();
        for (Part part : order) {
            isCharged |= !part.charges.isEmpty();
            Subfunction subfunction = subfunction(part);
            if (couplings != null) {
                uncharged.add(Rational.ONE, subfunction.written());
            }
            objective.add(Rational.ONE, subfunction.term());
            subfunctions.add(subfunction);
        }
        Term whole = objective.toTerm();
        return new Tree(whole, variables, subfunctions, isCharged ? uncharged.toTerm() : whole);
    }

    /** Gives the variables of a part's joints their coordinates, the joint toward the root first. */
    private int[][] joints(Part part) {
        int[] joints = part.joints.rising().clone();
        for (int j = joints.length - 1; j > 0; j--) {
            if (joints[j] == part.entry) {
                joints[j] = joints[j - 1];
                joints[j - 1] = part.entry;
            }
        }
        int[][] joined = new int[joints.length][];
        for (int j = 0; j < joined.length; j++) {
            joined[j] = partition.variables(joints[j]);
            for (int d = 0; d < joined[j].length; d++) {
                joined[j][d] = coordinate(joined[j][d]);
            }
        }
        lastJoints = Arrays.deepEquals(joined, lastJoints) ? lastJoints : joined;
        return lastJoints;
    }

    private Subfunction subfunction(Part part) {
        int[][] joints = joints(part);
        int commons = coordinatesGiven;
        int[] held = new int[part.variables.rising().length];
        BitSet carried = part.carried.isEmpty() ? noneCarried : new BitSet();
        for (int variable : part.variables.rising()) {
            held[coordinate(variable)] = positions[variable];
            if (!part.carried.isEmpty() && part.carried.contains(variable)) {
                carried.set(coordinate(variable));
            }
            coordinates[variable] = -1;
        }
        coordinatesGiven = 0;
        Term written = part.sum.toTerm();
        for (int c = 0; c < part.charges.size(); c++) {
            part.sum.add(Rational.ONE, part.charges.get(c));
        }
        return new Subfunction(
                part.charges.isEmpty() ? written : part.sum.toTerm(),
                held,
                commons,
                joints,
                carried,
                couplings == null ? null : couplings.of(part, written));
    }

    /** A variable that has none yet gets the next. */
    private int coordinate(int variable) {
        if (coordinates[variable] < 0) {
            coordinates[variable] = coordinatesGiven++;
        }
        return coordinates[variable];
    }
}
