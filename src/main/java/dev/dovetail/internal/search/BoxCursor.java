package dev.dovetail.internal.search;

import dev.dovetail.internal.boxes.Layout;

/** Steps through a subfunction's live boxes. */
public final class BoxCursor {
    private final Site site;
    private final Layout layout;
    private int shard;
    private int box = -1;

    BoxCursor(Site site) {
        this.site = site;
        layout = site.boxes.layout;
    }

    public boolean next() {
        box++;
        while (shard < site.boxes.shardCount() && box >= site.boxes.shard(shard).size()) {
            shard++;
            box = 0;
        }
        return shard < site.boxes.shardCount();
    }

    private long get(int column) {
        return site.boxes.shard(shard).get(column, box);
    }

    public double lo(int coordinate) {
        return Double.longBitsToDouble(get(layout.lo(coordinate)));
    }

    public double hi(int coordinate) {
        return Double.longBitsToDouble(get(layout.hi(coordinate)));
    }

    /** A lower bound on the subfunction. */
    public double lower() {
        return Double.longBitsToDouble(get(Layout.LOWER));
    }

    public double slopeLo(int common) {
        return Layout.slopeLo(get(Layout.slopes(common)));
    }

    public double slopeHi(int common) {
        return Layout.slopeHi(get(Layout.slopes(common)));
    }

    public double cellLo(int common) {
        return site.sides[common].cells.lo(Layout.cell(get(layout.cells(common)), common));
    }

    public double cellHi(int common) {
        return site.sides[common].cells.hi(Layout.cell(get(layout.cells(common)), common));
    }

    /** Whether the lower end of the box's interval belongs to the cell below. */
    public boolean isOpen(int common) {
        return lo(common) == cellLo(common) && lo(common) > site.subject.bounds[common].outerLo;
    }
}
