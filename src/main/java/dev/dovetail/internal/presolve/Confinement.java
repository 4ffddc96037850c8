package dev.dovetail.internal.presolve;

import dev.dovetail.internal.expr.Expansion;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds bounds on the vast variables of a polynomial, by trying {@link Coercivity} on several forms of it. */
public final class Confinement {
    private static final int LARGEST_DEGREE = 40;
    private static final int MOST_ELIMINATED = 20;
    private static final int MOST_PRODUCTS = 10_000;

    private Confinement() {}

    /**
     * For the model's variables that it can confine, a bound on the absolute value at every feasible point where f is
     * at most upper.
     */
    public static Map<Integer, Double> radii(Tree tree, double upper) {
        Map<Integer, Double> radii = new HashMap<>(radii(tree.objective(), 1, upper));
        for (Subfunction subfunction : tree.subfunctions()) {
            Requirements requirements = subfunction.requirements();
            if (requirements != null) {
                confine(requirements, radii);
            }
        }
        return radii;
    }

    /** At a feasible point a constraint's body is at most its tolerance, and for an equation so is its negative. */
    private static void confine(Requirements requirements, Map<Integer, Double> radii) {
        for (Requirements.Row row : requirements.rows()) {
            List<Term> terms = row.body().inOrder();
            boolean wanted = terms.stream().anyMatch(term -> term.degree() > 1)
                    && terms.stream()
                            .anyMatch(term -> term.kind == Term.Kind.VARIABLE && Coercivity.isVast(term.lo, term.hi));
            for (int sign = row.isEquation() ? -1 : 1; wanted && sign <= 1; sign += 2) {
                radii(row.body(), sign, requirements.source().outerTolerance())
                        .forEach((variable, radius) -> radii.merge(variable, radius, Math::min));
            }
        }
    }

    private static @Nullable Map<List<Term>, Rational> expand(Term whole, int sign, Set<Term> kept) {
        Map<List<Term>, Rational> polynomial = Expansion.of(whole, LARGEST_DEGREE, kept);
        return polynomial == null || sign > 0 ? polynomial : Expansion.negate(polynomial);
    }

    private static Map<Integer, Double> radii(Term whole, int sign, double upper) {
        Map<List<Term>, Rational> polynomial = expand(whole, sign, Set.of());
        Map<Integer, Double> radii = polynomial == null ? Map.of() : confine(polynomial, upper, MOST_ELIMINATED);
        if (!radii.isEmpty()) {
            return radii;
        }
        // Multiplying out a square can hide that it is never negative, so try again with those left whole.
        Set<Term> squares = new HashSet<>();
        for (Term term : whole.inOrder()) {
            if (term.degree() % 2 == 0 && term.base().operands.size() > 1) {
                squares.add(term);
            }
        }
        polynomial = squares.isEmpty() ? null : expand(whole, sign, squares);
        return polynomial == null ? Map.of() : confine(polynomial, upper, MOST_ELIMINATED);
    }

    /**
     * If the polynomial is {@code a*y^2 + b*y + c} with a positive number a, it is at least {@code c - b^2/(4a)}, which
     * has no y. Once that has confined the other variables, they are mere coefficients, and y can be confined too.
     */
    private static Map<Integer, Double> confine(Map<List<Term>, Rational> polynomial, double upper, int eliminations) {
        Map<Integer, Double> radii = Coercivity.radii(polynomial, Map.of(), upper);
        for (List<Term> monomial : radii.isEmpty() && eliminations > 0 ? polynomial.keySet() : Set.<List<Term>>of()) {
            Term y = monomial.size() == 2 && monomial.get(0).equals(monomial.get(1)) ? monomial.get(0) : null;
            Map<List<Term>, Rational> rest = y != null && y.kind == Term.Kind.VARIABLE && Coercivity.isVast(y.lo, y.hi)
                    ? without(y, polynomial)
                    : null;
            if (rest != null) {
                Map<Integer, Double> others = new HashMap<>(confine(rest, upper, eliminations - 1));
                others.putAll(others.isEmpty() ? Map.of() : Coercivity.radii(polynomial, others, upper));
                return others;
            }
        }
        return radii;
    }

    private static @Nullable Map<List<Term>, Rational> without(Term y, Map<List<Term>, Rational> polynomial) {
        Map<List<Term>, Rational> rest = new LinkedHashMap<>();
        Map<List<Term>, Rational> b = new LinkedHashMap<>();
        for (Map.Entry<List<Term>, Rational> entry : polynomial.entrySet()) {
            List<Term> others = new ArrayList<>(entry.getKey());
            others.removeAll(List.of(y));
            int degree = entry.getKey().size() - others.size();
            if (degree > 2
                    || (degree == 2 && (!others.isEmpty() || entry.getValue().signum() < 0))) {
                return null;
            } else if (degree < 2) {
                (degree == 1 ? b : rest).put(others, entry.getValue());
            }
        }
        if ((long) b.size() * b.size() > MOST_PRODUCTS) {
            return null;
        }
        Rational factor = Rational.of(-0.25).over(Objects.requireNonNull(polynomial.get(List.of(y, y))));
        b.forEach((left, p) -> b.forEach((right, q) -> {
            List<Term> product = new ArrayList<>(left);
            product.addAll(right);
            product.sort(Term.ById.ORDER);
            rest.merge(product, factor.times(p).times(q), Rational::plus);
        }));
        rest.values().removeIf(coefficient -> coefficient.signum() == 0);
        return rest;
    }
}
