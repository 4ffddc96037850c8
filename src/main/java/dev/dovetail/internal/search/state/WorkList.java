package dev.dovetail.internal.search.state;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.BoxList;
import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.search.choose.Tickets;

/** A subfunction's live boxes, and its sides of the indexes on its common variables. */
public final class WorkList implements Tickets {
    /** Where each coordinate lies among the tree's variables. */
    public final int[] positions;

    public final Subject subject;
    public final BoxList boxes;

    /** One for each common variable. Side 0 faces the root. */
    public final Side[] sides;

    public WorkList(int[] positions, Subject subject, Memory memory) {
        this.positions = positions;
        this.subject = subject;
        sides = new Side[subject.commons];
        for (int e = 0; e < sides.length; e++) {
            sides[e] = new Side(subject.bounds[e], memory);
        }
        int shardSize = Math.max(
                128, Math.min(1024, Integer.highestOneBit((1 << 18) / (1 + subject.kernel.firstOrder.length()))));
        boxes = new BoxList(new Layout(positions.length, sides.length, subject.isHinged()), shardSize, memory);
    }

    @Override
    public long size() {
        return boxes.size();
    }

    @Override
    public int shardCount() {
        return boxes.shardCount();
    }

    @Override
    public int size(int shard) {
        return boxes.shard(shard).size();
    }

    @Override
    public long ticket(int shard, int box) {
        return boxes.shard(shard).get(Layout.TICKET, box);
    }

    @Override
    public int bytesPerBox() {
        return Long.BYTES * boxes.layout.columns;
    }

    /** Reads the live boxes. The search must be between rounds. */
    public BoxCursor cursor() {
        return new BoxCursor(this);
    }

    /** Adds the box of all values, within some limits on the tree's variables. With no limits, the arrays are empty. */
    public void addWhole(double[] from, double[] to) {
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        for (int j = 0; j < lo.length; j++) {
            lo[j] = Math.max(subject.bounds[j].outerLo, from.length > 0 ? from[positions[j]] : -INF);
            hi[j] = Math.min(subject.bounds[j].outerHi, to.length > 0 ? to[positions[j]] : INF);
        }
        add(lo, hi, new boolean[sides.length]);
    }

    /**
     * Adds a box of which nothing is known yet.
     *
     * @param open for each common variable, whether the box need not own the lower end of its interval
     */
    public void add(double[] lo, double[] hi, boolean[] open) {
        Layout layout = boxes.layout;
        Shard shard = boxes.tail();
        int box = shard.add(1);
        shard.set(Layout.TICKET, box, 0);
        shard.setDouble(Layout.LOWER, box, -INF);
        shard.setDouble(Layout.BASE, box, -INF);
        if (sides.length > 0) {
            shard.setDouble(Layout.TOTAL, box, -INF);
        }
        if (layout.hinged) {
            shard.setDouble(layout.hingeBase(), box, -INF);
        }
        for (int j = 0; j < positions.length; j++) {
            shard.setDouble(layout.lo(j), box, lo[j]);
            shard.setDouble(layout.hi(j), box, hi[j]);
        }
        for (int e = 0; e < sides.length; e++) {
            int cell = sides[e].cells.locate(lo[e], hi[e], open[e]);
            shard.set(Layout.slopes(e), box, Layout.pack(-INF, INF));
            shard.set(layout.cells(e), box, Layout.withTilt(cell, 0));
        }
    }

    /**
     * Frees the cells of the indexes that no box uses. It renumbers the rest, so no cell's number may be kept across
     * it.
     */
    public void compactIndexes() {
        for (int e = 0; e < sides.length && !subject.remembersCells(); e++) {
            if (!sides[e].cells.isWorthCompacting()) {
                continue;
            }
            int[] renamed = sides[e].cells.compact();
            int column = boxes.layout.cells(e);
            for (int s = 0; s < boxes.shardCount(); s++) {
                Shard shard = boxes.shard(s);
                for (int box = 0; box < shard.size(); box++) {
                    long packed = shard.get(column, box);
                    shard.set(column, box, Layout.withTilt(renamed[Layout.cell(packed)], Layout.tilt(packed)));
                }
            }
        }
    }

    /** The boxes in a row: for each, the two ends of each coordinate, and then 1 for each common one that is open. */
    public double[] export() {
        double[] row = new double[Math.toIntExact(size() * (2L * positions.length + sides.length))];
        int at = 0;
        for (BoxCursor box = cursor(); box.next(); ) {
            for (int j = 0; j < positions.length; j++) {
                row[at++] = box.lo(j);
                row[at++] = box.hi(j);
            }
            for (int e = 0; e < sides.length; e++) {
                row[at++] = box.isOpen(e) ? 1 : 0;
            }
        }
        return row;
    }

    /** Adds what a list of the same subfunction has exported, as boxes of which nothing is known yet. */
    public void addAll(double[] row) {
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        boolean[] open = new boolean[sides.length];
        for (int at = 0; at < row.length; add(lo, hi, open)) {
            for (int j = 0; j < lo.length; j++) {
                lo[j] = row[at++];
                hi[j] = row[at++];
            }
            for (int e = 0; e < open.length; e++) {
                open[e] = row[at++] != 0;
            }
        }
    }

    /** Gives back all its memory. The list is of no use afterwards. */
    public void release() {
        boxes.clear();
        for (Side side : sides) {
            side.release();
        }
    }
}
