package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * A term of a polynomial in the vast variables. All other factors are in the coefficient.
 *
 * @param range an enclosure of the whole term over the domain
 */
record Monomial(Enclosure coefficient, Map<Term, Integer> degrees, Enclosure range) {
    /** @param ranges narrower ranges than their own, for variables that have been confined already */
    static Monomial of(List<Term> atoms, Rational weight, Map<Integer, Double> ranges) {
        Enclosure coefficient = new Enclosure();
        Enclosure range = new Enclosure();
        Enclosure power = new Enclosure();
        coefficient.set(weight.down(), weight.up());
        range.set(1, 1);
        Map<Term, Integer> degrees = new LinkedHashMap<>();
        for (Term atom : new LinkedHashSet<>(atoms)) {
            int degree = Collections.frequency(atoms, atom);
            boolean variable = atom.kind == Term.Kind.VARIABLE;
            double radius = variable ? ranges.getOrDefault(atom.variable, INF) : INF;
            boolean vast = variable && radius == INF && Coercivity.isVast(atom.lo, atom.hi);
            if (vast) {
                degrees.put(atom, degree);
            }
            Enclosure factor = vast ? range : coefficient;
            ScalarOps.apply(Op.POWI, Math.max(atom.lo, -radius), Math.min(atom.hi, radius), degree, degree, power);
            Arithmetic.mul(factor.lo, factor.hi, power.lo, power.hi, factor);
        }
        Arithmetic.mul(range.lo, range.hi, coefficient.lo, coefficient.hi, range);
        return new Monomial(coefficient, degrees, range);
    }

    /** The least size of the coefficient. */
    double strength() {
        return Enclosure.mignitude(coefficient.lo, coefficient.hi);
    }
}
