package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.structure.Partition.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What a model's restrictions mean for its structure. A constraint joins its variables as a summand does, and goes to
 * one subfunction.
 */
final class Couplings {
    private final Restrictions restrictions;
    private final List<Requirements.Row> rows = new ArrayList<>();
    private final BitSet integers = new BitSet();
    private final int variables;

    /** The variables of each row, then each integer variable, then each set that is to stay whole. */
    final List<int[]> supports = new ArrayList<>();

    /**
     * @param constant takes the constraints that have no variable, as a limit on its domain
     * @param summands the variables of each summand of the objective
     */
    Couplings(Problem problem, Normalizer normalizer, Terms terms, Sum constant, int[][] summands) {
        restrictions = problem.restrictions();
        variables = problem.variables().size();
        for (Constraint constraint : restrictions.constraints()) {
            Requirements.Row row = new Requirements.Row(
                    constraint.name(), normalizer.convert(constraint.body()), constraint.isEquation());
            if (row.alwaysHolds(restrictions)) {
                continue;
            }
            if (row.body().isConstant) {
                constant.add(Rational.ZERO, row.asDomain(terms, restrictions));
            } else {
                rows.add(row);
                supports.add(row.body().inOrder().stream()
                        .filter(term -> term.kind == Term.Kind.VARIABLE)
                        .mapToInt(term -> term.variable)
                        .sorted()
                        .toArray());
            }
        }
        for (int integer : restrictions.integers()) {
            if (!problem.bounds(integer).isFixed()) {
                integers.set(integer);
                supports.add(new int[] {integer});
            }
        }
        keepWhole(summands);
    }

    /**
     * Restricted variables that hang together stay one subfunction, whose linear program sees all their constraints.
     */
    private void keepWhole(int[][] summands) {
        int[] leader = IntStream.range(0, variables).toArray();
        for (List<int[]> some : List.of(Arrays.asList(summands), supports)) {
            for (int[] support : some) {
                for (int variable : support) {
                    leader[find(leader, variable)] = find(leader, support[0]);
                }
            }
        }
        Map<Integer, IntArrayList> groups = new TreeMap<>();
        supports.forEach(support -> groups.putIfAbsent(find(leader, support[0]), new IntArrayList()));
        for (int variable = 0; variable < variables; variable++) {
            IntArrayList group = groups.get(find(leader, variable));
            if (group != null) {
                group.addInt(variable);
            }
        }
        groups.values().forEach(group -> supports.add(group.toIntArray()));
    }

    private static int find(int[] leader, int variable) {
        int at = variable;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    /** Gives each row to the part that has taken its variables. */
    void assign(List<Part> parts) {
        for (int r = 0; r < rows.size(); r++) {
            parts.get(r).rows.add(rows.get(r));
        }
    }

    /** Null if nothing restricts the part. */
    @Nullable
    Requirements of(Part part) {
        BitSet own = new BitSet();
        part.variables.stream().filter(integers::get).forEach(own::set);
        return own.isEmpty() && part.rows.isEmpty()
                ? null
                : new Requirements(List.copyOf(part.rows), own, restrictions);
    }
}
