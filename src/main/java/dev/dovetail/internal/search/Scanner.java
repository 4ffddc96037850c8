package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.search.Visit.Pass;
import java.util.Arrays;

/**
 * Scans a shard for a sweep: discards boxes for what the other subfunctions say, queues the rest, and publishes them.
 * Each step is a short loop over a run of boxes, which the compiler finishes early and never has to redo.
 */
final class Scanner {
    private final Tally tally;
    private final Totals totals;
    private final Findings findings = new Findings();
    private final long[] tickets = new long[Lanes.WIDTH];
    private final boolean[] gone = new boolean[Lanes.WIDTH];
    private final int[] listed = new int[Lanes.WIDTH];
    private final Lanes entries = new Lanes(Lanes.WIDTH);
    private final double[] worstSag = new double[Lanes.WIDTH];
    private final int[] coarse = new int[Lanes.WIDTH];
    private int from;
    private int count;

    Scanner(int mostCommons, Tally tally) {
        this.tally = tally;
        totals = new Totals(mostCommons);
    }

    /** Runs go from the end, so that a removed box's place is taken by one that has been scanned. */
    void scan(Visit visit, int number) {
        Shard shard = visit.site.boxes.shard(number);
        findings.clear();
        tally.add(Count.VISITS, shard.size() - shard.asleep);
        for (int end = shard.size(); end > shard.asleep; end = from) {
            from = Math.max(shard.asleep, (end - 1) & -Lanes.WIDTH);
            count = end - from;
            scanRun(visit, shard, number);
        }
        visit.site.findings.merge(findings);
    }

    private void scanRun(Visit visit, Shard shard, int number) {
        totals.load(shard, visit.site.boxes.layout, from, count, visit.inboxes, visit.pass == Pass.UP ? 1 : 0);
        // A minimizer lies in a box of every subfunction, with cells on one path: a box with no partner holds none.
        System.arraycopy(totals.unshared, 0, gone, 0, count);
        int unshared = list();
        if (visit.pass != Pass.UP) {
            totals.total();
            if (visit.pass == Pass.DOWN) {
                judge(visit, shard, number);
            }
            findLeast();
        }
        for (int e = visit.firstTarget; e < visit.endTarget; e++) {
            totals.toward(e);
            publish(visit.outboxes[e], totals.cell[e], totals.slopes[e]);
        }
        if (visit.exact) {
            tally.add(Count.UNSHARED, unshared);
            shard.remove(listed, visit.pass == Pass.DOWN ? list() : unshared);
        }
    }

    /** Lists the boxes that are gone, in falling order. */
    private int list() {
        int size = 0;
        for (int i = count - 1; i >= 0; i--) {
            listed[size] = from + i;
            size += gone[i] ? 1 : 0;
        }
        return size;
    }

    private void judge(Visit visit, Shard shard, int number) {
        Thresholds thresholds = visit.thresholds;
        int sides = visit.site.sides.length;
        // RangeUp: every point whose part lies in such a box is worse than one that is known.
        int above = discardAbove(thresholds.upper());
        if (visit.exact) {
            tally.add(Count.TOTAL_BOUND, above);
            for (int e = 0; e < sides && visit.commonMonotonicity; e++) {
                discardMonotone(visit, shard, e);
            }
            if (thresholds.dropsEnough()) {
                dropEnough(thresholds.enough());
            }
        }
        shard.read(Layout.TICKET, from, count, tickets);
        Arrays.fill(worstSag, 0, count, 0);
        for (int e = 0; e < sides && thresholds.typicalError() > 0; e++) {
            findSag(visit.inboxes[e], totals.cell[e], e);
        }
        // In a tree, a box whose own total is good enough can still spoil its cell's line for the others.
        enqueue(sides == 0 ? thresholds.enough() : INF, thresholds.typicalError(), visit.site.origin);
        shard.write(Layout.TICKET, from, count, tickets);
        findStuck(sides == 0);
        if (visit.exact && sides > 0) {
            nominate(visit, shard, number);
        }
    }

    private int discardAbove(double upper) {
        int discarded = 0;
        for (int i = 0; i < count; i++) {
            boolean above = totals.flat[i] > upper && !gone[i];
            discarded += above ? 1 : 0;
            gone[i] |= above;
        }
        return discarded;
    }

    /**
     * Monotonicity in a common variable. At a minimizer the other holders' derivatives lie in the index's hull, so the
     * objective's lies in the sum. If that excludes 0, the minimizer has the variable at the bound on the downhill
     * side, as for a private one. An end of either enclosure is infinite wherever a jump or an edge could spoil this.
     */
    private void discardMonotone(Visit visit, Shard shard, int e) {
        int found = listMonotone(visit.inboxes[e], totals.cell[e], totals.slopes[e]);
        Layout layout = visit.site.boxes.layout;
        Bounds bounds = visit.site.subject.bounds[e];
        for (int k = 0; k < found; k++) {
            int i = listed[k];
            boolean rises = Layout.slopeLo(totals.slopes[e][i]) + visit.inboxes[e].slopeLo(totals.cell[e][i]) > 0;
            double lo = shard.getDouble(layout.lo(e), from + i);
            double hi = shard.getDouble(layout.hi(e), from + i);
            if (rises ? lo > bounds.innerLo : hi < bounds.innerHi) {
                gone[i] = true;
                tally.add(Count.COMMON_MONOTONE, 1);
            } else if (visit.faces && bounds.isBounded()) {
                shard.setDouble(layout.lo(e), from + i, rises ? lo : Math.max(lo, bounds.innerHi));
                shard.setDouble(layout.hi(e), from + i, rises ? Math.min(hi, bounds.innerLo) : hi);
            }
        }
    }

    /** A sum of two doubles has the sign of the exact sum. */
    private int listMonotone(Inbox inbox, int[] cells, long[] slopes) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            listed[size] = i;
            boolean signed = Layout.slopeLo(slopes[i]) + inbox.slopeLo(cells[i]) > 0
                    || Layout.slopeHi(slopes[i]) + inbox.slopeHi(cells[i]) < 0;
            size += signed && !gone[i] ? 1 : 0;
        }
        return size;
    }

    /** Such a box may hold a minimizer, so the lower bound can never again be put above its total. */
    private void dropEnough(double enough) {
        for (int i = 0; i < count; i++) {
            if (!gone[i] && totals.flat[i] >= enough) {
                gone[i] = true;
                findings.leastDropped = Math.min(findings.leastDropped, totals.flat[i]);
                tally.add(Count.WITHIN_TOLERANCE, 1);
            }
        }
    }

    private void findSag(Inbox inbox, int[] cells, int e) {
        for (int i = 0; i < count; i++) {
            double sag = inbox.sag(cells[i]);
            coarse[i] = sag > worstSag[i] ? e : coarse[i];
            worstSag[i] = Math.max(sag, worstSag[i]);
        }
    }

    private void enqueue(double enough, double typical, double origin) {
        // While the best total is minus infinity, the boxes that cause that come first.
        double[] measured = origin > -INF ? totals.flat : totals.lower;
        double zero = Math.max(origin, -Double.MAX_VALUE);
        int waiting = 0;
        for (int i = 0; i < count; i++) {
            long ticket = tickets[i];
            boolean idle = gone[i] || (ticket & Ticket.FINAL) != 0 || totals.flat[i] >= enough;
            boolean sags = Math.min(worstSag[i], typical) > 4 * Ticket.error(ticket);
            tickets[i] = idle ? Ticket.idle(ticket) : Ticket.waiting(ticket, measured[i] - zero, sags ? coarse[i] : -1);
            waiting += idle ? 0 : 1;
        }
        findings.waiting += waiting;
    }

    private void findLeast() {
        double least = findings.least;
        for (int i = 0; i < count; i++) {
            if (totals.flat[i] < least && !gone[i]) {
                least = totals.flat[i];
            }
        }
        findings.least = least;
    }

    /** A final box's total is stuck if no other subfunction has a part in it, or none can make up for it. */
    private void findStuck(boolean alone) {
        for (int i = 0; i < count; i++) {
            if ((tickets[i] & Ticket.FINAL) != 0 && !gone[i] && (alone || totals.lower[i] == -INF)) {
                findings.leastFinal = Math.min(findings.leastFinal, totals.flat[i]);
            }
        }
    }

    /** Offers a box for the best path. Its bound plus its error estimates the value at its centre. */
    private void nominate(Visit visit, Shard shard, int number) {
        Layout layout = visit.site.boxes.layout;
        shard.read(layout.lo(0), from, count, entries.lo);
        shard.read(layout.hi(0), from, count, entries.hi);
        int best = -1;
        for (int i = nextNear(0, visit.entry); i < count; i = nextNear(i + 1, visit.entry)) {
            double distance = Math.max(Math.max(entries.lo[i] - visit.entry, visit.entry - entries.hi[i]), 0);
            double promise = totals.flat[i] + (visit.paper ? 0 : Ticket.error(tickets[i]));
            boolean doubtful = (tickets[i] & Ticket.DOUBTFUL) != 0 || Double.isNaN(promise);
            best = !gone[i] && findings.consider(number, distance, doubtful ? INF : promise) ? i : best;
        }
        if (best >= 0) {
            findings.remember(shard, from + best, layout.columns);
        }
    }

    private int nextNear(int start, double entry) {
        double lo = entry - findings.distance;
        double hi = entry + findings.distance;
        int i = start;
        while (i < count && Math.max(entries.lo[i] - hi, lo - entries.hi[i]) > 0) {
            i++;
        }
        return i;
    }

    private void publish(Outbox outbox, int[] cells, long[] slopes) {
        for (int i = 0; i < count; i++) {
            if (!gone[i]) {
                outbox.publish(
                        cells[i],
                        totals.flat[i],
                        totals.left[i],
                        totals.right[i],
                        Layout.slopeLo(slopes[i]),
                        Layout.slopeHi(slopes[i]));
            }
        }
    }
}
