package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Flattens an objective into its summands, through minus signs and constant factors, and finds their variables. */
final class Summands {
    /** Shared brackets can make flattening exponential. Past this many steps for each term, the rest stay whole. */
    private static final int FLATTENING_STEPS = 16;

    /** Shared subterms can make the search for variables quadratic. Past this many steps it gives up. */
    private static final long SUPPORT_STEPS = 60_000_000;

    private record Scaled(Term factor, Term term) {}

    private Summands() {}

    /** The objective as one flat sum, or a single term. */
    static Term flatten(Term objective, Terms terms) {
        Sum flat = new Sum(terms);
        Term one = terms.number(Rational.ONE);
        Deque<Scaled> pending = new ArrayDeque<>();
        pending.add(new Scaled(one, objective));
        long budget = FLATTENING_STEPS * (objective.id + 1000L);
        for (long steps = 0; !pending.isEmpty(); steps++) {
            Scaled next = pending.pop();
            Term term = next.term;
            Term bracket = steps < budget ? onlyBracket(term) : null;
            if (bracket == null) {
                flat.add(Rational.ONE, next.factor.equals(one) ? term : terms.product(List.of(next.factor, term)));
            } else if (term.kind == Term.Kind.SUM) {
                flat.add(term.number, next.factor);
                for (int i = term.operands.size() - 1; i >= 0; i--) {
                    pending.push(new Scaled(terms.scale(term.weights.get(i), next.factor), term.operand(i)));
                }
            } else {
                List<Term> factors = new ArrayList<>(term.operands);
                factors.remove(bracket);
                if (term.is(Op.DIV)) {
                    factors.set(0, terms.apply(Op.DIV, one, term.operand(1)));
                }
                factors.add(next.factor);
                pending.push(new Scaled(terms.product(factors), bracket));
            }
        }
        return flat.toTerm();
    }

    /** The sum that a term is, or is a constant multiple of; null if there is none, or it cannot come apart. */
    private static @Nullable Term onlyBracket(Term term) {
        Term varying = term;
        if (term.kind == Term.Kind.PRODUCT || (term.is(Op.DIV) && term.operand(1).isConstant)) {
            int count = 0;
            for (Term factor : term.operands) {
                if (!factor.isConstant) {
                    varying = factor;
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

    /** A term's variables, rising. */
    static int[] support(Term term) {
        return term.inOrder().stream()
                .filter(some -> some.kind == Term.Kind.VARIABLE)
                .mapToInt(some -> some.variable)
                .sorted()
                .toArray();
    }

    /** Each summand's variables, rising; null if finding them would take too long. */
    static int @Nullable [][] supports(List<Term> summands) {
        int largest = 0;
        for (Term summand : summands) {
            largest = Math.max(largest, summand.id);
        }
        int[] visitedBy = new int[largest + 1];
        int[][] supports = new int[summands.size()][];
        long steps = 0;
        IntArrayList found = new IntArrayList();
        Deque<Term> pending = new ArrayDeque<>();
        for (int s = 0; s < supports.length; s++) {
            found.clear();
            pending.push(summands.get(s));
            while (!pending.isEmpty()) {
                Term term = pending.pop();
                if (term.kind == Term.Kind.VARIABLE) {
                    found.addInt(term.variable);
                }
                for (int i = 0; i < term.operands.size(); i++, steps++) {
                    Term operand = term.operand(i);
                    if (!operand.isConstant && visitedBy[operand.id] != s + 1) {
                        visitedBy[operand.id] = s + 1;
                        pending.push(operand);
                    }
                }
            }
            if (steps > SUPPORT_STEPS && supports.length > 1) {
                return null;
            }
            supports[s] = found.toIntArray();
            Arrays.sort(supports[s]);
        }
        return supports;
    }
}
