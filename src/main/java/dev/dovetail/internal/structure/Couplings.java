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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a model's restrictions mean for its structure. A constraint joins its variables as a summand does, and goes to
 * one subfunction.
 */
final class Couplings {
    private final Restrictions restrictions;
    private final List<Requirements.Row> rows = new ArrayList<>();
    private final BitSet integers = new BitSet();
    private final List<Constraint> sources = new ArrayList<>();
    private final List<@Nullable Term> charges = new ArrayList<>();

    /** The variables of each row, and then each integer variable. */
    final List<int[]> supports = new ArrayList<>();

    /** {@code constant} takes the constraints that have no variable, as a limit on its domain. */
    Couplings(Problem problem, Normalizer normalizer, Terms terms, Sum constant) {
        restrictions = problem.restrictions();
        Map<Constraint, Requirements.Row> wholes = new HashMap<>();
        for (Constraint constraint : restrictions.constraints()) {
            Constraint.Link link = constraint.link();
            Requirements.Row whole = link == null
                    ? null
                    : wholes.computeIfAbsent(
                            link.whole(),
                            sum -> new Requirements.Row(sum.name(), normalizer.convert(sum.body()), sum.isEquation()));
            Requirements.Row row = new Requirements.Row(
                    constraint.name(),
                    normalizer.convert(constraint.body()),
                    constraint.isEquation(),
                    whole,
                    link != null && !link.isLast());
            if (link == null && row.alwaysHolds(restrictions)) {
                continue;
            }
            if (row.body().isConstant) {
                constant.add(Rational.ZERO, row.asDomain(terms, restrictions));
            } else {
                rows.add(row);
                sources.add(constraint);
                Term charge = link == null ? null : normalizer.convert(link.charge());
                charges.add(charge);
                supports.add(Stream.of(row.body(), charge)
                        .filter(Objects::nonNull)
                        .flatMapToInt(term -> Arrays.stream(Supports.of(term)))
                        .distinct()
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
    }

    List<int[]> supportsWithout(Set<Constraint> some) {
        return IntStream.range(0, rows.size())
                .filter(r -> !some.contains(sources.get(r)))
                .mapToObj(supports::get)
                .toList();
    }

    /** Gives each row to the part that has taken its variables. */
    void assign(List<Part> parts) {
        for (int r = 0; r < rows.size(); r++) {
            parts.get(r).rows.add(rows.get(r));
            Term charge = charges.get(r);
            if (charge != null) {
                parts.get(r).charges.add(charge);
            }
        }
    }

    /** Null if nothing restricts the part. */
    @Nullable
    Requirements of(Part part, Term uncharged) {
        BitSet own = new BitSet();
        Arrays.stream(part.variables.rising()).filter(integers::get).forEach(own::set);
        return own.isEmpty() && part.rows.isEmpty()
                ? null
                : new Requirements(List.copyOf(part.rows), own, restrictions, uncharged);
    }
}
