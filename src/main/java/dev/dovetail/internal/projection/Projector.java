package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/** Bounds a fit on one box after another. One for each thread. */
public final class Projector {
    /** A box is given no more effort once its best fit is below this share of a bound that would settle it. */
    private static final double HOPE = 0.5;

    /** A side that is below this share of its distance from 0 leaves only rounding in the doubt. */
    private static final double SPECK = 0x1p-44;

    /** How often a bound is tried again with fewer rows. */
    private static final int RETRIES = 2;

    /** Takes what is proved of a box. */
    public interface Findings {
        /**
         * At each point of the box where the fit is at most the cutoff, it is at least {@code base} plus the sum of
         * {@code slope * (x - lower end)} over the common variables. Returns whether the box is still of interest.
         *
         * @param looseness an estimate of how far the plane is below the fit
         */
        boolean plane(double base, double[] slopes, double looseness);
    }

    private final Linearization planes;
    private final Surrogate surrogate;
    private final Coefficients coefficients;
    private final DualBound dual;
    private final Confluence confluence;
    private final Cancellation cancellation;
    private final Blame blame;
    private final Findings findings;

    private double[] lo = new double[0];
    private double[] hi = new double[0];

    /** For each coordinate: a good point of the last box; and the width of its range, which the caller sets. */
    public double[] point = new double[0];

    public double[] ranges = new double[0];

    /** The coordinate that is best cut next; -1 if all are linear, or the fit is a cleared one. */
    public int advice;

    /** Whether the box has no end in a variable that is not linear, or most rows had to be left out. */
    public boolean isBlind;

    private double[] slopes = new double[0];
    private double[] bends = new double[0];
    private double[] coarseness = new double[0];
    private int commons;

    /** The coordinates that the bound in hand has slopes in: the common ones, or none. */
    private int held;

    private double cutoff;
    private double enough;
    private double best;

    public Projector(Residuals first, Findings findings) {
        this.findings = findings;
        planes = new Linearization(first);
        surrogate = new Surrogate(planes);
        coefficients = new Coefficients(planes, surrogate);
        dual = new DualBound(planes, surrogate, coefficients);
        confluence = new Confluence(planes);
        cancellation = new Cancellation(planes, surrogate);
        blame = new Blame(planes);
    }

    /**
     * Turns to a fit with so many common variables.
     *
     * @param newCutoff only points at which the fit is at most this matter
     * @param newEnough a bound that would settle a box
     */
    public void aim(Residuals fit, int newCommons, double newCutoff, double newEnough) {
        planes.aim(fit);
        commons = newCommons;
        cutoff = Rounding.subUp(newCutoff, fit.constant);
        enough = Math.min(newCutoff, newEnough) - fit.constant;
        if (lo.length < fit.variables) {
            lo = new double[fit.variables];
            hi = new double[fit.variables];
            point = new double[fit.variables];
            ranges = new double[fit.variables];
            slopes = new double[fit.variables];
            bends = new double[fit.variables];
            coarseness = new double[fit.variables];
        }
    }

    /** Turns to the boxes of a batch, which have a row for each coordinate. */
    public void start(Lanes[] boxes, int count) {
        planes.readings.start(boxes, count);
    }

    /** Works on one of those boxes, and narrows it. They must be taken in order. */
    public void bound(Lanes[] boxes, int box) {
        Residuals fit = planes.fit;
        int n = fit.variables;
        planes.load(boxes, box);
        planes.enclose(fit.pieces(), box);
        advice = -1;
        isBlind = 2 * planes.leftOut > planes.rows;
        held = commons;
        boolean wanted = prove() && sharpen(box);
        for (int k = 0; k < n; k++) {
            point[k] = planes.middle[k];
        }
        for (int k : fit.nonlinear) {
            point[k] += surrogate.point[k] == 0 || planes.radius[k] == INF ? 0 : planes.radius[k] * surrogate.point[k];
            isBlind |= planes.radius[k] == INF;
        }
        for (int k : fit.linear) {
            point[k] = surrogate.point[k];
        }
        if (wanted && !fit.isCleared()) {
            advise();
        }
        for (int retry = 0; retry < RETRIES && wanted && isSpoilt() && planes.trim(); retry++) {
            wanted = prove();
        }
        for (int k = 0; k < n; k++) {
            lo[k] = planes.lo[k];
            hi[k] = planes.hi[k];
            boxes[k].set(box, lo[k], hi[k]);
        }
        if (wanted && !fit.families.isEmpty() && !isTight() && confluence.merge()) {
            boundMerged(fit);
        }
    }

    private void boundMerged(Residuals fit) {
        boolean unconfined = best == 0 && !(coefficients.near[0] < INF);
        planes.enclose(fit.pieces(confluence.orders), -1);
        // The wider fit's variable is a mean of several, so a slope in it would say nothing of a common one.
        held = confluence.hasMoved(commons) ? 0 : commons;
        boolean wanted = prove();
        if (wanted && unconfined) {
            advise();
            advice = confluence.widestWithin(advice, lo, hi);
        }
    }

    /** Whether the last box is a whole tree's, and a mere speck in every variable but the linear ones. */
    public boolean isSettled() {
        boolean speck = commons == 0;
        for (int k : planes.fit.nonlinear) {
            speck &= hi[k] - lo[k] <= SPECK * Enclosure.mignitude(lo[k], hi[k]);
        }
        return speck;
    }

    /** Whether the box would be settled, but for slopes that several factors have in one variable. */
    private boolean isSpoilt() {
        return !isTight() && surrogate.value > enough && planes.fit.hasSharedLinks();
    }

    /** Whether the coefficients cost the last bound little. */
    private boolean isTight() {
        return best > 0.9 * surrogate.value && best > 0;
    }

    /** Tries a {@link Cancellation} on a box that only its doubt keeps from being settled. */
    private boolean sharpen(int box) {
        if (commons > 0 || !(best > 0.5 * enough) || planes.fit.isCleared()) {
            return true;
        }
        double forgiven = 0;
        for (int i = 0; i < planes.rows; i++) {
            forgiven += Math.abs(surrogate.multipliers[i]) * surrogate.allowance[i];
        }
        double gain = best + 2 * forgiven >= enough ? cancellation.gain(box) : 0;
        if (!(gain > 0)) {
            return true;
        }
        dual.sharpen(gain);
        return offer(planes.factors == 0 ? dual.byRanges() : dual.confined(), 0);
    }

    private boolean prove() {
        surrogate.start();
        surrogate.descend(held, commons == 0 && enough < INF ? HOPE * enough : 0);
        surrogate.refine();
        double bend = 0;
        if (held > 0) {
            surrogate.bends(commons, bends);
            for (int e = 0; e < commons; e++) {
                bend += bends[e];
            }
        }
        return certify(bend);
    }

    private boolean certify(double bend) {
        best = 0;
        coefficients.forget();
        dual.load(held);
        if (!offer(dual.byRanges(), bend)) {
            return false;
        }
        if (planes.factors == 0) {
            return true;
        }
        coefficients.confine();
        double least = dual.confined();
        if (!offer(least, bend)) {
            return false;
        }
        for (int e = 0; e < held; e++) {
            least = Rounding.subDown(least, 2 * Math.abs(dual.tilt[e]));
        }
        coefficients.narrow(dual.distance(cutoff, least));
        return offer(dual.byRanges(), bend);
    }

    /**
     * Turns a bound with slopes in z into a plane with slopes that a list can hold. For x in its interval, {@code x -
     * lo} is {@code (middle - lo) + radius * z}; and the error of a slope costs at most its size, since z is at most 1.
     */
    private boolean offer(double bound, double bend) {
        if (!(bound > best) && !(commons > 0 && bound > -INF)) {
            return true;
        }
        best = Math.max(best, bound);
        double base = Rounding.addDown(bound, planes.fit.constant);
        double lost = 0;
        double size = 0;
        for (int e = 0; e < commons; e++) {
            double wanted = e < held ? 2 * dual.scale * dual.tilt[e] : 0;
            slopes[e] = wanted != 0 && planes.radius[e] < INF ? Layout.storable(wanted / planes.radius[e]) : 0;
            double given = slopes[e] == 0 ? 0 : slopes[e] * planes.radius[e];
            lost += Math.abs(wanted - given) + (slopes[e] == 0 ? 0 : slopes[e] * (planes.middle[e] - planes.lo[e]));
            size += 2 * Math.abs(wanted) + 3 * Math.abs(given);
        }
        base = commons == 0 ? base : Rounding.safelyBelow(base - lost, Math.abs(base) + size, commons + 6);
        double doubt = Vectors.dot(surrogate.allowance, surrogate.allowance, planes.rows);
        double loose = surrogate.value - bound + doubt + 2 * Math.sqrt(doubt * surrogate.value);
        return findings.plane(base, slopes, loose + bend);
    }

    private void advise() {
        Residuals fit = planes.fit;
        Arrays.fill(coarseness, 0);
        for (int k : fit.nonlinear) {
            double scale = ranges[k] < 1e6 ? ranges[k] : 1 + Enclosure.mignitude(planes.lo[k], planes.hi[k]);
            coarseness[k] = Math.min((planes.hi[k] - planes.lo[k]) / scale, 1e6);
        }
        blame.assess(surrogate, coefficients, coarseness);
        advice = -1;
        double most = -1;
        double unit = 2 * Math.sqrt(surrogate.value)
                + Math.sqrt(Vectors.dot(surrogate.allowance, surrogate.allowance, planes.rows));
        for (int k : fit.nonlinear) {
            double cost = blame.costs[k] * (unit + 1e-150) + (k < commons ? bends[k] : 0);
            cost = planes.hi[k] - planes.lo[k] < INF ? cost : INF;
            if (cost > most && Bisection.isDivisible(planes.lo[k], planes.hi[k])) {
                most = cost;
                advice = k;
            }
        }
    }
}
