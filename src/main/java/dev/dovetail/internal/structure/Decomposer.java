package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Groups the summands into subfunctions, and those into rooted trees. */
final class Decomposer {
    /** A subfunction in the making. */
    private static final class Part {
        final Sum sum;
        final TreeSet<Integer> variables = new TreeSet<>();
        boolean placed;

        Part(Terms terms) {
            sum = new Sum(terms);
        }
    }

    private final Problem problem;
    private final Terms terms;
    private final List<Part> parts = new ArrayList<>();
    private final List<List<Part>> holders = new ArrayList<>();

    /** For each variable that a walk has reached, the part and the variable that it came by. */
    private final Map<Integer, Part> reachedBy = new HashMap<>();

    private final Map<Part, Integer> enteredAt = new HashMap<>();

    Decomposer(Problem problem, Runnable heartbeat) {
        terms = new Terms(heartbeat);
        this.problem = problem;
    }

    Forest decompose(boolean apart) {
        Term objective = Normalizer.normalize(problem, terms);
        Term flat = apart ? Summands.flatten(objective, terms) : objective;
        boolean isSum = apart && flat.kind == Term.Kind.SUM;
        int[][] supports = isSum ? Summands.supports(flat.operands) : null;
        Sum constant = new Sum(terms);
        if (supports == null) {
            group(
                    List.of(flat),
                    List.of(Rational.ONE),
                    Objects.requireNonNull(Summands.supports(List.of(flat))),
                    constant);
        } else {
            constant.add(Rational.ONE, terms.number(flat.number));
            group(flat.operands, flat.weights, supports, constant);
        }
        List<Tree> trees = new ArrayList<>();
        for (Part part : parts) {
            if (!part.placed) {
                trees.add(tree(part));
            }
        }
        return new Forest(problem, constant.toTerm(), trees);
    }

    private void group(List<Term> summands, List<Rational> weights, int[][] supports, Sum constant) {
        int[] blocks = Blocks.of(supports, problem.variables().size());
        Map<Integer, Part> ofBlock = new HashMap<>();
        Part[] home = new Part[problem.variables().size()];
        for (int s = 0; s < supports.length; s++) {
            if (blocks[s] >= 0) {
                if (!ofBlock.containsKey(blocks[s])) {
                    ofBlock.put(blocks[s], newPart());
                }
                Part part = Objects.requireNonNull(ofBlock.get(blocks[s]));
                part.sum.add(weights.get(s), summands.get(s));
                for (int variable : supports[s]) {
                    part.variables.add(variable);
                    home[variable] = home[variable] == null ? part : home[variable];
                }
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
                home[variable].sum.add(weights.get(s), summands.get(s));
            }
        }
        for (int v = 0; v < home.length; v++) {
            holders.add(new ArrayList<>(0));
        }
        for (Part part : parts) {
            for (int variable : part.variables) {
                holders.get(variable).add(part);
            }
        }
    }

    private Part newPart() {
        Part part = new Part(terms);
        parts.add(part);
        return part;
    }

    /** The parts in breadth-first order from a variable. */
    private List<Part> walk(int start) {
        reachedBy.remove(start);
        List<Part> order = new ArrayList<>(holders.get(start));
        for (Part part : order) {
            enteredAt.put(part, start);
        }
        for (int i = 0; i < order.size(); i++) {
            Part part = order.get(i);
            for (int variable : part.variables) {
                for (Part other : variable == entry(part) ? List.<Part>of() : holders.get(variable)) {
                    if (!other.equals(part)) {
                        reachedBy.put(variable, part);
                        enteredAt.put(other, variable);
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

    /** The common variable halfway along a longest path, which two walks find. */
    private int centre(List<Part> anyWalk) {
        List<Part> order = walk(entry(anyWalk.get(anyWalk.size() - 1)));
        List<Integer> path = new ArrayList<>();
        for (Part part = order.get(order.size() - 1); part != null; part = reachedBy.get(entry(part))) {
            path.add(entry(part));
        }
        return path.get(path.size() / 2);
    }

    private Tree tree(Part seed) {
        int start = seed.variables.first();
        for (int variable : seed.variables) {
            start = holders.get(variable).size() > 1 ? variable : start;
        }
        List<Part> order = walk(start);
        if (order.size() > 1) {
            order = walk(centre(order));
        }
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
        List<Subfunction> subfunctions = new ArrayList<>();
        for (Part part : order) {
            part.placed = true;
            Subfunction subfunction = subfunction(part, variables);
            objective.add(Rational.ONE, subfunction.term());
            subfunctions.add(subfunction);
        }
        return new Tree(objective.toTerm(), variables, subfunctions);
    }

    private Subfunction subfunction(Part part, int[] treeVariables) {
        List<Integer> order = new ArrayList<>();
        List<Integer> privates = new ArrayList<>();
        for (int variable : part.variables) {
            if (holders.get(variable).size() == 1) {
                privates.add(variable);
            } else {
                order.add(variable == entry(part) ? 0 : order.size(), variable);
            }
        }
        int commons = order.size();
        order.addAll(privates);
        int[] positions = new int[order.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Arrays.binarySearch(treeVariables, order.get(i));
        }
        return new Subfunction(part.sum.toTerm(), positions, commons);
    }
}
