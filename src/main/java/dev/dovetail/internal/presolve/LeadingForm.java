package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Proves that the monomials of weight 1 add up to a positive multiple of {@code M = max |x_i|^D_i}.
 *
 * <p>Scaling each x_i by {@code M^(-1/D_i)} divides their sum by M, and moves the point onto a face of the cube [-1,
 * 1]^n. So a positive lower bound on those faces, found by bisection, is such a multiple.
 */
final class LeadingForm {
    /** The most boxes times monomials. */
    private static final int BUDGET = 2_000_000;

    private final List<Monomial> monomials;
    private final List<Term> variables;
    private final Enclosure term = new Enclosure();
    private final Enclosure power = new Enclosure();

    private LeadingForm(List<Monomial> monomials, List<Term> variables) {
        this.monomials = monomials;
        this.variables = variables;
    }

    /** The multiple, or 0 if none was found. */
    static double least(List<Monomial> monomials, List<Term> variables) {
        return new LeadingForm(monomials, variables).search();
    }

    private double search() {
        Deque<double[]> pending = new ArrayDeque<>();
        for (int end = 0; end < 2 * variables.size(); end++) {
            double[] face = new double[2 * variables.size()];
            for (int i = 0; i < variables.size(); i++) {
                face[2 * i] = variables.get(i).lo < 0 ? -1 : 0;
                face[2 * i + 1] = variables.get(i).hi > 0 ? 1 : 0;
            }
            face[end ^ 1] = face[end];
            if (face[end] != 0) {
                pending.add(face);
            }
        }
        double least = INF;
        for (long work = 0; !pending.isEmpty(); work += monomials.size()) {
            double[] box = pending.pop();
            double bound = bound(box);
            int widest = 0;
            for (int j = 2; j < box.length; j += 2) {
                widest = box[j + 1] - box[j] > box[widest + 1] - box[widest] ? j : widest;
            }
            if (bound > 1e-9) {
                least = Math.min(least, bound);
            } else if (work > BUDGET || box[widest + 1] - box[widest] < 1e-4) {
                return 0;
            } else {
                double[] upper = box.clone();
                upper[widest] = 0.5 * (box[widest] + box[widest + 1]);
                box[widest + 1] = upper[widest];
                pending.push(upper);
                pending.push(box);
            }
        }
        return least;
    }

    private double bound(double[] box) {
        double sum = 0;
        for (Monomial monomial : monomials) {
            term.set(monomial.coefficient().lo, monomial.coefficient().hi);
            for (Map.Entry<Term, Integer> factor : monomial.degrees().entrySet()) {
                int at = 2 * variables.indexOf(factor.getKey());
                ScalarOps.apply(Op.POWI, box[at], box[at + 1], factor.getValue(), factor.getValue(), power);
                Arithmetic.mul(term.lo, term.hi, power.lo, power.hi, term);
            }
            sum = addDown(sum, term.lo);
        }
        return sum;
    }
}
