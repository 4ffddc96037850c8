package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flattens an objective into its summands, through minus signs and constant factors. */
final class Summands {
    /** Shared brackets can make flattening exponential. Past this many steps for each term, the rest stay whole. */
    private static final int FLATTENING_STEPS = 16;

    private final Terms terms;
    private final Sum flat;
    private final Term one;

    /** The terms that are still to be added, and the constant by which each is multiplied. */
    private final Deque<Term> pending = new ArrayDeque<>();

    private final Deque<Term> factors = new ArrayDeque<>();

    private Summands(Terms terms) {
        this.terms = terms;
        flat = new Sum(terms);
        one = terms.number(Rational.ONE);
    }

    /** The objective as one flat sum, or a single term. */
    static Term flatten(Term objective, Terms terms) {
        Summands summands = new Summands(terms);
        summands.push(summands.one, objective);
        long budget = FLATTENING_STEPS * (objective.id + 1000L);
        for (long steps = 0; !summands.pending.isEmpty(); steps++) {
            summands.add(summands.factors.pop(), summands.pending.pop(), steps < budget);
        }
        return summands.flat.toTerm();
    }

    private void push(Term factor, Term term) {
        factors.push(factor);
        pending.push(term);
    }

    private void add(Term factor, Term term, boolean mayOpen) {
        Term bracket = mayOpen ? onlyBracket(term) : null;
        if (bracket == null) {
            flat.add(Rational.ONE, factor.equals(one) ? term : terms.product(List.of(factor, term)));
        } else if (term.kind == Term.Kind.SUM) {
            flat.add(term.number, factor);
            for (int i = term.operands.size() - 1; i >= 0; i--) {
                push(terms.scale(term.weights.get(i), factor), term.operand(i));
            }
        } else {
            List<Term> others = new ArrayList<>(term.operands);
            others.remove(bracket);
            if (term.is(Op.DIV)) {
                others.set(0, terms.apply(Op.DIV, one, term.operand(1)));
            }
            others.add(factor);
            push(terms.product(others), bracket);
        }
    }

    /** The sum that a term is, or is a constant multiple of; null if there is none, or it cannot come apart. */
    private static @Nullable Term onlyBracket(Term term) {
        Term varying = term;
        if (term.kind == Term.Kind.PRODUCT || (term.is(Op.DIV) && term.operand(1).isConstant)) {
            int count = 0;
            for (int i = 0; i < term.operands.size() && count < 2; i++) {
                if (!term.operand(i).isConstant) {
                    varying = term.operand(i);
                    count++;
                }
            }
            if (count != 1) {
                return null;
            }
        }
        boolean shiftedVariable = varying.operands.size() == 1 && varying.operand(0).kind == Term.Kind.VARIABLE;
        return varying.kind == Term.Kind.SUM && !varying.isConstant && !shiftedVariable ? varying : null;
    }
}
