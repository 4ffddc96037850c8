package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.structure.Partition.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
    private final Set<Part> placed = new HashSet<>();

    /** For each joint that a walk has reached, the part that it came by; and for each part, the joint. */
    private final Map<Integer, Part> reachedBy = new HashMap<>();

    private final Map<Part, Integer> enteredAt = new HashMap<>();

    /** Each set in {@code together} goes to one subfunction. */
    Decomposer(Problem problem, int widestJoint, List<int[]> together, Runnable heartbeat) {
        this.together = together;
        this.problem = problem;
        apart = widestJoint > 0;
        terms = new Terms(heartbeat);
        partition = new Partition(terms, problem.variables().size(), widestJoint, heartbeat);
    }

    Forest decompose() {
        Normalizer normalizer = Normalizer.of(problem, terms);
        Term objective = normalizer.objective(problem);
        Term flat = apart ? Summands.flatten(objective, terms) : objective;
        boolean isSum = apart && flat.kind == Term.Kind.SUM;
        int[][] supports = isSum ? Summands.supports(flat.operands) : null;
        Sum constant = new Sum(terms);
        if (supports == null) {
            int[][] all = Objects.requireNonNull(Summands.supports(List.of(flat)));
            group(List.of(flat), List.of(Rational.ONE), all, constant, normalizer);
        } else {
            constant.add(Rational.ONE, terms.number(flat.number));
            group(flat.operands, flat.weights, supports, constant, normalizer);
        }
        List<Tree> trees = new ArrayList<>();
        for (Part part : partition.all) {
            if (!placed.contains(part)) {
                trees.add(tree(part.joints.isEmpty() ? List.of(part) : walk(centre(walk(part.joints.last())))));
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
        reachedBy.remove(start);
        List<Part> order = new ArrayList<>(partition.holders.get(start));
        for (Part part : order) {
            enteredAt.put(part, start);
        }
        for (int i = 0; i < order.size(); i++) {
            Part part = order.get(i);
            for (int joint : part.joints) {
                for (Part other : joint == entry(part) ? List.<Part>of() : partition.holders.get(joint)) {
                    if (!other.equals(part)) {
                        reachedBy.put(joint, part);
                        enteredAt.put(other, joint);
                        order.add(other);
                    }
                }
            }
        }
        return order;
    }

    private int entry(Part part) {
        return Objects.requireNonNull(enteredAt.get(part));
    }

    /** The joint halfway along a longest path, which two walks find. */
    private int centre(List<Part> anyWalk) {
        List<Part> order = walk(entry(anyWalk.get(anyWalk.size() - 1)));
        List<Integer> path = new ArrayList<>();
        for (Part part = order.get(order.size() - 1); part != null; part = reachedBy.get(entry(part))) {
            path.add(entry(part));
        }
        return path.get(path.size() / 2);
    }

    private Tree tree(List<Part> order) {
        TreeSet<Integer> all = new TreeSet<>();
        for (Part part : order) {
            all.addAll(part.variables);
        }
        int[] variables = new int[all.size()];
        int count = 0;
        for (int variable : all) {
            variables[count++] = variable;
        }
        Sum objective = new Sum(terms);
        Sum uncharged = new Sum(terms);
        boolean isCharged = false;
        List<Subfunction> subfunctions = new ArrayList<>();
        for (Part part : order) {
            placed.add(part);
            isCharged |= !part.charges.isEmpty();
            Subfunction subfunction = subfunction(part, variables);
            if (couplings != null) {
                uncharged.add(Rational.ONE, subfunction.written());
            }
            objective.add(Rational.ONE, subfunction.term());
            subfunctions.add(subfunction);
        }
        Term whole = objective.toTerm();
        return new Tree(whole, variables, subfunctions, isCharged ? uncharged.toTerm() : whole);
    }

    private Subfunction subfunction(Part part, int[] treeVariables) {
        List<Integer> joints = new ArrayList<>();
        for (int joint : part.joints) {
            joints.add(joint == entry(part) ? 0 : joints.size(), joint);
        }
        Map<Integer, Integer> coordinates = new HashMap<>();
        int[][] joined = new int[joints.size()][];
        for (int j = 0; j < joined.length; j++) {
            List<Integer> variables = partition.variables(joints.get(j));
            joined[j] = new int[variables.size()];
            for (int d = 0; d < joined[j].length; d++) {
                joined[j][d] = coordinate(variables.get(d), coordinates);
            }
        }
        int commons = coordinates.size();
        int[] positions = new int[part.variables.size()];
        for (int variable : part.variables) {
            positions[coordinate(variable, coordinates)] = Arrays.binarySearch(treeVariables, variable);
        }
        BitSet carried = new BitSet();
        for (int variable : part.carried) {
            carried.set(coordinate(variable, coordinates));
        }
        Term written = part.sum.toTerm();
        for (Term charge : part.charges) {
            part.sum.add(Rational.ONE, charge);
        }
        return new Subfunction(
                part.charges.isEmpty() ? written : part.sum.toTerm(),
                positions,
                commons,
                joined,
                carried,
                couplings == null ? null : couplings.of(part, written));
    }

    /** A variable that has none yet gets the next. */
    private static int coordinate(int variable, Map<Integer, Integer> coordinates) {
        Integer known = coordinates.putIfAbsent(variable, coordinates.size());
        return known != null ? known : coordinates.size() - 1;
    }
}
