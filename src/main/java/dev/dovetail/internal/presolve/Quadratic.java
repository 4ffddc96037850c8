package dev.dovetail.internal.presolve;

import dev.dovetail.internal.expr.Curvature;
import dev.dovetail.internal.expr.Expansion;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.structure.Tree;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The exact minimum of a convex quadratic over all the reals, which bounds it on any box, and a point that attains it.
 *
 * <p>Write {@code f = v'Qv} with {@code v = (x, 1)}. Eliminating x in exact fractions completes one square at a time: f
 * is a sum of squares with positive weights, plus the corner that is left. No conditioning and no flat direction can
 * spoil it.
 */
public record Quadratic(double minimum, double[] point) {
    private static final int MOST_VARIABLES = 100;

    /** The most bits, summed over all the entries computed. */
    private static final long BUDGET = 20_000_000;

    /** Null unless the tree's objective is a quadratic that is bounded below, and small enough. */
    public static @Nullable Quadratic of(Tree tree) {
        int n = tree.variables().length;
        Rational[][] q = n > MOST_VARIABLES ? null : form(tree);
        if (q == null || !eliminate(q, n)) {
            return null;
        }
        Rational[] v = new Rational[n + 1];
        v[n] = Rational.ONE;
        double[] point = new double[n];
        for (int k = n - 1; k >= 0; k--) {
            Rational rest = Rational.ZERO;
            for (int j = k + 1; j <= n; j++) {
                rest = rest.minus(q[k][j].times(v[j]));
            }
            // Each later coordinate is already rounded, and this one makes up for that as far as it can.
            point[k] = q[k][k].signum() == 0 ? 0 : Math.min(rest.over(q[k][k]).nearest(), Double.MAX_VALUE);
            v[k] = Rational.of(point[k]);
        }
        return new Quadratic(q[n][n].down(), point);
    }

    /** Whether a tree is a convex quadratic, which may have cross terms, plus terms that are convex by themselves. */
    public static boolean isConvexWithRest(Tree tree, Curvature curvature) {
        return isConvexWithRest(tree.objective(), 1, tree.variables(), curvature);
    }

    /** The same for a function times a sign. The model's numbers of its variables must rise. */
    static boolean isConvexWithRest(Term function, int sign, int[] variables, Curvature curvature) {
        int n = variables.length;
        if (n > MOST_VARIABLES || !function.isDefined()) {
            return false;
        }
        Set<Term> whole = new HashSet<>();
        for (Term term : function.inOrder()) {
            if (term.degree() > 2
                    || (term.degree() == 2
                            && !(curvature.isConvex(term.base(), 1) && curvature.isConvex(term.base(), -1)))) {
                whole.add(term);
            }
        }
        Map<List<Term>, Rational> monomials = Expansion.of(function, 2, whole);
        monomials = monomials == null || sign > 0 ? monomials : Expansion.negate(monomials);
        Map<List<Term>, Rational> quadratic = new LinkedHashMap<>();
        for (Map.Entry<List<Term>, Rational> monomial :
                monomials == null ? Set.<Map.Entry<List<Term>, Rational>>of() : monomials.entrySet()) {
            List<Term> atoms = monomial.getKey();
            List<Term> varying = atoms.stream().filter(atom -> !atom.isConstant).toList();
            if (varying.size() == 2 && varying.stream().allMatch(atom -> atom.kind == Term.Kind.VARIABLE)) {
                quadratic.put(atoms, monomial.getValue());
            } else if (!varying.isEmpty()
                    && !(atoms.size() == 1
                            ? curvature.isConvex(
                                    atoms.get(0), monomial.getValue().signum())
                            : varying.size() == 1 && varying.get(0).kind == Term.Kind.VARIABLE)) {
                return false;
            }
        }
        return monomials != null && eliminate(form(variables, quadratic), n);
    }

    /** The upper triangle of Q. */
    private static Rational @Nullable [][] form(Tree tree) {
        for (Term term : tree.objective().inOrder()) {
            if (term.kind == Term.Kind.ENCLOSED
                    || term.kind == Term.Kind.TOTAL
                    || (term.kind == Term.Kind.APPLY && term.degree() != 2)) {
                return null;
            }
        }
        Map<List<Term>, Rational> monomials = Expansion.of(tree.objective(), 2, Set.of());
        return monomials == null ? null : form(tree.variables(), monomials);
    }

    private static Rational[][] form(int[] variables, Map<List<Term>, Rational> monomials) {
        int n = variables.length;
        Rational[][] q = new Rational[n + 1][n + 1];
        for (Rational[] row : q) {
            Arrays.fill(row, Rational.ZERO);
        }
        for (Map.Entry<List<Term>, Rational> monomial : monomials.entrySet()) {
            int[] at = {n, n};
            for (int k = 0; k < monomial.getKey().size(); k++) {
                at[k] = Arrays.binarySearch(variables, monomial.getKey().get(k).variable);
            }
            q[Math.min(at[0], at[1])][Math.max(at[0], at[1])] =
                    at[0] == at[1] ? monomial.getValue() : monomial.getValue().times(Rational.HALF);
        }
        return q;
    }

    /** False if a pivot is negative, or is zero in a row that is not: then f has no lower bound. */
    private static boolean eliminate(Rational[][] q, int n) {
        long work = 0;
        for (int k = 0; k < n; k++) {
            if (q[k][k].signum() < 0) {
                return false;
            }
            for (int i = k + 1; i <= n; i++) {
                if (q[k][i].signum() == 0) {
                    continue;
                }
                if (q[k][k].signum() == 0 || work > BUDGET) {
                    return false;
                }
                Rational factor = q[k][i].over(q[k][k]);
                for (int j = i; j <= n; j++) {
                    q[i][j] = q[i][j].minus(factor.times(q[k][j]));
                    work += q[i][j].bits() + (long) q[i][j].bits() * q[i][j].bits() / 100;
                }
            }
        }
        return true;
    }
}
