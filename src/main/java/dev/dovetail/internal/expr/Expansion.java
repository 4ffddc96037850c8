package dev.dovetail.internal.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * A term multiplied out exactly, as a polynomial in its atoms: the variables, and the subterms that are not sums,
 * products or positive powers. A monomial lists its atoms in order of id, each as often as its degree.
 */
public final class Expansion {
    /** The most products of monomials that one expansion may cost. */
    private static final int BUDGET = 200_000;

    private final Int2ObjectHashMap<Map<List<Term>, Rational>> expanded = new Int2ObjectHashMap<>();
    private final int largestDegree;
    private final Set<Term> leftWhole;
    private long work;

    private Expansion(int largestDegree, Set<Term> leftWhole) {
        this.leftWhole = leftWhole;
        this.largestDegree = largestDegree;
    }

    /**
     * The coefficient of each monomial; null if the degree passes the limit, or the expansion is too large.
     *
     * @param leftWhole further terms to treat as atoms
     */
    public static @Nullable Map<List<Term>, Rational> of(Term root, int largestDegree, Set<Term> leftWhole) {
        Expansion expansion = new Expansion(largestDegree, leftWhole);
        List<Term> order = root.inOrder();
        IntHashSet needed = new IntHashSet();
        needed.add(root.id);
        for (int i = order.size() - 1; i >= 0; i--) {
            Term term = order.get(i);
            if (needed.contains(term.id) && !expansion.isAtom(term)) {
                for (Term operand : term.operands) {
                    needed.add(operand.id);
                }
            }
        }
        for (Term term : order) {
            if (needed.contains(term.id) && !expansion.expand(term)) {
                return null;
            }
        }
        return expansion.of(root);
    }

    private boolean isAtom(Term term) {
        return term.kind != Term.Kind.NUMBER
                && term.kind != Term.Kind.SUM
                && term.kind != Term.Kind.PRODUCT
                && (term.degree() == 1 || leftWhole.contains(term));
    }

    private Map<List<Term>, Rational> of(Term term) {
        return Objects.requireNonNull(expanded.get(term.id));
    }

    private boolean expand(Term term) {
        Map<List<Term>, Rational> result = new LinkedHashMap<>();
        if (isAtom(term)) {
            result.put(List.of(term), Rational.ONE);
        } else if (term.kind == Term.Kind.NUMBER || term.kind == Term.Kind.SUM) {
            add(result, List.of(), term.number);
            for (int i = 0; i < term.operands.size() && work < BUDGET; i++) {
                for (Map.Entry<List<Term>, Rational> entry : of(term.operand(i)).entrySet()) {
                    add(result, entry.getKey(), entry.getValue().times(term.weights.get(i)));
                }
            }
        } else if (term.degree() > largestDegree) {
            return false;
        } else {
            result.put(List.of(), Rational.ONE);
            for (Term factor :
                    term.degree() > 1 ? Collections.nCopies((int) term.degree(), term.base()) : term.operands) {
                result = multiply(result, of(factor));
            }
        }
        expanded.put(term.id, result);
        return work < BUDGET;
    }

    private Map<List<Term>, Rational> multiply(Map<List<Term>, Rational> a, Map<List<Term>, Rational> b) {
        Map<List<Term>, Rational> product = new LinkedHashMap<>();
        for (Map.Entry<List<Term>, Rational> left : a.entrySet()) {
            for (Map.Entry<List<Term>, Rational> right : b.entrySet()) {
                List<Term> monomial = new ArrayList<>(left.getKey());
                monomial.addAll(right.getKey());
                if (work >= BUDGET || monomial.size() > largestDegree) {
                    work = BUDGET;
                    return product;
                }
                monomial.sort(Term.ById.ORDER);
                add(product, monomial, left.getValue().times(right.getValue()));
            }
        }
        return product;
    }

    private void add(Map<List<Term>, Rational> polynomial, List<Term> monomial, Rational coefficient) {
        Rational sum = polynomial.getOrDefault(monomial, Rational.ZERO).plus(coefficient);
        work += sum.isModest() ? 1 + sum.bits() / 256 : BUDGET;
        if (sum.signum() == 0) {
            polynomial.remove(monomial);
        } else {
            polynomial.put(monomial, sum);
        }
    }

    /** Some monomials with their signs changed. */
    public static Map<List<Term>, Rational> negate(Map<List<Term>, Rational> monomials) {
        Map<List<Term>, Rational> negated = new LinkedHashMap<>(monomials);
        negated.replaceAll((atoms, weight) -> weight.negate());
        return negated;
    }
}
