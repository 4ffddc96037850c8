package dev.dovetail.internal.search.choose;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Lanes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts scanned boxes in the queue for splitting, and nominates one for the best path. Each thread has its own. */
public final class Ranking {
    /** A sag below this share of the typical error is no reason to split, even where a box has no error of its own. */
    private static final double SLIGHT = 0.03;

    /**
     * A cell is split if it sags by more than its box errs. A wide joint has far more cells, so there it takes this
     * factor.
     */
    private static final double WIDE_MARGIN = 2;

    /** A carried variable lags if its side is so many times any other. */
    private static final double LAG = 8;

    private final boolean knowsCentres;
    private final double width;
    private final double[] worstSag = new double[Lanes.WIDTH];
    private final int[] coarse = new int[Lanes.WIDTH];

    /** {@code width} is that to which all boxes are narrowed, or 0. */
    public Ranking(Heuristics heuristics, double width) {
        this.width = width;
        knowsCentres = heuristics.knowsCentres();
    }

    /** Gives each ticket its box's slack, or makes it idle. Returns the number that are not idle. */
    public int enqueue(ScannedBoxes boxes, long[] tickets, double origin, double enoughAlone, double typicalError) {
        int count = boxes.count();
        if (boxes.isConstrained()) {
            chargeLosses(boxes, tickets, typicalError);
        }
        Arrays.fill(worstSag, 0, count, 0);
        for (int e = 0; e < boxes.commons() && typicalError > 0; e++) {
            if (boxes.grain(e) == null || !boxes.isCarried(e)) {
                findSag(boxes, e, count);
            }
        }
        // In a tree, a box whose own total is good enough can still spoil its cell's line for the others.
        double enough = boxes.commons() == 0 ? enoughAlone : INF;
        double zero = Math.max(origin, -Double.MAX_VALUE);
        double margin = boxes.isWide() ? WIDE_MARGIN : 1;
        int waiting = 0;
        for (int i = 0; i < count; i++) {
            long ticket = tickets[i];
            boolean idle = boxes.isGone(i) || (ticket & Ticket.FINAL) != 0 || boxes.total(i) >= enough;
            boolean sags = Math.min(worstSag[i], typicalError)
                    > Math.max(margin * Ticket.error(ticket), SLIGHT * typicalError);
            // While the best total is minus infinity, the boxes that cause that come first.
            double measured = origin > -INF ? boxes.total(i) : boxes.ownBound(i);
            tickets[i] = idle ? Ticket.idle(ticket) : Ticket.waiting(ticket, measured - zero, sags ? coarse[i] : -1);
            waiting += idle ? 0 : 1;
        }
        for (int e = 0; e < boxes.commons(); e++) {
            Grain grain = typicalError > 0 ? boxes.grain(e) : null;
            if (grain != null && boxes.isCarried(e)) {
                grain.enforce(boxes, tickets, e);
            } else if (grain != null) {
                grain.inspect(boxes, tickets, e);
            } else if (boxes.isCarried(e) && typicalError == 0 && origin > -INF) {
                keepPace(boxes, tickets, e);
            }
        }
        return waiting;
    }

    /**
     * While there is no gap to measure sags by, a carried variable keeps pace with the others. Otherwise the
     * subfunctions that read it could never find out that their domains do not meet.
     */
    private static void keepPace(ScannedBoxes boxes, long[] tickets, int e) {
        for (int i = 0; i < boxes.count(); i++) {
            double widest = 0;
            for (int j = 0; j < boxes.variables(); j++) {
                widest = boxes.isCarried(j) ? widest : Math.max(widest, boxes.hi(j, i) - boxes.lo(j, i));
            }
            boolean lags = boxes.hi(e, i) - boxes.lo(e, i) > LAG * widest
                    && Bisection.isDivisible(boxes.lo(e, i), boxes.hi(e, i));
            if (lags && !Ticket.isIdle(tickets[i])) {
                tickets[i] = Ticket.waiting(tickets[i], Ticket.slack(tickets[i]), e);
            }
        }
    }

    /** Under a width, a side that is narrow enough must not keep the others from their turn. */
    private void chargeLosses(ScannedBoxes boxes, long[] tickets, double typicalError) {
        for (int i = 0; i < boxes.count(); i++) {
            long loss = boxes.isGone(i) ? 0 : boxes.loss(i, typicalError);
            int j = Ticket.coordinate(loss);
            if (Ticket.error(loss) > Ticket.error(tickets[i])
                    && (width == 0 || boxes.hi(j, i) - boxes.lo(j, i) > width)) {
                tickets[i] = Ticket.withCoordinate(Ticket.withError(tickets[i], Ticket.error(loss)), j);
            }
        }
    }

    private void findSag(ScannedBoxes boxes, int e, int count) {
        for (int i = 0; i < count; i++) {
            double sag = boxes.sag(e, i);
            coarse[i] = sag > worstSag[i] ? e : coarse[i];
            worstSag[i] = Math.max(sag, worstSag[i]);
        }
    }

    /** A final box's total is stuck if no other subfunction has a part in it, or none can make up for it. */
    public double leastStuck(ScannedBoxes boxes, long[] tickets) {
        double least = INF;
        for (int i = 0; i < boxes.count(); i++) {
            if ((tickets[i] & Ticket.FINAL) != 0
                    && !boxes.isGone(i)
                    && (boxes.commons() == 0 || boxes.ownBound(i) == -INF)) {
                least = Math.min(least, boxes.total(i));
            }
        }
        return least;
    }

    /**
     * The better of a rival and the best box of this run. A box's total plus its error estimates the value at its
     * centre.
     *
     * @param distances each box's from the values that the best path gives to the joint toward the root
     */
    public @Nullable Nominee nominate(
            ScannedBoxes boxes, long[] tickets, int shard, double[] distances, @Nullable Nominee rival) {
        int best = -1;
        double nearest = rival == null ? INF : rival.distance();
        double lowest = rival == null ? INF : rival.promise();
        for (int i = nextNear(distances, 0, boxes.count(), nearest);
                i < boxes.count();
                i = nextNear(distances, i + 1, boxes.count(), nearest)) {
            double distance = distances[i];
            double estimate = boxes.total(i) + (knowsCentres ? Ticket.error(tickets[i]) : 0);
            double promise = (tickets[i] & Ticket.DOUBTFUL) != 0 || Double.isNaN(estimate) ? INF : estimate;
            boolean first = rival == null && best < 0;
            if (!boxes.isGone(i) && (first || distance < nearest || (distance == nearest && promise < lowest))) {
                best = i;
                nearest = distance;
                lowest = promise;
            }
        }
        return best < 0 ? rival : copy(boxes, best, nearest, lowest, Ticket.error(tickets[best]), shard);
    }

    private static int nextNear(double[] distances, int start, int count, double nearest) {
        int i = start;
        while (i < count && distances[i] > nearest) {
            i++;
        }
        return i;
    }

    private static Nominee copy(ScannedBoxes boxes, int box, double distance, double promise, double error, int shard) {
        double[] lo = new double[boxes.variables()];
        double[] hi = new double[lo.length];
        double[] slopes = new double[boxes.commons()];
        for (int j = 0; j < lo.length; j++) {
            lo[j] = boxes.lo(j, box);
            hi[j] = boxes.hi(j, box);
        }
        for (int e = 0; e < slopes.length; e++) {
            slopes[e] = boxes.slope(e, box);
        }
        return new Nominee(distance, promise, error, shard, lo, hi, slopes);
    }
}
