package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/** Guesses which variable's width costs a bound most. */
final class Blame {
    private final Linearization planes;

    /** For each coordinate. */
    double[] costs = new double[0];

    private double[] shares = new double[0];

    Blame(Linearization planes) {
        this.planes = planes;
    }

    /**
     * Shares out each part's doubt, times what its coefficient may be.
     *
     * @param coarseness for each coordinate, its width as a share of its range, to go by where slopes tell nothing
     */
    void assess(Surrogate surrogate, Coefficients coefficients, double[] coarseness) {
        Residuals fit = planes.fit;
        costs = costs.length < fit.variables ? new double[fit.variables] : costs;
        shares = shares.length < fit.linked.length ? new double[fit.linked.length] : shares;
        Arrays.fill(costs, 0);
        double data = length(planes.size[planes.factors]);
        for (int part = 0; part <= planes.factors; part++) {
            double weight = Math.abs(surrogate.coefficient(part));
            if (part < planes.factors) {
                double usual = data / (length(planes.size[part]) + 1e-150);
                weight = Math.min(weight + coefficients.reach(part), weight + usual);
            }
            shareOut(part, coarseness);
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                costs[fit.linked[link]] += weight * Math.sqrt(shares[link]);
                if (part < planes.factors && fit.owners[fit.linked[link]] < 0) {
                    // Such a slope costs as much as the coefficient is uncertain, even where there is no doubt.
                    double slope = Vectors.dot(surrogate.multipliers, planes.slope[link], planes.rows);
                    double play = weight - Math.abs(surrogate.coefficient(part));
                    costs[fit.linked[link]] += 0.1 * play * Math.abs(slope) / (Math.sqrt(surrogate.value) + 1e-150);
                }
            }
        }
        double coarsest = 0;
        for (int k : fit.linked) {
            coarsest = Math.max(coarsest, coarseness[k]);
        }
        for (int k = 0; planes.leftOut > 0 && k < fit.variables; k++) {
            costs[k] += (data + 1e-100) * planes.leftOut / planes.rows * coarseness[k] / coarsest;
        }
    }

    private double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector, planes.rows));
    }

    /** Leaves for each link the sum of the squares of its shares. */
    private void shareOut(int part, double[] coarseness) {
        Residuals fit = planes.fit;
        int first = fit.firstLink[part];
        int last = fit.firstLink[part + 1];
        if (last - first == 1) {
            shares[first] = Vectors.dot(planes.doubt[part], planes.doubt[part], planes.rows);
            return;
        }
        Arrays.fill(shares, first, last, 0);
        double coarse = 1e-300;
        for (int link = first; link < last; link++) {
            coarse += coarseness[fit.linked[link]];
        }
        for (int i = 0; i < planes.rows && first < last; i++) {
            double all = 1e-300;
            for (int link = first; link < last; link++) {
                all += planes.fault[link][i];
            }
            double unit = planes.doubt[part][i] / (all < INF ? all : coarse);
            for (int link = first; link < last; link++) {
                double share = unit * (all < INF ? planes.fault[link][i] : coarseness[fit.linked[link]]);
                shares[link] += share * share;
            }
        }
    }
}
