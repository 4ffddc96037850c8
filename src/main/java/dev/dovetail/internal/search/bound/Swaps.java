package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.tape.Family;
import dev.dovetail.internal.tape.Residuals;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the terms of a fit that can change places, as in {@code a*exp(-k*x) + b*exp(-m*x)}.
 *
 * <p>Two parts of a {@link Family} are the same function of their own variables, which nothing else reads. If those
 * have the same range, and so have their coefficients, then exchanging both pairs maps the domain to itself and keeps
 * every residual. So some minimizer has all such variables in order. It assumes that the fit is defined everywhere,
 * since the parts do not show its domain; and that it is a whole tree, with no constraint and no integer.
 */
public final class Swaps {
    private Swaps() {}

    /** Pairs of coordinates, of which the first need not be above the second. */
    public static int[][] of(Term objective, Subject subject) {
        Residuals fit = subject.fit();
        List<int[]> pairs = new ArrayList<>();
        if (fit != null && objective.isDefined()) {
            for (Family family : fit.families) {
                for (int a = 0; a < family.parts().length; a++) {
                    for (int b = a + 1; b < family.parts().length; b++) {
                        int[] pair = {family.variables()[a], family.variables()[b]};
                        Bounds first = subject.bounds[fit.linear[family.parts()[a]]];
                        Bounds second = subject.bounds[fit.linear[family.parts()[b]]];
                        if (first.isSameAs(second) && subject.bounds[pair[0]].isSameAs(subject.bounds[pair[1]])) {
                            pairs.add(pair);
                        }
                    }
                }
            }
        }
        return pairs.toArray(new int[0][]);
    }
}
