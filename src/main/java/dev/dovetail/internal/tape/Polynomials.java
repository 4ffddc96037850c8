package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Polynomial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes each polynomial once. Finding its turning points takes time, so past a budget it makes no new ones. */
final class Polynomials {
    /** In cubes of degrees: some hundreds of quartics, or a handful of degree 20. */
    private static final int BUDGET = 60_000;

    private final Map<List<Rational>, Polynomial> made;
    private final boolean makes;
    private long spent;
    private boolean missed;

    Polynomials() {
        this(new HashMap<>(), true, 0);
    }

    private Polynomials(Map<List<Rational>, Polynomial> made, boolean makes, long spent) {
        this.made = made;
        this.makes = makes;
        this.spent = spent;
    }

    /** A view that makes none, for another thread to use while this one makes none either. */
    Polynomials soFar() {
        return new Polynomials(made, false, spent);
    }

    /** Whether such a view has been asked for one that might yet be made. */
    boolean hasMissed() {
        return missed;
    }

    /** The polynomial with these coefficients, the leading one first; null if it is better left as powers. */
    @Nullable
    Polynomial of(List<Rational> coefficients) {
        Polynomial polynomial = made.get(coefficients);
        if (polynomial != null || spent > BUDGET) {
            return polynomial;
        }
        if (!makes) {
            missed = true;
            return null;
        }
        double[] lo = new double[coefficients.size()];
        double[] hi = new double[lo.length];
        for (int i = 0; i < lo.length; i++) {
            lo[i] = coefficients.get(i).down();
            hi[i] = coefficients.get(i).up();
            if (!Polynomial.accepts(lo[i], hi[i])) {
                return null;
            }
        }
        spent += (long) Math.pow(lo.length - 1, 3);
        polynomial = new Polynomial(lo, hi);
        made.put(coefficients, polynomial);
        return polynomial;
    }
}
