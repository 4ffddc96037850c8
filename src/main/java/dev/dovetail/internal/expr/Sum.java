package dev.dovetail.internal.expr;

import dev.dovetail.internal.expr.Term.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Builds a weighted sum, collecting like terms exactly.
 *
 * <p>A bracket times a number is opened only if that lets terms combine: {@code 0.1*(x-1)} is exactly 0 at x = 1 in
 * intervals, and {@code 0.1*x - 0.1} is not.
 */
public final class Sum {
    /** Larger brackets stay whole, so that a chain of partial sums costs linear time. */
    private static final int LARGEST_OPENED = 16;

    /** Adding fractions takes time quadratic in their length, so a weight that outgrows this is set apart. */
    private static final int LONGEST_WEIGHT = 512;

    private final Terms terms;
    private final Map<Term, Rational> weights = new TreeMap<>(Term.ById.ORDER);
    private Rational constant = Rational.ZERO;

    /** Addends whose weights could not be combined without growing too large. */
    private final List<Term> apart = new ArrayList<>();

    private final List<Rational> apartWeights = new ArrayList<>();

    public Sum(Terms terms) {
        this.terms = terms;
    }

    public Sum add(Rational weight, Term term) {
        Rational total = term.kind == Kind.NUMBER ? constant.plus(weight.times(term.number)) : null;
        if (total != null && total.isModest()) {
            constant = total;
        } else if (isOpenable(weight, term)
                && (Terms.isScaled(term) || weight.abs().equals(Rational.ONE))) {
            open(weight, term);
        } else {
            collect(weight, term);
        }
        return this;
    }

    private static boolean isOpenable(Rational weight, Term term) {
        boolean openable = term.kind == Kind.SUM && term.operands.size() <= LARGEST_OPENED;
        for (int i = 0; openable && i < term.weights.size(); i++) {
            openable = weight.times(term.weights.get(i)).isModest();
        }
        return openable;
    }

    private void open(Rational weight, Term bracket) {
        add(weight, terms.number(bracket.number));
        for (int i = 0; i < bracket.operands.size(); i++) {
            collect(weight.times(bracket.weights.get(i)), bracket.operand(i));
        }
    }

    private void collect(Rational weight, Term term) {
        Rational before = weights.get(term);
        Rational after = before == null ? weight : before.plus(weight);
        if (before != null && after.bits() > Math.max(LONGEST_WEIGHT, 2 * weight.bits())) {
            apart.add(term);
            apartWeights.add(before);
            after = weight;
        }
        weights.put(term, after);
    }

    public Term toTerm() {
        if (weights.size() > 1) {
            openBracketsThatCombine();
        }
        List<Term> operands = new ArrayList<>(apart);
        List<Rational> factors = new ArrayList<>(apartWeights);
        for (Map.Entry<Term, Rational> entry : weights.entrySet()) {
            // A term that cancels still limits the domain, unless it is defined everywhere.
            if (entry.getValue().signum() != 0 || !entry.getKey().isDefined()) {
                operands.add(entry.getKey());
                factors.add(entry.getValue());
            }
        }
        return terms.sum(operands, factors, constant);
    }

    private void openBracketsThatCombine() {
        Map<Term, Integer> uses = new HashMap<>();
        List<Term> brackets = new ArrayList<>();
        for (Map.Entry<Term, Rational> entry : weights.entrySet()) {
            boolean openable = isOpenable(entry.getValue(), entry.getKey());
            if (openable) {
                brackets.add(entry.getKey());
            }
            for (Term inner : openable ? entry.getKey().operands : List.of(entry.getKey())) {
                uses.put(inner, uses.getOrDefault(inner, 0) + 1);
            }
        }
        for (Term bracket : brackets) {
            boolean combines = false;
            for (Term inner : bracket.operands) {
                combines |= uses.getOrDefault(inner, 0) > 1;
            }
            if (combines) {
                open(Objects.requireNonNull(weights.remove(bracket)), bracket);
            }
        }
    }
}
