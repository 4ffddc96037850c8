package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Feature;

/** Decides where a box will be cut when its turn comes, or that it is final. */
final class Cutter {
    /** A box is tiny if each side is below this share of its distance from zero. */
    private static final double TINY_SIDE = 0x1p-30;

    private static final double VAST_RANGE = 1e6;

    private final Batch batch;
    private final double width;
    private final boolean paper;
    private final boolean smear;
    private final double[] cellWidth;
    private final boolean[] cellDivisible;

    Cutter(Settings settings, Batch batch) {
        this.batch = batch;
        width = settings.width();
        paper = settings.mode() == Settings.Mode.PAPER;
        smear = settings.has(Feature.SMEAR);
        cellWidth = new double[batch.cell.length];
        cellDivisible = new boolean[batch.cell.length];
    }

    /** Describes a cell of the box whose ticket is asked for next. */
    void noteCell(int common, double lo, double hi) {
        cellWidth[common] = hi - lo;
        cellDivisible[common] = Bisection.isDivisible(lo, hi);
    }

    long ticket(int lane) {
        int coordinate = smear ? steepest(lane) : -1;
        coordinate = coordinate >= 0 ? coordinate : widest(lane);
        double error = batch.lower[lane] == -INF ? remoteness(lane) : batch.error(lane);
        // A box much narrower than its cell speaks for all of the cell, which costs the rise of its plane across that.
        for (int e = 0; e < batch.subject.commons; e++) {
            double overhang =
                    Enclosure.magnitude(batch.first[e + 1].lo[lane], batch.first[e + 1].hi[lane]) * cellWidth[e];
            if (cellDivisible[e]
                    && 4 * side(e, lane) < cellWidth[e]
                    && cellWidth[e] > width
                    && !(overhang <= error && coordinate >= 0)) {
                error = overhang;
                coordinate = e;
            }
        }
        boolean isFinal = coordinate < 0 || (width == 0 && isNoise(lane));
        long flags = (isFinal ? Ticket.FINAL : 0) | (batch.atCentre.hi[lane] < INF || paper ? 0 : Ticket.DOUBTFUL);
        return Ticket.of(error, Math.max(coordinate, 0), flags);
    }

    private double side(int j, int lane) {
        return batch.box[j].hi[lane] - batch.box[j].lo[lane];
    }

    private boolean isCandidate(int j, int lane) {
        double lo = batch.box[j].lo[lane];
        double hi = batch.box[j].hi[lane];
        return j < Ticket.MOST_COORDINATES && (width == 0 || subUp(hi, lo) > width) && Bisection.isDivisible(lo, hi);
    }

    /** The coordinate that costs the mean-value form most; -1 if the gradient cannot tell. */
    private int steepest(int lane) {
        int best = -1;
        double most = 0;
        for (int j = 0; j < batch.variables(); j++) {
            double loss = (batch.first[j + 1].hi[lane] - batch.first[j + 1].lo[lane]) * side(j, lane);
            if (!(loss <= most) && isCandidate(j, lane)) {
                if (!(loss < INF)) {
                    return -1;
                }
                most = loss;
                best = j;
            }
        }
        return best;
    }

    /** The widest coordinate: as it stands in the paper, and otherwise for its scale. -1 if none can be cut. */
    private int widest(int lane) {
        int best = -1;
        double most = -1;
        for (int j = 0; j < batch.variables(); j++) {
            double range = batch.subject.bounds[j].outerHi - batch.subject.bounds[j].outerLo;
            double distance = Enclosure.mignitude(batch.box[j].lo[lane], batch.box[j].hi[lane]);
            double scale = paper ? 1 : range < VAST_RANGE ? range : 1 + distance;
            double size = Math.min(side(j, lane), Double.MAX_VALUE) / scale;
            if (size > most && isCandidate(j, lane)) {
                most = size;
                best = j;
            }
        }
        return best;
    }

    /** For a box with no lower bound, in place of its error: a measure that falls as it is split, to go deep first. */
    private double remoteness(int lane) {
        double sum = 0;
        for (int j = 0; j < batch.variables(); j++) {
            double distance = 1 + Enclosure.mignitude(batch.box[j].lo[lane], batch.box[j].hi[lane]);
            sum += (side(j, lane) < INF ? side(j, lane) : 1) / distance;
        }
        return sum;
    }

    /** Whether rounding, which splitting cannot reduce, is most of what is uncertain about the box. */
    private boolean isNoise(int lane) {
        double noise = batch.atCentre.hi[lane] - batch.atCentre.lo[lane];
        if (!(noise < INF)) {
            return batch.lower[lane] > 0.5 * Double.MAX_VALUE;
        }
        if (batch.subject.commons == 0 && batch.first[0].hi[lane] - batch.first[0].lo[lane] <= 2 * noise) {
            return true;
        }
        boolean tiny = batch.error(lane) <= 2 * noise;
        for (int j = 0; tiny && j < batch.variables(); j++) {
            double reach = j < batch.subject.commons ? cellWidth[j] : side(j, lane);
            tiny = reach <= TINY_SIDE * Enclosure.magnitude(batch.box[j].lo[lane], batch.box[j].hi[lane]);
        }
        return tiny;
    }
}
