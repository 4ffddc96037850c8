package dev.dovetail.internal.lp;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.linear.Vectors;

/**
 * Bounds a row or a column over a polytope: the simplex method guesses, and a {@link Proof} decides. For one thread.
 */
public final class LinearProgram {
    public final Polytope polytope = new Polytope();

    /** That of the last bound. */
    public final Proof proof = new Proof(polytope);

    private final Scaling scaling = new Scaling(polytope);
    private final Simplex simplex = new Simplex(scaling);
    private double[] multipliers = new double[0];
    private int target;
    private boolean hasVertex;

    /** Takes the polytope as it stands, with one of its rows to be minimized. */
    public void start(int row) {
        target = row;
        scaling.load();
        scaling.stage(row);
        simplex.start(scaling.rows);
        multipliers = multipliers.length < scaling.columns ? new double[scaling.columns] : multipliers;
    }

    /**
     * A lower bound on that row's entries, without its constant; infinite if the polytope is proved to be empty. It may
     * be asked again after more rows have been added.
     */
    public double minimize() {
        scaling.takeRows();
        hasVertex = simplex.satisfy();
        if (!hasVertex) {
            simplex.express(simplex.blocked, -simplex.blockedSide, multipliers);
            if (prove(-1, 0, simplex.blocked) > 0) {
                return INF;
            }
        }
        scaling.stage(target);
        simplex.express(scaling.rows, scaling.norm[scaling.rows], multipliers);
        return prove(-1, 1, -1);
    }

    /** Whether the last minimum ended at a point of the polytope, as far as doubles can tell. */
    public boolean hasVertex() {
        return hasVertex;
    }

    /** Whether a column is already within a share of its range from its lower end, or with the sign -1 its upper. */
    public boolean reaches(int column, int sign, double share) {
        return scaling.number[column] < 0 || simplex.isNear(scaling.number[column], sign, share);
    }

    /**
     * After a minimum that has a vertex: a lower bound on a column times a sign. It is minus infinity if less than that
     * share of the range would be gained.
     */
    public double minimize(int column, int sign, double share) {
        int own = scaling.number[column];
        if (own < 0 || !simplex.push(own, sign, share)) {
            return -INF;
        }
        simplex.express(own, sign * scaling.unit[column], multipliers);
        return prove(column, sign, -1);
    }

    /** A column whose range has no end needs a residual of the right sign, so the multipliers get a second try. */
    private double prove(int column, int sign, int blocked) {
        double bound = apply(column, sign, blocked);
        if (bound > -INF) {
            return bound;
        }
        for (int k = 0; k < scaling.columns; k++) {
            double shortfall = proof.shortfall(scaling.source[k]);
            if (shortfall != 0) {
                simplex.express(k, -shortfall * scaling.unit[scaling.source[k]], simplex.weights);
                Vectors.add(1, simplex.weights, multipliers, scaling.columns);
            }
        }
        return apply(column, sign, blocked);
    }

    private double apply(int column, int sign, int blocked) {
        proof.start();
        if (column >= 0) {
            proof.aimAtColumn(column, sign);
        } else if (sign != 0) {
            proof.addEntries(target, sign);
        }
        for (int k = 0; k < scaling.columns; k++) {
            use(simplex.basis[k], multipliers[k]);
        }
        use(blocked, simplex.blockedSide);
        return proof.finish();
    }

    /** The columns' own ranges need no multiplier: the residual is that. */
    private void use(int row, double multiplier) {
        if (row >= scaling.columns) {
            proof.use(scaling.source[row], multiplier / scaling.norm[row]);
        }
    }

    /** Writes the vertex, in the polytope's own terms. */
    public void vertex(double[] x) {
        for (int j = 0; j < polytope.columns; j++) {
            int own = scaling.number[j];
            double at = scaling.origin[j] + (own < 0 ? 0 : scaling.unit[j] * simplex.vertex[own]);
            boolean atTop = own >= 0 && Math.abs(simplex.vertex[own] - 1) < 1e-13 && scaling.upper[own] == 1;
            x[j] = atTop || at > polytope.hi[j] ? polytope.hi[j] : at > polytope.lo[j] ? at : scaling.origin[j];
        }
    }

    /** Adds each row's multiplier in the last bound, or its size, to the entry for the row's tag. */
    public void addMultipliers(double[] byTag, boolean absolute) {
        for (int k = 0; k < scaling.columns; k++) {
            int row = simplex.basis[k];
            if (row >= scaling.columns) {
                double multiplier = multipliers[k] / scaling.norm[row];
                byTag[polytope.tag(scaling.source[row])] += absolute ? Math.abs(multiplier) : multiplier;
            }
        }
    }

    /** The multiplications so far, roughly. */
    public long work() {
        return simplex.work;
    }
}
