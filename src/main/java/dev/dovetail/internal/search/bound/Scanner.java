package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Loops;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.choose.Nominee;
import dev.dovetail.internal.search.choose.Ranking;
import dev.dovetail.internal.search.choose.ScannedBoxes;
import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.WorkList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scans a shard for a pass: discards boxes for what the other subfunctions say, has the rest ranked, and publishes
 * them. Each step is a short loop over a run of boxes, which the compiler finishes early and never has to redo.
 */
final class Scanner {
    private final Tally tally;
    private final SweepRules rules;
    private final Ranking ranking;
    private final int mostCommons;
    private final RunTotals narrow;
    private @Nullable RunTotals wide;
    private RunTotals totals;
    private final double[] best = new double[Lanes.WIDTH];
    private final long[] tickets = new long[Lanes.WIDTH];
    private final boolean[] gone = new boolean[Lanes.WIDTH];
    private final int[] listed = new int[Lanes.WIDTH];
    private final int[] signs = new int[Lanes.WIDTH];
    private final Lanes entries = new Lanes(Lanes.WIDTH);
    private final double[] distances = new double[Lanes.WIDTH];

    // The run that is being scanned, and what the shard has shown so far.
    private int from;
    private int count;
    private double least;

    private double leastNow;
    private double dropped;
    private double stuck;
    private long waiting;
    private @Nullable Nominee nominee;

    Scanner(int mostCommons, SweepRules rules, Ranking ranking, Tally tally) {
        this.tally = tally;
        this.rules = rules;
        this.ranking = ranking;
        this.mostCommons = mostCommons;
        narrow = new BoxTotals(mostCommons);
        totals = narrow;
    }

    /** Runs go from the end, so that a removed box's place is taken by one that has been scanned. */
    Pass.Findings scan(Pass pass, int number) {
        Shard shard = pass.list.boxes.shard(number);
        View view = new View(pass.list, shard);
        totals = pass.list.isWide() ? wide() : narrow;
        least = INF;

        leastNow = INF;
        dropped = INF;
        stuck = INF;
        waiting = 0;
        nominee = null;
        tally.add(Count.VISITS, shard.size());
        for (int end = shard.size(); end > 0; end = from) {
            from = (end - 1) & -Lanes.WIDTH;
            count = end - from;
            scanRun(pass, view, number);
        }
        return new Pass.Findings(
                new Standing(pass.order.origin(), Math.min(least, leastNow), stuck, waiting, nominee), least, dropped);
    }

    private RunTotals wide() {
        RunTotals made = wide != null ? wide : WideTotals.of(mostCommons);
        wide = made;
        return made;
    }

    private void scanRun(Pass pass, View view, int number) {
        Pass.Order order = pass.order;
        totals.load(pass, number, from, count);
        // A minimizer lies in a box of every subfunction, with cells on one path: a box with no partner holds none.
        System.arraycopy(totals.unshared, 0, gone, 0, count);
        int unshared = list();
        if (order.kind() != Pass.Kind.UP) {
            totals.total();
            remember(view);
            if (order.kind() == Pass.Kind.DOWN) {
                judge(pass, view);
                rank(order, view, number);
            }
            findLeast();
        }
        for (int joint = 0; joint < pass.list.joints.length; joint++) {
            if (order.publishesTo(joint)) {
                totals.publish(joint, gone);
            }
        }
        tally.add(Count.UNSHARED, unshared);
        view.shard.remove(listed, order.kind() == Pass.Kind.DOWN ? list() : unshared);
    }

    /**
     * A total bounds the objective at any minimizer that uses the box, so it stays true for the box and its parts. A
     * later one may be lower: a cell that has lost some of its partners can get a worse line.
     */
    private void remember(View view) {
        if (view.commons() == 0) {
            System.arraycopy(totals.flat, 0, best, 0, count);
            return;
        }
        view.shard.read(Layout.TOTAL, from, count, best);
        Loops.max(best, totals.flat, best, count);
        view.shard.write(Layout.TOTAL, from, count, best);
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

    private void judge(Pass pass, View view) {
        Thresholds thresholds = pass.order.thresholds();
        tally.add(Count.TOTAL_BOUND, discardAbove(thresholds.upper()));
        for (int e = 0; e < view.commons() && rules.monotonicity(); e++) {
            discardMonotone(view, e, pass.list.subject.bounds[e]);
        }
        for (int k = 0; k < pass.list.ordered.length && thresholds.upper() < INF; k++) {
            dropTurned(view, pass.list.ordered[k][0], pass.list.ordered[k][1], thresholds.upper());
        }
        if (thresholds.dropsEnough()) {
            dropEnough(thresholds.enough());
        }
    }

    private void rank(Pass.Order order, View view, int number) {
        view.shard.read(Layout.TICKET, from, count, tickets);
        waiting += ranking.enqueue(
                view,
                tickets,
                order.origin(),
                order.thresholds().enough(),
                order.thresholds().typicalError());
        view.shard.write(Layout.TICKET, from, count, tickets);
        stuck = Math.min(stuck, ranking.leastStuck(view, tickets));

        if (order.entry().length > 0) {
            Arrays.fill(distances, 0, count, 0);
            for (int j = 0; j < order.entry().length; j++) {
                measureFrom(order.entry()[j], view, j);
            }
            nominee = ranking.nominate(view, tickets, number, distances, nominee);
        }
    }

    private void measureFrom(double value, View view, int j) {
        view.shard.read(view.layout.lo(j), from, count, entries.lo);
        view.shard.read(view.layout.hi(j), from, count, entries.hi);
        // A constraint may have narrowed a box, but the best path has only heard of its cell.
        for (int i = 0; i < count && view.layout.fenced; i++) {
            int cell = Layout.cell(totals.tilts[j][i]);
            entries.set(i, view.list.sides[j].cells.lo(cell), view.list.sides[j].cells.hi(cell));
        }
        for (int i = 0; i < count; i++) {
            distances[i] += Math.max(Math.max(entries.lo[i] - value, value - entries.hi[i]), 0.0);
        }
    }

    /** RangeUp: every point whose part lies in such a box is worse than one that is known. */
    private int discardAbove(double upper) {
        int discarded = 0;
        for (int i = 0; i < count; i++) {
            boolean above = best[i] > upper && !gone[i];
            discarded += above ? 1 : 0;
            gone[i] |= above;
        }
        return discarded;
    }

    /**
     * Monotonicity in a common variable. At a minimizer the other holders' derivatives lie in the index's hull, so the
     * objective's lies in the sum. If that excludes 0, the minimizer has the variable at the bound on the downhill
     * side, as for a private one. This assumes that an end of either enclosure is infinite wherever a jump or an edge
     * could spoil it, or a constraint or integrality could keep the variable from moving that way. Toward an infinite
     * bound the box is kept.
     */
    private void discardMonotone(View view, int e, Bounds bounds) {
        totals.findSigns(e, signs);
        for (int i = 0; i < count; i++) {
            if (signs[i] != 0
                    && !gone[i]
                    && (signs[i] > 0 ? view.lo(e, i) > bounds.innerLo : view.hi(e, i) < bounds.innerHi)) {
                gone[i] = true;
                tally.add(Count.COMMON_MONOTONE, 1);
            }
        }
    }

    /**
     * By {@link Rotation} or {@link Swaps}, one and the same minimizer has the first of each pair at or below the
     * second, and so is not in a box where the second is wholly lower. Every other rule keeps that minimizer's boxes,
     * whatever has become of the others'. It assumes that every search of the domain, or of a part of it, keeps the
     * same ones. A floor at the upper bound costs nothing, and makes a search for all minimizers start again.
     */
    private void dropTurned(View view, int first, int second, double upper) {
        for (int i = 0; i < count; i++) {
            if (!gone[i] && view.hi(second, i) < view.lo(first, i)) {
                gone[i] = true;
                dropped = Math.min(dropped, upper);
                tally.add(Count.ROTATION, 1);
            }
        }
    }

    /** Such a box may hold a minimizer, so the lower bound can never again be put above its total. */
    private void dropEnough(double enough) {
        for (int i = 0; i < count; i++) {
            if (!gone[i] && best[i] >= enough) {
                gone[i] = true;
                dropped = Math.min(dropped, best[i]);
                tally.add(Count.WITHIN_TOLERANCE, 1);
            }
        }
    }

    private void findLeast() {
        double lowest = least;
        for (int i = 0; i < count; i++) {
            if (best[i] < lowest && !gone[i]) {
                lowest = best[i];
            }
        }
        least = lowest;
        // Under constraints, totals often fall well below the remembered ones. From those, every slack would be 0.
        for (int i = 0; totals.losses != null && i < count; i++) {
            leastNow = gone[i] ? leastNow : Math.min(leastNow, totals.flat[i]);
        }
    }

    /** The run as the heuristics see it. */
    private final class View implements ScannedBoxes {
        final Layout layout;
        final Shard shard;
        final WorkList list;

        View(WorkList list, Shard shard) {
            layout = list.boxes.layout;
            this.list = list;
            this.shard = shard;
        }

        @Override
        public int count() {
            return count;
        }

        @Override
        public int variables() {
            return layout.variables;
        }

        @Override
        public int commons() {
            return layout.commons;
        }

        @Override
        public boolean isGone(int box) {
            return gone[box];
        }

        @Override
        public double total(int box) {
            double total = Math.min(totals.flat[box], totals.asHeard(box));
            return totals.losses == null ? total : total - totals.losses.byCell(box);
        }

        @Override
        public boolean isWide() {
            return list.isWide();
        }

        @Override
        public boolean isConstrained() {
            return totals.losses != null;
        }

        @Override
        public long loss(int box, double typicalError) {
            long loss = Objects.requireNonNull(totals.losses).of(box, typicalError);
            int j = Ticket.coordinate(loss);
            if (j >= layout.commons) {
                return loss;
            }
            int cell = Layout.cell(totals.tilts[j][box]);
            return Bisection.isDivisible(list.sides[j].cells.lo(cell), list.sides[j].cells.hi(cell)) ? loss : 0;
        }

        @Override
        public double ownBound(int box) {
            return totals.lower[box];
        }

        @Override
        public @Nullable Grain grain(int common) {
            return list.grains[common];
        }

        @Override
        public boolean isCarried(int variable) {
            return list.carried.get(variable);
        }

        @Override
        public double sag(int common, int box) {
            return totals.sag(common, box);
        }

        @Override
        public double lo(int variable, int box) {
            return shard.getDouble(layout.lo(variable), from + box);
        }

        @Override
        public double hi(int variable, int box) {
            return shard.getDouble(layout.hi(variable), from + box);
        }

        @Override
        public double slope(int common, int box) {
            return shard.getDouble(Layout.BASE, from + box) > -INF ? Layout.tilt(totals.tilts[common][box]) : 0;
        }
    }
}
