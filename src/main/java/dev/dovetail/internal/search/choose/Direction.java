package dev.dovetail.internal.search.choose;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import java.util.Arrays;

/**
 * Decides in which direction each new box will be cut when its turn comes, or that it is final. One for each thread.
 */
public final class Direction {
    /** A box is tiny if each side is below this share of its distance from zero. */
    private static final double TINY_SIDE = 0x1p-30;

    private static final double VAST_RANGE = 1e6;

    private final NewBoxes boxes;
    private final Heuristics heuristics;
    private final double width;
    private final int[] coordinate = new int[Lanes.WIDTH];
    private final double[] loss = new double[Lanes.WIDTH];
    private final double[] error = new double[Lanes.WIDTH];

    /** {@code width} is that to which all boxes are narrowed, or 0. */
    public Direction(NewBoxes boxes, Heuristics heuristics, double width) {
        this.boxes = boxes;
        this.heuristics = heuristics;
        this.width = width;
    }

    /** Writes a ticket for each box. */
    public void issue(long[] tickets) {
        int count = boxes.count();
        Arrays.fill(coordinate, 0, count, -1);
        Arrays.fill(loss, 0, count, 0);
        for (int j = 0; heuristics.smear() && j < Math.min(boxes.variables(), Ticket.MOST_COORDINATES); j++) {
            preferSteeper(j, count);
        }
        fallBackOnWidest(count);
        estimateErrors(count);
        for (int e = 0; e < boxes.commons(); e++) {
            chargeOverhang(e, count);
        }
        write(tickets, count);
    }

    /** The coordinate that costs the mean-value form most. */
    private void preferSteeper(int j, int count) {
        for (int lane = 0; lane < count; lane++) {
            double side = side(j, lane);
            double cost = side > width ? (boxes.slopeHi(j, lane) - boxes.slopeLo(j, lane)) * side : 0;
            coordinate[lane] = cost > loss[lane] ? j : coordinate[lane];
            loss[lane] = Math.max(cost, loss[lane]);
        }
    }

    /** Where the gradient cannot tell, or tells of a side that cannot be cut. */
    private void fallBackOnWidest(int count) {
        for (int lane = 0; lane < count; lane++) {
            boolean advised =
                    heuristics.smear() && boxes.advice(lane) >= 0 && boxes.advice(lane) < Ticket.MOST_COORDINATES;
            coordinate[lane] = advised
                    ? boxes.advice(lane)
                    : boxes.wantsWidest(lane) || !(loss[lane] < INF) ? -1 : coordinate[lane];
            if (coordinate[lane] < 0 || !isCandidate(coordinate[lane], lane)) {
                coordinate[lane] = widest(lane);
            }
        }
    }

    private double side(int j, int lane) {
        return boxes.hi(j, lane) - boxes.lo(j, lane);
    }

    private double distance(int j, int lane) {
        return Enclosure.mignitude(boxes.lo(j, lane), boxes.hi(j, lane));
    }

    private boolean isCandidate(int j, int lane) {
        double lo = boxes.lo(j, lane);
        double hi = boxes.hi(j, lane);
        return (hi - lo > width || subUp(hi, lo) > width) && Bisection.isDivisible(lo, hi);
    }

    /** -1 if no coordinate can be cut. */
    private int widest(int lane) {
        int best = -1;
        double most = -1;
        for (int j = 0; j < Math.min(boxes.variables(), Ticket.MOST_COORDINATES); j++) {
            double range = boxes.range(j);
            double scale = !heuristics.scalesSides() ? 1 : range < VAST_RANGE ? range : 1 + distance(j, lane);
            double size = boxes.isCarried(j) ? 0 : Math.min(side(j, lane), Double.MAX_VALUE) / scale;
            // The paper numbers the common variable last, so a private one wins a tie.
            boolean wider = size > most || (size == most && best < boxes.commons() && j >= boxes.commons());
            if (wider && isCandidate(j, lane)) {
                most = size;
                best = j;
            }
        }
        return best;
    }

    private void estimateErrors(int count) {
        for (int lane = 0; lane < count; lane++) {
            error[lane] = boxes.ownBound(lane) == -INF ? remoteness(lane) : boxes.error(lane);
        }
    }

    /** For a box with no lower bound, in place of its error: a measure that falls as it is split, to go deep first. */
    private double remoteness(int lane) {
        double sum = 0;
        for (int j = 0; j < boxes.variables(); j++) {
            sum += (side(j, lane) < INF ? side(j, lane) : 1) / (1 + distance(j, lane));
        }
        return sum;
    }

    /** A box much narrower than its cell speaks for all of the cell, which costs the rise of its plane across that. */
    private void chargeOverhang(int e, int count) {
        for (int lane = 0; lane < count; lane++) {
            double across = boxes.cellHi(e, lane) - boxes.cellLo(e, lane);
            if (4 * side(e, lane) < across
                    && across > width
                    && Bisection.isDivisible(boxes.cellLo(e, lane), boxes.cellHi(e, lane))) {
                double overhang = across * Enclosure.magnitude(boxes.slopeLo(e, lane), boxes.slopeHi(e, lane));
                if (coordinate[lane] < 0 || overhang > error[lane]) {
                    error[lane] = overhang;
                    coordinate[lane] = e;
                }
            }
        }
    }

    private void write(long[] tickets, int count) {
        for (int lane = 0; lane < count; lane++) {
            double noise = boxes.noise(lane);
            boolean isFinal = coordinate[lane] < 0
                    || (width == 0 && boxes.isSettled(lane))
                    || (width == 0 && !(error[lane] > 2 * noise) && !boxes.isConstrained() && isNoise(lane, noise));
            long flags =
                    (isFinal ? Ticket.FINAL : 0) | (noise < INF || !heuristics.knowsCentres() ? 0 : Ticket.DOUBTFUL);
            tickets[lane] = Ticket.of(error[lane], Math.max(coordinate[lane], 0), flags);
        }
    }

    /**
     * Whether rounding, which splitting cannot reduce, is all that is uncertain about a box whose error is as small as
     * the noise at its centre. In a wide box the centre may just be a badly conditioned point, so that is not enough.
     */
    private boolean isNoise(int lane, double noise) {
        if (!(noise < INF) || boxes.ownBound(lane) == -INF) {
            return boxes.ownBound(lane) > 0.5 * Double.MAX_VALUE;
        }
        boolean tiny = true;
        for (int j = 0; tiny && j < boxes.variables(); j++) {
            double reach = j < boxes.commons() ? boxes.cellHi(j, lane) - boxes.cellLo(j, lane) : side(j, lane);
            tiny = reach <= TINY_SIDE * distance(j, lane);
        }
        return tiny || (boxes.commons() == 0 && boxes.spread(lane) <= 2 * noise);
    }
}
