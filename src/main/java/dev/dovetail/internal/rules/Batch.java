package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.tape.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Boxes of one subfunction on their way through the rules, one in each lane, with what is known of them so far. */
public final class Batch {
    /** The advice to cut a box at its widest, whatever its gradient says. */
    public static final int WIDEST = -2;

    /** The advice not to cut a box, unless a width is asked for: its bound would not rise. */
    public static final int SETTLED = -3;

    public final Evaluator evaluator = new Evaluator();
    public final Tally tally;

    /** The number of lanes. */
    public final int width;

    public Subject subject;
    public Goal goal = Goal.NONE;
    public int size;

    /** Whether rules that are on trial should try this batch. */
    public boolean isSample;

    /** A row for each coordinate. */
    public final Lanes[] box;

    /** The value, then the gradient. */
    public final Lanes[] first;

    /** For each common variable, the box's cell, and the slope of its plane. */
    public final int[][] cell;

    public final double[][] slope;

    /** A lower bound on the subfunction. */
    public final double[] lower;

    /** A lower bound on the subfunction less the sum of {@code slope * (x - lower end)} over the common variables. */
    public final double[] base;

    /** A second such plane, for a box that meets a kink. Elsewhere its base is minus infinity. */
    public final double[] hingeBase;

    public final double[][] hingeSlope;

    /** The subfunction at a point of the box, or all the reals; and the plane's rise from the lower corner to there. */
    public final Lanes atCentre;

    public final double[] riseToCentre;

    /** For {@link SubfunctionBound}: the ceiling that a half takes over from the box that was split. */
    public final double[] ceiling;

    /** In a tree: the total that a box takes over from the one that was split. */
    public final double[] total;

    /** The coordinate that a rule would like to see cut, or {@link #WIDEST}, or {@link #SETTLED}, or -1. */
    public final int[] advice;

    /** Under constraints: where a rule would like to see that coordinate cut; NaN if it has no view. */
    public final double[] cutAt;

    /** Says when a long rule should leave the rest of the boxes as they are. */
    public @Nullable Stop stop;

    /** Each box's level of {@link Regularity}. */
    public final byte[] regularity;

    private final double[] bend;
    private final double[] hingeError;
    private final boolean[] gone;
    private final int[] survivors;
    private boolean anyGone;
    private @Nullable Fences fences;

    /** Makes room for subfunctions of up to the given size. {@code subject} is just the first to be worked on. */
    public Batch(Subject subject, int variables, int commons, Tally tally) {
        this.subject = subject;
        this.tally = tally;
        width = Math.max(2, Math.min(Lanes.WIDTH, Integer.highestOneBit((1 << 17) / variables)));
        box = rows(variables);
        first = rows(variables + 1);
        cell = new int[commons][width];
        slope = new double[commons][width];
        lower = new double[width];
        base = new double[width];
        hingeBase = new double[width];
        hingeSlope = new double[commons][width];
        hingeError = new double[width];
        atCentre = new Lanes(width);
        riseToCentre = new double[width];
        ceiling = new double[width];
        total = new double[width];
        regularity = new byte[width];
        bend = new double[width];
        advice = new int[width];
        cutAt = new double[width];
        gone = new boolean[width];
        survivors = new int[width];
    }

    Lanes[] rows(int count) {
        return Lanes.atLeast(new Lanes[0], count, width);
    }

    /** For the rules of a subfunction that has them. */
    Constraints constraints() {
        return Objects.requireNonNull(subject.constraints);
    }

    /** For a subfunction that {@linkplain Subject#isFenced has them}. */
    public Fences fences() {
        Fences made = fences != null ? fences : new Fences(cell.length, width);
        fences = made;
        return made;
    }

    boolean isStopping() {
        return stop != null && stop.isDue();
    }

    public int variables() {
        return subject.bounds.length;
    }

    /** Turns to the boxes of a subfunction. */
    public void aim(Subject newSubject, Goal newGoal, boolean sample) {
        subject = newSubject;
        goal = newGoal;
        isSample = sample;
    }

    /** Starts on new boxes. The caller fills in their coordinates, cells and inherited lower bounds. */
    public void start(int count) {
        size = count;
        Arrays.fill(ceiling, 0, count, INF);
        forget();
    }

    /** Adds a copy of every lane after them all, for the caller to make halves of. */
    public void duplicate() {
        for (int j = 0; j < variables(); j++) {
            box[j].copy(box[j], 0, size, size);
        }
        for (int e = 0; e < subject.commons; e++) {
            System.arraycopy(cell[e], 0, cell[e], size, size);
        }
        System.arraycopy(lower, 0, lower, size, size);
        System.arraycopy(ceiling, 0, ceiling, size, size);
        System.arraycopy(total, 0, total, size, size);
        System.arraycopy(gone, 0, gone, size, size);
        size *= 2;
        forget();
    }

    /** Forgets all that the rules have found, but the boxes and their constants. */
    public void forget() {
        Arrays.fill(base, 0, size, -INF);
        Arrays.fill(hingeBase, 0, size, -INF);
        Arrays.fill(atCentre.lo, 0, size, -INF);
        Arrays.fill(atCentre.hi, 0, size, INF);
        Arrays.fill(riseToCentre, 0, size, 0);
        Arrays.fill(bend, 0, size, 0);
        Arrays.fill(advice, 0, size, -1);
        if (subject.constraints != null) {
            Arrays.fill(cutAt, 0, size, Double.NaN);
        }
        if (subject.isFenced()) {
            fences().clear(size);
        }
    }

    /** Gives up a lane that holds no box. */
    public void vacate(int lane) {
        gone[lane] = true;
        anyGone = true;
    }

    public boolean isGone(int lane) {
        return gone[lane];
    }

    void discard(int lane, Count why) {
        if (!gone[lane]) {
            vacate(lane);
            tally.add(why, 1);
        }
    }

    /** Counts an evaluation of each box, weighing {@code values} in the paper's units. */
    void countEffort(long values) {
        tally.add(Count.EFFORT, values * size);
    }

    /** The box's cells, as a key. */
    List<Integer> cells(int lane) {
        Integer[] cells = new Integer[subject.commons];
        for (int e = 0; e < cells.length; e++) {
            cells[e] = cell[e][lane];
        }
        return List.of(cells);
    }

    boolean isBounded(int lane) {
        boolean bounded = true;
        for (int j = 0; j < variables(); j++) {
            bounded &= box[j].hi[lane] - box[j].lo[lane] < INF;
        }
        return bounded;
    }

    /**
     * Takes a new bound of the kind of {@link #base}. The plane is lowest at a corner, which bounds the subfunction; if
     * that exceeds the cutoff, no point of the box is part of a minimizer.
     */
    void raise(int lane, double newBase, Count why) {
        if (!(newBase > base[lane])) {
            return;
        }
        base[lane] = newBase;
        double drop = 0;
        for (int e = 0; e < subject.commons; e++) {
            drop += drop(e, lane, slope[e][lane]);
        }
        raiseLower(lane, newBase, drop, why);
    }

    private double drop(int e, int lane, double tilt) {
        return tilt < 0 ? tilt * (box[e].hi[lane] - box[e].lo[lane]) : 0;
    }

    /**
     * Takes a plane with slopes of its own, if it is the higher one in the middle of the box. Its lowest corner counts
     * either way.
     */
    void offerPlane(int lane, double newBase, double[] slopes, double looseness, Count why) {
        double rise = 0;
        for (int e = 0; e < subject.commons; e++) {
            rise += slopes[e] == 0 ? 0 : 0.5 * slopes[e] * (box[e].hi[lane] - box[e].lo[lane]);
        }
        if (newBase + rise > base[lane] + riseToCentre[lane]) {
            base[lane] = newBase;
            riseToCentre[lane] = rise;
            bend[lane] = Math.max(looseness - (atCentre.hi[lane] - newBase - rise), 0);
            for (int e = 0; e < subject.commons; e++) {
                slope[e][lane] = slopes[e];
            }
        }
        offerConstant(lane, newBase, slopes, why);
    }

    /** Takes a plane in place of any that are there. */
    void replacePlane(int lane, double newBase, double[] slopes, Count why) {
        base[lane] = -INF;
        hingeBase[lane] = -INF;
        for (int e = 0; e < subject.commons; e++) {
            slope[e][lane] = slopes[e];
        }
        raise(lane, newBase, why);
    }

    /** Takes a lower bound on the subfunction. */
    void offerConstant(int lane, double bound, Count why) {
        lower[lane] = Math.max(lower[lane], bound);
        if (bound > goal.cutoff()) {
            discard(lane, why);
        }
    }

    /** Takes only a plane's lowest corner. */
    void offerConstant(int lane, double newBase, double[] slopes, Count why) {
        double drop = 0;
        for (int e = 0; e < subject.commons; e++) {
            drop += drop(e, lane, slopes[e]);
        }
        raiseLower(lane, newBase, drop, why);
    }

    /**
     * Takes one end of a hinge, 0 or 1, in place of the plane that is there, with an estimate of the error along the
     * kink.
     */
    void setHinge(int lane, int end, double newBase, double[] slopes, double error) {
        (end == 0 ? base : hingeBase)[lane] = newBase;
        for (int e = 0; e < subject.commons; e++) {
            (end == 0 ? slope : hingeSlope)[e][lane] = slopes[e];
        }
        hingeError[lane] = error;
    }

    private void raiseLower(int lane, double newBase, double drop, Count why) {
        double bound = subject.commons == 0
                ? newBase
                : Rounding.safelyBelow(newBase + drop, Math.abs(newBase) - drop, subject.commons + 2);
        if (bound > lower[lane]) {
            lower[lane] = bound;
            if (bound > goal.cutoff()) {
                discard(lane, why);
            }
        }
    }

    /**
     * Takes a bound from a quadratic model with the given matrix, in coordinates scaled to the box. Such a plane can
     * touch the subfunction at the centre, and still lie well below it at the ends of the common variables.
     */
    void raise(int lane, double newBase, Count why, double[] matrix) {
        if (newBase > base[lane]) {
            bend[lane] = 0;
            for (int e = 0; e < subject.commons; e++) {
                bend[lane] += 0.5 * matrix[e * variables() + e];
            }
            raise(lane, newBase, why);
        }
    }

    /** By how much the better of the two bounds falls short of the subfunction. An estimate. */
    public double error(int lane) {
        if (hingeBase[lane] > -INF) {
            return hingeError[lane];
        }
        if (subject.isFenced() && fences().error[lane] >= 0) {
            return Math.min(fences().error[lane], first[0].hi[lane] - lower[lane]);
        }
        double value = Math.min(atCentre.hi[lane], first[0].hi[lane]);
        double ofPlane = value - (base[lane] + riseToCentre[lane] - bend[lane]);
        double ofConstant = value - lower[lane];
        // The constant may be exact at the centre and far off at the ends of a common variable, where a path can enter.
        double atEnds = subject.commons == 0 ? 0 : 0.25 * (first[0].hi[lane] - lower[lane]);
        return Math.min(ofPlane >= 0 ? ofPlane : INF, Math.max(ofConstant, atEnds));
    }

    /**
     * Whether a rule has done away with the box, or with the need to split it, or with enough of its error in a tree.
     */
    boolean hasGained(int lane, double lowerBefore, double errorBefore) {
        return hasGained(lane, lowerBefore, errorBefore, subject.errorLeft);
    }

    /** The same, where {@code errorLeft} is the share of its error that the box may keep. */
    boolean hasGained(int lane, double lowerBefore, double errorBefore, double errorLeft) {
        return gone[lane]
                || (lower[lane] >= goal.enough() && lowerBefore < goal.enough())
                || (subject.commons > 0 && error(lane) < errorLeft * errorBefore);
    }

    /** Closes the gaps that discarded boxes have left. */
    public void compact() {
        if (!anyGone) {
            return;
        }
        int kept = 0;
        for (int lane = 0; lane < size; lane++) {
            survivors[kept] = lane;
            kept += gone[lane] ? 0 : 1;
        }
        Arrays.fill(gone, 0, size, false);
        anyGone = false;
        size = kept;
        for (int j = 0; j < variables(); j++) {
            gather(box[j]);
            gather(first[j + 1]);
        }
        for (int e = 0; e < subject.commons; e++) {
            gather(slope[e]);
            for (int lane = 0; lane < kept; lane++) {
                cell[e][lane] = cell[e][survivors[lane]];
            }
        }
        for (int lane = 0; lane < kept; lane++) {
            regularity[lane] = regularity[survivors[lane]];
            advice[lane] = advice[survivors[lane]];
        }
        gather(first[0]);
        gather(atCentre);
        gather(lower);
        gather(base);
        gather(riseToCentre);
        gather(bend);
        gather(ceiling);
        gather(total);
        if (subject.constraints != null) {
            gather(cutAt);
        }
        if (subject.isFenced()) {
            fences().rows.forEach(this::gather);
        }
        if (subject.isHinged()) {
            gather(hingeBase);
            gather(hingeError);
            for (int e = 0; e < subject.commons; e++) {
                gather(hingeSlope[e]);
            }
        }
    }

    private void gather(Lanes row) {
        gather(row.lo);
        gather(row.hi);
    }

    private void gather(double[] row) {
        for (int lane = 0; lane < size; lane++) {
            row[lane] = row[survivors[lane]];
        }
    }

    /** Adds a copy of one lane of which no rule has found more than a narrower box, and returns its place. */
    public int copy(int lane) {
        for (int j = 0; j < variables(); j++) {
            box[j].copy(box[j], lane, size, 1);
        }
        for (int e = 0; e < subject.commons; e++) {
            cell[e][size] = cell[e][lane];
        }
        lower[size] = lower[lane];
        ceiling[size] = ceiling[lane];
        total[size] = total[lane];
        return size++;
    }
}
