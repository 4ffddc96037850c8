package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Expansion;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Confines the minimizers of a polynomial with no bounds, where intervals only ever give infinity minus infinity.
 *
 * <p>Let each vast variable have a leading term {@code t_i = a_i |x_i|^D_i} that is never negative, and let T be their sum.
 * Any other monomial is at most {@code k * product of t_i^p_i} in size, with {@code p_i = degree_i / D_i} and weight {@code
 * w = sum of p_i}. If w is below 1, that is at most {@code k * T^w}. If it is 1, the inequality of weighted means gives
 * {@code k * sum of p_i t_i}, which uses up a share of each leading term. If a share m is left of every one, then {@code f
 * >= m*T - sum of k*T^w + constant}. Where that exceeds the upper bound, it does for all larger T too, since dividing by T
 * leaves a rising function. So T, and with it each variable, is bounded at a minimizer.
 */
public final class Coercivity {
    /** Ranges wider than this are treated as endless. */
    private static final double VAST = 1e6;

    private static final int LARGEST_DEGREE = 40;

    /** A monomial: a coefficient's enclosure, the degrees of the vast variables, and the range of the whole. */
    private record Monomial(Enclosure coefficient, Map<Term, Integer> degrees, Enclosure range) {}

    /** A term {@code size * T^weight} that is taken off the bound. */
    private record Burden(double size, double weight) {}

    private final Map<Term, Monomial> leading = new LinkedHashMap<>();
    private final Map<Term, Double> used = new HashMap<>();
    private final List<Burden> burdens = new ArrayList<>();
    private final Enclosure scratch = new Enclosure();
    private double constant;

    private Coercivity() {}

    /** For the model's variables that it can confine, a bound on the absolute value wherever f is at most upper. */
    public static Map<Integer, Double> radii(Tree tree, double upper) {
        Map<Integer, Double> radii = new Coercivity().confine(tree.objective(), Set.of(), upper);
        if (!radii.isEmpty()) {
            return radii;
        }
        // Multiplying out a square can hide that it is never negative, so try again with those left whole.
        Set<Term> squares = new HashSet<>();
        for (Term term : tree.objective().inOrder()) {
            if (term.degree() % 2 == 0 && term.base().operands.size() > 1) {
                squares.add(term);
            }
        }
        return new Coercivity().confine(tree.objective(), squares, upper);
    }

    public static boolean isVast(double lo, double hi) {
        return hi - lo > VAST;
    }

    private Map<Integer, Double> confine(Term term, Set<Term> leftWhole, double upper) {
        Map<List<Term>, Rational> expansion = Expansion.of(term, LARGEST_DEGREE, leftWhole);
        if (expansion == null) {
            return Map.of();
        }

        List<Monomial> monomials = new ArrayList<>();
        for (Map.Entry<List<Term>, Rational> entry : expansion.entrySet()) {
            Monomial monomial = monomial(entry.getKey(), entry.getValue());
            monomials.add(monomial);
            Term variable = monomial.degrees.size() == 1
                    ? monomial.degrees.keySet().iterator().next()
                    : null;
            boolean positive =
                    monomial.range.lo >= 0 && Enclosure.mignitude(monomial.coefficient.lo, monomial.coefficient.hi) > 0;
            if (variable != null && positive && monomial.degrees.getOrDefault(variable, 0) > degree(variable)) {
                leading.put(variable, monomial);
            }
        }
        Set<Monomial> leaders = Collections.newSetFromMap(new IdentityHashMap<>());
        leaders.addAll(leading.values());
        for (Monomial monomial : monomials) {
            if (!leaders.contains(monomial) && !account(monomial)) {
                return Map.of();
            }
        }
        double total = largestTotal(upper);
        Map<Integer, Double> radii = new HashMap<>();
        for (Term variable : total < INF ? leading.keySet() : Set.<Term>of()) {
            radii.put(
                    variable.variable,
                    power(divUp(total, strength(variable)), Rational.ONE.over(Rational.of(degree(variable)))));
        }
        return radii;
    }

    private Monomial monomial(List<Term> atoms, Rational weight) {
        Enclosure coefficient = new Enclosure();
        Enclosure range = new Enclosure();
        coefficient.set(weight.down(), weight.up());
        range.set(1, 1);
        Map<Term, Integer> degrees = new LinkedHashMap<>();
        for (Term atom : new LinkedHashSet<>(atoms)) {
            int degree = Collections.frequency(atoms, atom);
            boolean vast = atom.kind == Term.Kind.VARIABLE && isVast(atom.lo, atom.hi);
            if (vast) {
                degrees.put(atom, degree);
            }
            Enclosure factor = vast ? range : coefficient;
            ScalarOps.apply(Op.POWI, atom.lo, atom.hi, degree, degree, scratch);
            Arithmetic.mul(factor.lo, factor.hi, scratch.lo, scratch.hi, factor);
        }
        Arithmetic.mul(range.lo, range.hi, coefficient.lo, coefficient.hi, range);
        return new Monomial(coefficient, degrees, range);
    }

    /** D_i, or 0 if the variable has no leading term. */
    private int degree(Term variable) {
        Monomial term = leading.get(variable);
        return term == null ? 0 : term.degrees.getOrDefault(variable, 0);
    }

    /** a_i. */
    private double strength(Term variable) {
        Enclosure coefficient = Objects.requireNonNull(leading.get(variable)).coefficient;
        return Enclosure.mignitude(coefficient.lo, coefficient.hi);
    }

    /** Adds a monomial to the bound. False if the leading terms cannot outgrow it. */
    private boolean account(Monomial monomial) {
        if (monomial.degrees.isEmpty() || monomial.range.lo >= 0) {
            constant = addDown(constant, monomial.range.lo);
            return true;
        }
        Rational weight = Rational.ZERO;
        double size = Enclosure.magnitude(monomial.coefficient.lo, monomial.coefficient.hi);
        Map<Term, Rational> shares = new HashMap<>();
        for (Map.Entry<Term, Integer> factor : monomial.degrees.entrySet()) {
            if (degree(factor.getKey()) == 0) {
                return false;
            }
            Rational share = Rational.of(factor.getValue()).over(Rational.of(degree(factor.getKey())));
            shares.put(factor.getKey(), share);
            weight = weight.plus(share);
            size = mulUp(size, power(divUp(1, strength(factor.getKey())), share));
        }
        int excess = weight.compareTo(Rational.ONE);
        if (excess < 0) {
            burdens.add(new Burden(size, weight.up()));
        }
        for (Map.Entry<Term, Rational> share :
                excess == 0 ? shares.entrySet() : Map.<Term, Rational>of().entrySet()) {
            used.put(
                    share.getKey(),
                    addUp(
                            used.getOrDefault(share.getKey(), 0.0),
                            mulUp(size, share.getValue().up())));
        }
        return excess <= 0;
    }

    /** A value of T, at least 1, from which on f exceeds the upper bound; infinite if there is none. */
    private double largestTotal(double upper) {
        double left = subDown(1, used.isEmpty() ? 0 : Collections.max(used.values()));
        Map<Double, Double> byWeight = new TreeMap<>();
        for (Burden burden : burdens) {
            byWeight.put(burden.weight, addUp(byWeight.getOrDefault(burden.weight, 0.0), burden.size));
        }
        double total = 1;
        for (; total < INF && left > 0; total *= 2) {
            double needed = Math.max(subUp(upper, constant), 0);
            for (Map.Entry<Double, Double> burden : byWeight.entrySet()) {
                needed = addUp(needed, mulUp(burden.getValue(), power(total, Rational.of(burden.getKey()))));
            }
            if (mulDown(left, total) > needed) {
                return total;
            }
        }
        return INF;
    }

    /** An upper bound on a power. */
    private double power(double base, Rational exponent) {
        ScalarOps.apply(Op.POW, base, base, exponent.down(), exponent.up(), scratch);
        return scratch.hi;
    }
}
