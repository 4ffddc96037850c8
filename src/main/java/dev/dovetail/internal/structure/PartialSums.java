package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Enclosure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Rewrites long sums in constraints as steps, with a hidden variable for each partial sum. A sum then joins its
 * variables one by one, along a walk through the rest of the model, and no longer all at once.
 *
 * <p>The steps are exact equations. One more variable stands for the whole sum, and has the constraint's own relation
 * and tolerance. A hidden variable's range holds its partial sum at every feasible point. So the feasible points are
 * the same, each with its partial sums added.
 */
final class PartialSums {
    /**
     * The problem with the hidden variables after its own; and sets of variables that are best kept in one subfunction.
     */
    record Rewritten(Problem problem, List<int[]> together) {}

    private final List<LongSum> sums;
    private final List<Node.Unknown> variables;
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Integer> integers;
    private final List<int[]> together = new ArrayList<>();

    /** For each variable, what each sum has gathered there. The last entry is for what no variable joins. */
    private final List<Map<Integer, LongSum.Piece>> gathered = new ArrayList<>();

    private PartialSums(Problem problem, List<LongSum> sums) {
        this.sums = sums;
        integers = new ArrayList<>(problem.restrictions().integers());
        variables = new ArrayList<>(problem.variables());
        Set<Constraint> gone = new HashSet<>();
        sums.forEach(sum -> gone.add(sum.constraint));
        problem.restrictions().constraints().stream()
                .filter(one -> !gone.contains(one))
                .forEach(constraints::add);
        for (int v = 0; v <= variables.size(); v++) {
            gathered.add(new TreeMap<>());
        }
    }

    /** The walk goes by everything else that joins variables, the sums' single terms too. */
    static Rewritten of(Problem problem, List<LongSum> sums, Walk walk) {
        PartialSums rewriting = new PartialSums(problem, sums);
        int n = problem.variables().size();
        for (int s = 0; s < sums.size(); s++) {
            for (LongSum.Piece term : sums.get(s).terms) {
                int last = Collections.max(term.reads(), Comparator.comparingInt(v -> walk.place[v]));
                rewriting.gathered.get(last).merge(s, term, sums.get(s)::add);
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            rewriting.handOn(walk.order[k], walk.parent[walk.order[k]], n);
        }

        return new Rewritten(
                new Problem(rewriting.variables, problem.objective(), problem.maximize())
                        .subjectTo(new Restrictions(
                                rewriting.constraints,
                                rewriting.integers,
                                problem.restrictions().tolerance(),
                                problem.restrictions().isRigorous())),
                rewriting.together);
    }

    /** Adds what a variable has gathered to its parent's. The steps that do so share a subfunction with the two. */
    private void handOn(int from, int parent, int nowhere) {
        TreeSet<Integer> joined = new TreeSet<>();
        Map<Integer, LongSum.Piece> target = gathered.get(parent < 0 ? nowhere : parent);
        for (Map.Entry<Integer, LongSum.Piece> entry : gathered.get(from).entrySet()) {
            LongSum sum = sums.get(entry.getKey());
            LongSum.Piece there = target.get(entry.getKey());
            LongSum.Piece piece = there == null ? entry.getValue() : sum.add(there, entry.getValue());
            boolean isLast = piece.count() == sum.terms.size();
            if (isLast) {
                target.remove(entry.getKey());
                constraints.addAll(sum.lastSteps(piece, hidden(sum.residual())));
            } else if (there != null) {
                Enclosure range = piece.range();
                Node hidden = hidden(
                        piece.isWhole()
                                ? Enclosure.of(Math.floor(range.lo), Math.ceil(range.hi), range.regularity)
                                : range);
                constraints.add(sum.step(piece, hidden));
                target.put(entry.getKey(), piece.as(hidden, variables.size() - 1));
                if (piece.isWhole()) {
                    integers.add(variables.size() - 1);
                }
            } else {
                target.put(entry.getKey(), piece);
            }
            if (isLast || there != null) {
                joined.addAll(piece.reads());
                joined.add(variables.size() - 1);
            }
        }
        if (!joined.isEmpty()) {
            joined.addAll(parent < 0 ? List.of() : List.of(from, parent));
            together.add(joined.stream().mapToInt(v -> v).toArray());
        }
    }

    /**
     * A range that is empty may be any, since no point is feasible; and one of a single number would make a constant.
     */
    private Node hidden(Enclosure range) {
        double lo = Math.min(range.lo, Double.MAX_VALUE / 2);
        double hi = Math.max(range.hi, Math.nextUp(Math.max(lo, -Double.MAX_VALUE)));
        variables.add(new Node.Unknown("a partial sum", Bounds.of(lo, hi)));
        return variables.get(variables.size() - 1);
    }
}
