package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.search.Visit.Pass;
import org.jspecify.annotations.Nullable;

/**
 * The inner loop of a sweep: equations (3) and (4) along the tree, and the rules that discard a box for what the other
 * subfunctions say.
 *
 * <p>Everything behind a side is at least that side's constant, and at least its line, on the box's cell. The subfunction
 * is at least its own constant, and at least its plane. Adding constants bounds the total. So does adding the plane to the
 * lines, since that sum is least at an end of each cell; and there the slopes can cancel, as they do at a minimizer.
 */
final class Scanner {
    private final Tally tally;
    private final Findings findings = new Findings();

    // For each side of the box at hand: its cell, the plane's rise across it, and the other side's least contribution
    // without and with that rise.
    private final int[] cell;
    private final double[] rise;
    private final double[] constant;
    private final double[] tilted;
    private double lower;
    private double base;
    private int sides;

    /** The two sums that {@link #addSides} leaves. */
    private double flatSum;

    private double planeSum;

    Scanner(int mostCommons, Tally tally) {
        this.tally = tally;
        cell = new int[mostCommons];
        rise = new double[mostCommons];
        constant = new double[mostCommons];
        tilted = new double[mostCommons];
    }

    void scan(Visit visit, int number) {
        Shard shard = visit.site.boxes.shard(number);
        Layout layout = visit.site.boxes.layout;
        sides = layout.commons;
        findings.clear();
        tally.add(Count.VISITS, shard.size() - shard.asleep);
        for (int box = shard.asleep; box < shard.size(); box++) {
            long[] page = shard.page(box);
            int at = shard.offset(box);
            // A minimizer lies in a box of every subfunction, with cells on one path: a box with no partner holds none.
            Count verdict = hear(visit, layout, page, at) ? null : Count.UNSHARED;
            if (verdict == null && visit.pass != Pass.UP) {
                verdict = judge(visit, page, at, number, box);
            }
            if (verdict == null) {
                for (int e = visit.firstTarget; e < visit.endTarget; e++) {
                    publish(visit.outboxes[e], e, Layout.slopes(page, at, e));
                }
            } else if (visit.exact) {
                tally.add(verdict, 1);
                shard.remove(box--);
            } else {
                Layout.setTicket(page, at, Ticket.idle(Layout.ticket(page, at)));
            }
        }
        visit.site.findings.merge(findings);
    }

    /** Reads the box and what the index says of its cells. False if some side has no partner for it. */
    private boolean hear(Visit visit, Layout layout, long[] page, int at) {
        lower = Layout.lower(page, at);
        base = Layout.base(page, at);
        for (int e = 0; e < sides; e++) {
            Inbox inbox = visit.inboxes[e];
            int c = layout.cell(page, at, e);
            double r = base > -INF ? Layout.slope(Layout.slopes(page, at, e)) * inbox.width(c) : 0;
            cell[e] = c;
            rise[e] = r;
            if (e > 0 || visit.pass != Pass.UP) {
                double flat = inbox.constant(c);
                if (flat == INF) {
                    return false;
                }
                constant[e] = flat;
                tilted[e] = Math.max(Math.min(inbox.left(c), inbox.right(c) + r), flat + Math.min(r, 0));
            }
        }
        return true;
    }

    /** Adds the box's two bounds to what all sides but one say. */
    private void addSides(int except) {
        double flat = lower;
        double flatSize = Math.abs(flat);
        double plane = base;
        double planeSize = Math.abs(plane);
        for (int e = 0; e < sides; e++) {
            planeSize += 2 * Math.abs(rise[e]);
            if (e != except) {
                flat += constant[e];
                flatSize += Math.abs(constant[e]);
                plane += tilted[e];
                planeSize += Math.abs(tilted[e]);
            }
        }
        flatSum = sides == 0 ? lower : Rounding.safelyBelow(flat, flatSize, sides);
        // The margin also covers the rise of the side left out, which the caller adds.
        planeSum = Rounding.safelyBelow(plane, planeSize, sides + 2);
    }

    private void publish(Outbox outbox, int e, long slopes) {
        addSides(e);
        double left = planeSum;
        double right = planeSum > -INF ? planeSum + rise[e] : -INF;
        double flat = Math.max(flatSum, Math.min(left, right));
        // The constant is a line too, and a better one on a wide box. One poor line would spoil the whole cell's.
        boolean sloped = 0.5 * left + 0.5 * right > flat;
        outbox.publish(
                cell[e],
                flat,
                sloped ? left : flat,
                sloped ? right : flat,
                Layout.slopeLo(slopes),
                Layout.slopeHi(slopes));
    }

    /** Null if the box stays; else the rule that removes it. */
    private @Nullable Count judge(Visit visit, long[] page, int at, int shard, int box) {
        addSides(-1);
        double total = Math.max(flatSum, planeSum);
        Thresholds thresholds = visit.thresholds;
        if (visit.pass == Pass.LEAST) {
            findings.least = Math.min(findings.least, total);
            return null;
        }
        // RangeUp: every point whose part lies in this box is worse than one that is known.
        if (total > thresholds.upper()) {
            return Count.TOTAL_BOUND;
        }
        if (visit.commonMonotonicity && isMonotone(visit, page, at)) {
            return Count.COMMON_MONOTONE;
        }
        // This box may hold a minimizer, so the lower bound can never again be put above its total.
        if (visit.exact && thresholds.dropsEnough() && total >= thresholds.enough()) {
            findings.leastDropped = Math.min(findings.leastDropped, total);
            return Count.WITHIN_TOLERANCE;
        }
        findings.least = Math.min(findings.least, total);
        enqueue(visit, page, at, total);
        if (visit.exact && sides > 0) {
            nominate(visit, page, at, shard, box, total);
        }
        return null;
    }

    /**
     * Monotonicity in a common variable. At a minimizer the other holders' derivatives lie in the index's hull, so the
     * objective's lies in the sum. If that excludes 0, the minimizer has the variable at the bound on the downhill side,
     * as for a private one. An end of either enclosure is infinite wherever a jump or an edge could spoil this.
     */
    private boolean isMonotone(Visit visit, long[] page, int at) {
        for (int e = 0; e < sides; e++) {
            long slopes = Layout.slopes(page, at, e);
            // A sum of two doubles has the sign of the exact sum.
            boolean rises = Layout.slopeLo(slopes) + visit.inboxes[e].slopeLo(cell[e]) > 0;
            if (rises || Layout.slopeHi(slopes) + visit.inboxes[e].slopeHi(cell[e]) < 0) {
                Layout layout = visit.site.boxes.layout;
                Bounds bounds = visit.site.subject.bounds[e];
                double lo = layout.lo(page, at, e);
                double hi = layout.hi(page, at, e);
                if (rises ? lo > bounds.innerLo : hi < bounds.innerHi) {
                    return true;
                }
                if (visit.exact && visit.faces && bounds.isBounded()) {
                    layout.setRange(
                            page,
                            at,
                            e,
                            rises ? lo : Math.max(lo, bounds.innerHi),
                            rises ? Math.min(hi, bounds.innerLo) : hi);
                }
            }
        }
        return false;
    }

    private void enqueue(Visit visit, long[] page, int at, double total) {
        long ticket = Layout.ticket(page, at);
        double origin = visit.site.origin;
        if ((ticket & Ticket.FINAL) != 0) {
            findings.leastFinal = Math.min(findings.leastFinal, sides == 0 || lower == -INF ? total : INF);
            ticket = Ticket.idle(ticket);
        } else if (total >= visit.thresholds.enough()) {
            ticket = Ticket.idle(ticket);
        } else {
            // While the best total is minus infinity, the boxes that cause that come first.
            double slack = origin > -INF ? total - origin : lower == -INF ? 0 : INF;
            int coarse = -1;
            double worst = 4 * Ticket.error(ticket);
            for (int e = 0; e < sides && worst < visit.thresholds.typicalError(); e++) {
                if (visit.inboxes[e].sag(cell[e]) > worst) {
                    worst = visit.inboxes[e].sag(cell[e]);
                    coarse = e;
                }
            }
            ticket = Ticket.waiting(ticket, slack, coarse);
            findings.waiting++;
        }
        Layout.setTicket(page, at, ticket);
    }

    /** Offers the box for the best path. Its bound plus its error estimates the value at its centre. */
    private void nominate(Visit visit, long[] page, int at, int shard, int box, double total) {
        Layout layout = visit.site.boxes.layout;
        double distance =
                Math.max(Math.max(layout.lo(page, at, 0) - visit.entry, visit.entry - layout.hi(page, at, 0)), 0);
        if (distance <= findings.distance) {
            long ticket = Layout.ticket(page, at);
            double promise =
                    visit.context.settings.mode() == Settings.Mode.PAPER ? total : total + Ticket.error(ticket);
            findings.consider(shard, box, distance, (ticket & Ticket.DOUBTFUL) == 0 && promise < INF ? promise : INF);
        }
    }
}
