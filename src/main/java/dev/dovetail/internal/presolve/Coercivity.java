package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Confines the minimizers of a polynomial with no bounds, where intervals only ever give infinity minus infinity.
 *
 * <p>Let each vast variable have a leading term {@code t_i = a_i |x_i|^D_i} that is never negative, and let T be their
 * sum. Any other monomial is at most {@code k * product of t_i^p_i} in size, with {@code p_i = degree_i / D_i} and
 * weight {@code w = sum of p_i}. If w is below 1, that is at most {@code k * T^w}. If it is 1, the inequality of
 * weighted means gives {@code k * sum of p_i t_i}, which uses up a share of each leading term. If a share m is left of
 * every one, or {@link LeadingForm} finds such an m, then {@code f >= m*T - sum of k*T^w + constant}. Where that
 * exceeds the upper bound, it does for all larger T too, since dividing by T leaves a rising function. So T, and with
 * it each variable, is bounded.
 */
public final class Coercivity {
    /** Ranges wider than this are treated as endless. */
    private static final double VAST = 1e6;

    private static final int MOST_BISECTED = 12;

    private final Map<Term, Monomial> leading = new LinkedHashMap<>();
    private final Map<Term, Double> used = new HashMap<>();

    /** The monomials of weight 1, the leading ones among them. */
    private final List<Monomial> form = new ArrayList<>();

    /** The sum of the k for each weight below 1. */
    private final Map<Rational, Double> burdens = new TreeMap<>();

    private final Enclosure scratch = new Enclosure();
    private double constant;

    private Coercivity() {}

    public static boolean isVast(double lo, double hi) {
        return hi - lo > VAST;
    }

    /** See {@link Confinement#radii}. {@code known} holds the radii found before. */
    static Map<Integer, Double> radii(Map<List<Term>, Rational> polynomial, Map<Integer, Double> known, double upper) {
        List<Monomial> monomials = new ArrayList<>();
        polynomial.forEach((atoms, weight) -> monomials.add(Monomial.of(atoms, weight, known)));
        return new Coercivity().confine(monomials, upper);
    }

    private Map<Integer, Double> confine(List<Monomial> monomials, double upper) {
        for (Monomial monomial : monomials) {
            boolean positive = monomial.degrees().size() == 1 && monomial.range().lo >= 0 && monomial.strength() > 0;
            for (Map.Entry<Term, Integer> factor : monomial.degrees().entrySet()) {
                if (positive && factor.getValue() > degree(factor.getKey())) {
                    leading.put(factor.getKey(), monomial);
                }
            }
        }
        for (Monomial monomial : monomials) {
            if (!account(monomial)) {
                return Map.of();
            }
        }
        double total = largestTotal(share(), upper);
        Map<Integer, Double> radii = new HashMap<>();
        for (Term variable : total < INF ? leading.keySet() : Set.<Term>of()) {
            double radius = power(divUp(total, strength(variable)), Rational.ONE.over(Rational.of(degree(variable))));
            radii.put(variable.variable, radius);
        }
        return radii;
    }

    /** D_i, or 0 if the variable has no leading term. */
    private int degree(Term variable) {
        Monomial term = leading.get(variable);
        return term == null ? 0 : term.degrees().getOrDefault(variable, 0);
    }

    /** a_i. */
    private double strength(Term variable) {
        return Objects.requireNonNull(leading.get(variable)).strength();
    }

    /** Adds a monomial to the bound. False if the leading terms cannot outgrow it. */
    private boolean account(Monomial monomial) {
        Rational weight = Rational.ZERO;
        double size = Enclosure.magnitude(monomial.coefficient().lo, monomial.coefficient().hi);
        Map<Term, Rational> shares = new HashMap<>();
        for (Map.Entry<Term, Integer> factor : monomial.degrees().entrySet()) {
            if (degree(factor.getKey()) == 0) {
                return monomial.range().lo >= 0;
            }
            Rational share = Rational.of(factor.getValue()).over(Rational.of(degree(factor.getKey())));
            shares.put(factor.getKey(), share);
            weight = weight.plus(share);
            size = mulUp(size, power(divUp(1, strength(factor.getKey())), share));
        }
        int excess = weight.compareTo(Rational.ONE);
        if (excess == 0) {
            form.add(monomial);
        }
        if (shares.isEmpty()) {
            constant = addDown(constant, monomial.range().lo);
        } else if (monomial.range().lo >= 0) {
            return true;
        } else if (excess < 0) {
            burdens.merge(weight, size, Rounding::addUp);
        }
        for (Map.Entry<Term, Rational> share :
                excess == 0 ? shares.entrySet() : Map.<Term, Rational>of().entrySet()) {
            used.merge(share.getKey(), mulUp(size, share.getValue().up()), Rounding::addUp);
        }
        return excess <= 0;
    }

    /** m. The largest {@code |x_i|^D_i} is at least T over the sum of the a_i. */
    private double share() {
        double left = subDown(1, used.isEmpty() ? 0 : Collections.max(used.values()));
        if (left > 0 || leading.size() > MOST_BISECTED) {
            return left;
        }
        double strengths =
                leading.values().stream().mapToDouble(Monomial::strength).reduce(0, Rounding::addUp);
        return divDown(LeadingForm.least(form, List.copyOf(leading.keySet())), strengths);
    }

    /** A value of T, at least 1, from which on f exceeds the upper bound; infinite if there is none. */
    private double largestTotal(double share, double upper) {
        for (double total = 1; total < INF && share > 0; total *= 2) {
            double needed = Math.max(subUp(upper, constant), 0);
            for (Map.Entry<Rational, Double> burden : burdens.entrySet()) {
                needed = addUp(needed, mulUp(burden.getValue(), power(total, burden.getKey())));
            }
            if (mulDown(share, total) > needed) {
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
