package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.tape.Family;
import java.util.ArrayList;
import java.util.List;

/**
 * Deals with boxes on which the parts of a {@link Family} can become the same. There the coefficients can grow without
 * end and cancel, so that nothing confines them.
 *
 * <p>Let the parts be f(t_0), ..., f(t_n). By Newton's formula each is a combination of the divided differences f[t_0],
 * f[t_0, t_1] and so on, also where some t are equal. By Hermite and Genocchi, f[t_0, ..., t_d] is a multiple of the
 * mean of the d-th derivative at a point s that is spread evenly over the simplex of those t. The mean of s is that of
 * the t, and its variance is their squared deviations over (d + 1)(d + 2). Taylor's formula for that derivative,
 * averaged over s, needs no more. So a bound on the <em>wider fit</em>, whose part d is that mean and whose
 * coefficients are free, is a bound on the real one. If the family has an anchor, t_0 may be 0.
 *
 * <p>It assumes that no other part reads those variables, and that each row is smooth on the hull. Every operation that
 * is smooth has derivatives of all orders.
 */
final class Confluence {
    /** Higher derivatives are long, and their enclosures wide. */
    private static final int HIGHEST_ORDER = 4;

    /** Two intervals count as meeting if the gap between them is less than so many times their widths. */
    private static final double NEAR = 2;

    /** For each coordinate, the order of the derivative in it. */
    final List<Integer> orders = new ArrayList<>();

    private final Linearization planes;
    private int[] sorted = new int[0];
    private int firstMoved;

    Confluence(Linearization planes) {
        this.planes = planes;
    }

    /** Changes the planes' box to that of the wider fit. False if no parts meet, and nothing has changed. */
    boolean merge() {
        orders.clear();
        firstMoved = planes.fit.variables;
        for (int k = 0; k < planes.fit.variables; k++) {
            orders.add(0);
        }
        boolean any = false;
        for (Family family : planes.fit.families) {
            sort(family);
            int count = family.parts().length;
            boolean anchored = family.anchor() == Family.NONE;
            for (int from = 0, to = 1; from < count; from = to++) {
                double lo = planes.lo[variable(family, from)];
                double hi = planes.hi[variable(family, from)];
                while (to < count && to - from < HIGHEST_ORDER && meets(lo, hi, variable(family, to))) {
                    hi = Math.max(hi, planes.hi[variable(family, to++)]);
                }
                boolean atZero = !anchored && Enclosure.mignitude(lo, hi) <= NEAR * (hi - lo);
                if (hi - lo < INF && (atZero || to - from > 1)) {
                    merge(family, from, to, atZero);
                    anchored |= atZero;
                    any = true;
                }
            }
        }
        return any;
    }

    /** Of the variables that a coordinate of the wider fit stands for, the one that is widest in the real box. */
    int widestWithin(int coordinate, double[] lo, double[] hi) {
        int widest = coordinate;
        for (Family family : planes.fit.families) {
            boolean member = false;
            for (int k : family.variables()) {
                member |= k == coordinate;
            }
            for (int k : family.variables()) {
                boolean within = member && lo[k] >= planes.lo[coordinate] && hi[k] <= planes.hi[coordinate];
                widest = within && hi[k] - lo[k] > hi[widest] - lo[widest] ? k : widest;
            }
        }
        return widest;
    }

    /** Whether the last merge took in one of the first so many coordinates. */
    boolean hasMoved(int count) {
        return firstMoved < count;
    }

    private int variable(Family family, int rank) {
        return family.variables()[sorted[rank]];
    }

    private void sort(Family family) {
        sorted = sorted.length < family.parts().length ? new int[family.parts().length] : sorted;
        for (int member = 0; member < family.parts().length; member++) {
            int rank = member;
            for (; rank > 0 && planes.lo[variable(family, rank - 1)] > planes.lo[family.variables()[member]]; rank--) {
                sorted[rank] = sorted[rank - 1];
            }
            sorted[rank] = member;
        }
    }

    private boolean meets(double lo, double hi, int next) {
        return planes.lo[next] - hi <= NEAR * Math.min(hi - lo, planes.hi[next] - planes.lo[next]);
    }

    /** It goes from the last member down, since each needs the intervals of those before it as they were. */
    private void merge(Family family, int from, int to, boolean atZero) {
        if (atZero && family.anchor() != Family.ZERO) {
            free(family.anchor());
        }
        for (int rank = to - 1; rank >= from; rank--) {
            int k = variable(family, rank);
            orders.set(k, rank - from + (atZero ? 1 : 0));
            average(family, from, rank, atZero);
            firstMoved = Math.min(firstMoved, k);
            free(family.parts()[sorted[rank]]);
        }
    }

    /** Makes the last of some members stand for the mean over the simplex of them all. */
    private void average(Family family, int from, int last, boolean atZero) {
        int nodes = last - from + (atZero ? 2 : 1);
        double lo = atZero ? 0 : INF;
        double hi = atZero ? 0 : -INF;
        double least = 0;
        double most = 0;
        for (int rank = from; rank <= last; rank++) {
            int k = variable(family, rank);
            lo = Math.min(lo, planes.lo[k]);
            hi = Math.max(hi, planes.hi[k]);
            least = Rounding.addDown(least, planes.lo[k]);
            most = Rounding.addUp(most, planes.hi[k]);
        }
        int own = variable(family, last);
        planes.centreOn(own, Math.max(Rounding.divDown(least, nodes), lo), Math.min(Rounding.divUp(most, nodes), hi));
        double middle = planes.middle[own];
        double squares = atZero ? middle * middle : 0;
        for (int rank = from; rank <= last; rank++) {
            int k = variable(family, rank);
            double farthest = Math.max(planes.hi[k] - middle, middle - planes.lo[k]);
            squares += farthest * farthest;
        }
        double variance = nodes == 1 ? 0 : squares / (nodes * (nodes + 1));
        planes.scatter[own] =
                Math.sqrt(planes.radius[own] * planes.radius[own] + variance + Rounding.TINY) * (1 + 1e-12);
        planes.lo[own] = lo;
        planes.hi[own] = hi;
    }

    private void free(int part) {
        planes.lo[planes.fit.linear[part]] = -INF;
        planes.hi[planes.fit.linear[part]] = INF;
    }
}
