package dev.dovetail.internal.rules;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.BoxQuadratic;
import dev.dovetail.internal.tape.Kink;
import dev.dovetail.internal.tape.Relaxation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Chooses how to turn the kinks of one box, so that their slopes cancel those of the other terms. Along a kink the
 * plane is then the subfunction to second order. It works in plain doubles, and any choice is sound.
 */
final class Turns {
    static final int MOST = 12;

    /** A kink lies across a variable that has more than this share in its rise over the box. */
    private static final double ACROSS = 0.92;

    private static final double OVERRUN = 0.3;

    /** How little a slope counts that is only to break ties. */
    private static final double FAINT = 1e-7;

    private final BoxQuadratic quadratic = new BoxQuadratic(MOST);

    /**
     * The plane's rise across the box in each coordinate, and last its height in the middle; and what each turn adds.
     */
    private double[] plain = new double[0];

    private final double[][] effects = new double[MOST][0];
    private List<Kink> kinks = List.of();
    private int n;
    private int thickest;
    private boolean[] counts = new boolean[0];

    /** Tries each kink. The plane must be the one that they started with. */
    void study(List<Kink> found, Relaxation planes, int i, Batch batch, int lane) {
        kinks = found;
        n = batch.variables();
        counts = counts.length < n ? new boolean[n] : counts;
        plain = measure(plain, planes, i, batch, lane);
        for (int k = 0; k < kinks.size(); k++) {
            Kink kink = kinks.get(k);
            double far = kink.start() > 0 ? -1 : 1;
            kink.turn(far);
            planes.repeat(i);
            effects[k] = measure(effects[k], planes, i, batch, lane);
            for (int j = 0; j <= n; j++) {
                effects[k][j] = (effects[k][j] - plain[j]) / (far - kink.start());
            }
            kink.turn(kink.start());
        }
    }

    private double[] measure(double[] room, Relaxation planes, int i, Batch batch, int lane) {
        double[] rises = room.length > n ? room : new double[n + 1];
        rises[n] = planes.atCorner(i);
        for (int j = 0; j < n; j++) {
            rises[j] = planes.slope(j, i) * (batch.box[j].hi[lane] - batch.box[j].lo[lane]);
            rises[n] += 0.5 * rises[j];
        }
        return rises;
    }

    /**
     * Takes out the kinks that lie across a single common variable. Any line along that variable misses the kink, so
     * only a thinner box helps.
     *
     * @return what they cost, most of it in {@link #thickest}
     */
    double setAside(int commons) {
        double cost = 0;
        double most = 0;
        for (int k = kinks.size() - 1; k >= 0; k--) {
            double all = 0;
            int only = 0;
            for (int j = 0; j < n; j++) {
                all += Math.abs(effects[k][j]);
                only = Math.abs(effects[k][j]) > Math.abs(effects[k][only]) ? j : only;
            }
            if (!(all > 0) || (only < commons && Math.abs(effects[k][only]) > ACROSS * all)) {
                double own = 0.5 * Math.abs(effects[k][only]);
                thickest = own >= most ? only : thickest;
                most = Math.max(most, own);
                cost += own;
                kinks.get(k).turn(kinks.get(k).start());
                Collections.swap(kinks, k, kinks.size() - 1);
                Collections.swap(Arrays.asList(effects), k, kinks.size() - 1);
                kinks.remove(kinks.size() - 1);
            }
        }
        return cost;
    }

    /**
     * A guess at what a hinge loses to its neighbours' curvature, where the kink leaves the box and their lines go on.
     * It takes their slopes to change by a share of the kink's over a variable's scale.
     */
    double overrun(Batch batch, int lane) {
        double sum = 0;
        for (int e = 0; e < batch.subject.commons; e++) {
            Lanes x = batch.box[e];
            double scale = Math.min(
                    batch.subject.bounds[e].outerHi - batch.subject.bounds[e].outerLo, 10 * (1 + Math.abs(x.lo[lane])));
            sum += reach(e) * (x.hi[lane] - x.lo[lane]) / scale;
        }
        return OVERRUN * sum;
    }

    int thickest() {
        return thickest;
    }

    int count() {
        return kinks.size();
    }

    /** Makes the plane as level as it can be, and then as high. */
    void level() {
        Arrays.fill(counts, true);
        solve(n, -1);
    }

    /**
     * Makes it level in the private coordinates, and then steepest, one way, in a common one. A private coordinate may
     * rise away from a bound that the box touches.
     */
    void lean(Batch batch, int lane, double way) {
        int commons = batch.subject.commons;
        int most = 0;
        for (int e = 1; e < commons; e++) {
            most = reach(e) > reach(most) ? e : most;
        }
        for (int j = 0; j < n; j++) {
            counts[j] = j >= commons && !touches(batch, lane, j, 1) && !touches(batch, lane, j, -1);
        }
        solve(most, way);
        boolean again = false;
        for (int j = commons; j < n; j++) {
            double rise = plain[j];
            for (int k = 0; k < kinks.size(); k++) {
                rise += quadratic.z[k] * effects[k][j];
            }
            boolean wrong = !counts[j] && !touches(batch, lane, j, rise);
            counts[j] |= wrong;
            again |= wrong;
        }
        if (again) {
            solve(most, way);
        }
    }

    /** Whether the box touches the bound from which a plane with this rise goes up. */
    private static boolean touches(Batch batch, int lane, int j, double rise) {
        Bounds bounds = batch.subject.bounds[j];
        return rise > 0 ? batch.box[j].lo[lane] <= bounds.innerLo : batch.box[j].hi[lane] >= bounds.innerHi;
    }

    private double reach(int j) {
        double sum = 0;
        for (int k = 0; k < kinks.size(); k++) {
            sum += Math.abs(effects[k][j]);
        }
        return sum;
    }

    /** Least squares on the rises that count, plus a faint multiple of one other entry. */
    private void solve(int tiebreak, double way) {
        int count = kinks.size();
        double scale = Rounding.TINY;
        for (int j = 0; j < n; j++) {
            scale += reach(j);
        }
        for (int k = 0; k < count; k++) {
            quadratic.lo[k] = -1 - kinks.get(k).start();
            quadratic.hi[k] = 1 - kinks.get(k).start();
            quadratic.linear[k] = product(effects[k], plain, scale) + way * FAINT * effects[k][tiebreak] / scale;
            for (int m = 0; m < count; m++) {
                quadratic.matrix[k * count + m] = product(effects[k], effects[m], scale) + (k == m ? FAINT * FAINT : 0);
            }
        }
        quadratic.solve(count);
        for (int k = 0; k < count; k++) {
            kinks.get(k).turn(kinks.get(k).start() + quadratic.z[k]);
        }
    }

    private double product(double[] a, double[] b, double scale) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += counts[j] ? a[j] / scale * (b[j] / scale) : 0;
        }
        return sum;
    }
}
