package dev.dovetail.internal.projection;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/**
 * Takes back some of the doubt that curvature has cost u'r, with the surrogate's coefficients.
 *
 * <p>The doubt lets each row and each part bend the worst way. But a second-order term is {@code H*z_k*z_l} times the
 * radii, with the same z in them all. So with any H* in place of each H those terms add up before they are bounded, and
 * only {@code H - H*} is doubt. For a square, {@code z^2/2} is a quarter plus a quarter of a number in [-1, 1]; H* is
 * then the one whose first quarter is already in the centre. Near the best fit the sum all but cancels, since the
 * multipliers are noise, and the parts of an ill-conditioned fit cancel as well.
 */
final class Cancellation {
    private final Linearization planes;
    private final Surrogate surrogate;

    /** For each two coordinates, the sum of their terms. */
    private double[] sums = new double[0];

    private final double[] weights = new double[Lanes.WIDTH];
    private double saved;
    private double size;

    Cancellation(Linearization planes, Surrogate surrogate) {
        this.planes = planes;
        this.surrogate = surrogate;
    }

    /** At most what is gained, for the planes as they were made of a box of the batch. It may be negative. */
    double gain(int box) {
        Residuals fit = planes.fit;
        int n = fit.variables;
        sums = sums.length < n * n ? new double[n * n] : sums;
        Arrays.fill(sums, 0, n * n, 0);
        saved = 0;
        size = 0;
        int first = 0;
        for (int number = 0; number < fit.pieces().size(); number++) {
            Residuals.Piece piece = fit.pieces().get(number);
            for (int from = 0; from < piece.rows().count(); from += Lanes.WIDTH) {
                int count = Math.min(Lanes.WIDTH, piece.rows().count() - from);
                planes.readings.read(planes, number, piece, box, from, count);
                addRows(first + from, count);
            }
            first += piece.rows().count();
        }
        double left = 0;
        for (int pair = 0; pair < n * n; pair++) {
            left += Math.abs(sums[pair]);
        }
        double terms = (double) planes.rows * fit.linked.length * (fit.linked.length + 1) + n * n;
        double gain = saved - left - (4 * terms + 100) * Rounding.ULP * size - 1e-150;
        return gain < Rounding.INF ? gain : -Rounding.INF;
    }

    private void addRows(int first, int count) {
        Residuals fit = planes.fit;
        int second = planes.factors + 1 + fit.linked.length;
        for (int part = 0; part <= planes.factors; part++) {
            for (int i = 0; i < count; i++) {
                boolean curved = planes.isCurved[part][first + i];
                weights[i] = curved ? surrogate.coefficient(part) * surrogate.multipliers[first + i] : 0;
            }
            for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
                for (int other = fit.firstLink[part]; other <= link; other++) {
                    addPair(planes.readings.overBox[second++], fit.linked[link], fit.linked[other], count);
                }
            }
        }
    }

    private void addPair(Lanes second, int k, int l, int count) {
        double area = (k == l ? 0.25 : 1) * planes.radius[k] * planes.radius[l];
        double sum = 0;
        // Below this, the area may have lost its digits.
        for (int i = 0; i < count && area > 1e-150; i++) {
            double lo = second.lo[i];
            double hi = second.hi[i];
            double charged = k == l ? Math.max(hi, 0) - Math.min(lo, 0) : Math.max(-lo, hi);
            double chosen = k == l ? Math.max(hi, 0) + Math.min(lo, 0) : 0.5 * (lo + hi);
            double doubt = (k == l ? 2 : 1) * Math.max(hi - chosen, chosen - lo);
            if (weights[i] != 0 && doubt < charged) {
                sum += weights[i] * (chosen * area);
                saved += Math.abs(weights[i]) * ((charged - doubt) * area);
                size += Math.abs(weights[i]) * (charged * area) + 1e-150 * (Math.abs(weights[i]) + charged * area);
            }
        }
        sums[k * planes.fit.variables + l] += sum;
    }
}
