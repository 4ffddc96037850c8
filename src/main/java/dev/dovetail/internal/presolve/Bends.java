package dev.dovetail.internal.presolve;

import dev.dovetail.internal.expr.Curvature;
import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Term;
import java.util.List;

/** Finds which of a subfunction's functions are convex or concave as a whole, though their steps may not show it. */
public final class Bends {
    private static final int LARGEST_EXPANDED = 10_000;

    private Bends() {}

    /**
     * For the subfunction and then each constraint: 1 if it is proved convex, -1 if it is an equation's body that is
     * proved concave, and otherwise 0. So it is for one that is linear, which needs no tangents.
     */
    public static int[] of(Term subfunction, Requirements requirements) {
        int[] bends = new int[1 + requirements.rows().size()];
        bends[0] = of(subfunction, false);
        for (int i = 1; i < bends.length; i++) {
            bends[i] = of(
                    requirements.rows().get(i - 1).body(),
                    requirements.rows().get(i - 1).isEquation());
        }
        return bends;
    }

    private static int of(Term function, boolean eitherWay) {
        Curvature curvature = Curvature.under(function);
        if (curvature.isConvex(function, 1) && curvature.isConvex(function, -1)) {
            return 0;
        }
        List<Term> terms = function.inOrder();
        int[] variables = terms.stream()
                .filter(term -> term.kind == Term.Kind.VARIABLE)
                .mapToInt(term -> term.variable)
                .sorted()
                .toArray();
        boolean crosses =
                terms.size() < LARGEST_EXPANDED && terms.stream().anyMatch(term -> term.kind == Term.Kind.PRODUCT);
        for (int sign = 1; sign >= (eitherWay ? -1 : 1); sign -= 2) {
            if (curvature.isConvex(function, sign)
                    || (crosses && Quadratic.isConvexWithRest(function, sign, variables, curvature))) {
                return sign;
            }
        }
        return 0;
    }
}
