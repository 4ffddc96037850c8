package dev.dovetail.internal.expr;

import dev.dovetail.internal.expr.Term.Kind;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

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
    private final TermMap weights = new TermMap();
    private Rational constant = Rational.ZERO;

    /** Addends whose weights could not be combined without growing too large. */
    private @Nullable List<Addend> apart;

    private record Addend(Rational weight, Term term) {}

    public Sum(Terms terms) {
        this.terms = terms;
    }

    /** Empties it, for another sum. */
    Sum clear() {
        weights.clear();
        constant = Rational.ZERO;
        apart = null;
        return this;
    }

    public Sum add(Rational weight, Term term) {
        Rational total = term.kind == Kind.NUMBER ? constant.plus(weight.times(term.number)) : null;
        if (total != null && total.isModest()) {
            constant = total;
        } else if ((Terms.isScaled(term) || weight.isUnit()) && isOpenable(weight, term)) {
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
        int place = weights.find(term);
        if (place < 0) {
            weights.append(term, weight);
            return;
        }
        Rational after = weights.value(place).plus(weight);
        if (after.bits() > Math.max(LONGEST_WEIGHT, 2 * weight.bits())) {
            apart = apart != null ? apart : new ArrayList<>();
            apart.add(new Addend(weights.value(place), term));
            after = weight;
        }
        weights.set(place, after);
    }

    public Term toTerm() {
        weights.sort();
        if (weights.size() > 1) {
            openBracketsThatCombine();
        }
        if (apart == null && !hasZeros()) {
            return terms.sum(weights.terms(), weights.values(), constant);
        }
        List<Term> operands = new ArrayList<>(weights.size());
        List<Rational> factors = new ArrayList<>(weights.size());
        for (int i = 0; apart != null && i < apart.size(); i++) {
            operands.add(apart.get(i).term);
            factors.add(apart.get(i).weight);
        }
        for (int i = 0; i < weights.size(); i++) {
            // A term that cancels still limits the domain, unless it is defined everywhere.
            if (weights.value(i).signum() != 0 || !weights.term(i).isDefined()) {
                operands.add(weights.term(i));
                factors.add(weights.value(i));
            }
        }
        return terms.sum(operands, factors, constant);
    }

    private boolean hasZeros() {
        boolean any = false;
        for (int i = 0; i < weights.size(); i++) {
            any |= weights.value(i).signum() == 0;
        }
        return any;
    }

    /** It leaves the terms sorted. */
    private void openBracketsThatCombine() {
        List<Term> brackets = null;
        for (int i = 0; i < weights.size(); i++) {
            if (isOpenable(weights.value(i), weights.term(i))) {
                brackets = brackets != null ? brackets : new ArrayList<>();
                brackets.add(weights.term(i));
            }
        }
        if (brackets == null) {
            return;
        }
        Int2IntHashMap uses = new Int2IntHashMap(0);
        for (int i = 0; i < weights.size(); i++) {
            Term term = weights.term(i);
            for (Term inner : isOpenable(weights.value(i), term) ? term.operands : List.of(term)) {
                uses.put(inner.id, uses.get(inner.id) + 1);
            }
        }
        for (Term bracket : brackets) {
            boolean combines = false;
            for (Term inner : bracket.operands) {
                combines |= uses.get(inner.id) > 1;
            }
            if (combines) {
                open(weights.remove(bracket), bracket);
            }
        }
        weights.sort();
    }
}
