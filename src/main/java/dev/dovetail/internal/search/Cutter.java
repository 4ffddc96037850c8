package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Feature;
import java.util.Arrays;

/** Decides where each box of a batch will be cut when its turn comes, or that it is final. */
final class Cutter {
    /** A box is tiny if each side is below this share of its distance from zero. */
    private static final double TINY_SIDE = 0x1p-30;

    private static final double VAST_RANGE = 1e6;

    private final Batch batch;
    private final Lanes[] cellEnds;
    private final double width;
    private final boolean paper;
    private final boolean smear;
    private final int[] coordinate = new int[Lanes.WIDTH];
    private final double[] loss = new double[Lanes.WIDTH];
    private final double[] error = new double[Lanes.WIDTH];

    Cutter(Settings settings, Batch batch, Lanes[] cellEnds) {
        this.batch = batch;
        this.cellEnds = cellEnds;
        width = settings.width();
        paper = settings.mode() == Settings.Mode.PAPER;
        smear = settings.has(Feature.SMEAR);
    }

    void issue(long[] tickets) {
        Arrays.fill(coordinate, 0, batch.size, -1);
        Arrays.fill(loss, 0, batch.size, 0);
        for (int j = 0; smear && j < Math.min(batch.variables(), Ticket.MOST_COORDINATES); j++) {
            preferSteeper(j, batch.box[j], batch.first[j + 1]);
        }
        fallBackOnWidest();
        estimateErrors();
        for (int e = 0; e < batch.subject.commons; e++) {
            chargeOverhang(e, batch.box[e], cellEnds[e]);
        }
        write(tickets);
    }

    /** The coordinate that costs the mean-value form most. */
    private void preferSteeper(int j, Lanes x, Lanes slope) {
        for (int lane = 0; lane < batch.size; lane++) {
            double side = x.hi[lane] - x.lo[lane];
            double cost = side > width ? (slope.hi[lane] - slope.lo[lane]) * side : 0;
            coordinate[lane] = cost > loss[lane] ? j : coordinate[lane];
            loss[lane] = Math.max(cost, loss[lane]);
        }
    }

    /** Where the gradient cannot tell, or tells of a side that cannot be cut. */
    private void fallBackOnWidest() {
        for (int lane = 0; lane < batch.size; lane++) {
            coordinate[lane] = smear && batch.advice[lane] >= 0 ? batch.advice[lane] : coordinate[lane];
            if (coordinate[lane] < 0 || !(loss[lane] < INF) || !isCandidate(coordinate[lane], lane)) {
                coordinate[lane] = widest(lane);
            }
        }
    }

    private double side(int j, int lane) {
        return batch.box[j].hi[lane] - batch.box[j].lo[lane];
    }

    private boolean isCandidate(int j, int lane) {
        double lo = batch.box[j].lo[lane];
        double hi = batch.box[j].hi[lane];
        return (hi - lo > width || subUp(hi, lo) > width) && Bisection.isDivisible(lo, hi);
    }

    /** The widest coordinate: as it stands in the paper, and otherwise for its scale. -1 if none can be cut. */
    private int widest(int lane) {
        int best = -1;
        double most = -1;
        for (int j = 0; j < Math.min(batch.variables(), Ticket.MOST_COORDINATES); j++) {
            double range = batch.subject.bounds[j].outerHi - batch.subject.bounds[j].outerLo;
            double distance = Enclosure.mignitude(batch.box[j].lo[lane], batch.box[j].hi[lane]);
            double scale = paper ? 1 : range < VAST_RANGE ? range : 1 + distance;
            double size = Math.min(side(j, lane), Double.MAX_VALUE) / scale;
            // The paper numbers the common variable last, so a private one wins a tie.
            boolean wider = size > most || (size == most && best < batch.subject.commons && j >= batch.subject.commons);
            if (wider && isCandidate(j, lane)) {
                most = size;
                best = j;
            }
        }
        return best;
    }

    private void estimateErrors() {
        for (int lane = 0; lane < batch.size; lane++) {
            error[lane] = batch.lower[lane] == -INF ? remoteness(lane) : batch.error(lane);
        }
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

    /** A box much narrower than its cell speaks for all of the cell, which costs the rise of its plane across that. */
    private void chargeOverhang(int e, Lanes x, Lanes cell) {
        for (int lane = 0; lane < batch.size; lane++) {
            double across = cell.hi[lane] - cell.lo[lane];
            if (4 * (x.hi[lane] - x.lo[lane]) < across
                    && across > width
                    && Bisection.isDivisible(cell.lo[lane], cell.hi[lane])) {
                double overhang =
                        across * Enclosure.magnitude(batch.first[e + 1].lo[lane], batch.first[e + 1].hi[lane]);
                if (coordinate[lane] < 0 || overhang > error[lane]) {
                    error[lane] = overhang;
                    coordinate[lane] = e;
                }
            }
        }
    }

    private void write(long[] tickets) {
        for (int lane = 0; lane < batch.size; lane++) {
            double noise = batch.atCentre.hi[lane] - batch.atCentre.lo[lane];
            boolean isFinal =
                    coordinate[lane] < 0 || (width == 0 && !(error[lane] > 2 * noise) && isNoise(lane, noise));
            long flags = (isFinal ? Ticket.FINAL : 0) | (noise < INF || paper ? 0 : Ticket.DOUBTFUL);
            tickets[lane] = Ticket.of(error[lane], Math.max(coordinate[lane], 0), flags);
        }
    }

    /**
     * Whether rounding, which splitting cannot reduce, is all that is uncertain about a box whose error is as small as
     * the noise at its centre. In a wide box the centre may just be a badly conditioned point, so that is not enough.
     */
    private boolean isNoise(int lane, double noise) {
        if (!(noise < INF) || batch.lower[lane] == -INF) {
            return batch.lower[lane] > 0.5 * Double.MAX_VALUE;
        }
        boolean tiny = true;
        for (int j = 0; tiny && j < batch.variables(); j++) {
            double reach = j < batch.subject.commons ? cellEnds[j].hi[lane] - cellEnds[j].lo[lane] : side(j, lane);
            tiny = reach <= TINY_SIDE * Enclosure.mignitude(batch.box[j].lo[lane], batch.box[j].hi[lane]);
        }
        return tiny || (batch.subject.commons == 0 && batch.first[0].hi[lane] - batch.first[0].lo[lane] <= 2 * noise);
    }
}
