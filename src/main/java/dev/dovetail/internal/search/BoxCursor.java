package dev.dovetail.internal.search;

import dev.dovetail.internal.boxes.Layout;

/** Steps through a subfunction's live boxes. */
public final class BoxCursor {
    private final Site site;
    private final Layout layout;
    private int shard;
    private int box = -1;
    private long[] page = new long[0];
    private int at;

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
        if (shard == site.boxes.shardCount()) {
            return false;
        }
        page = site.boxes.shard(shard).page(box);
        at = site.boxes.shard(shard).offset(box);
        return true;
    }

    public double lo(int coordinate) {
        return layout.lo(page, at, coordinate);
    }

    public double hi(int coordinate) {
        return layout.hi(page, at, coordinate);
    }

    /** A lower bound on the subfunction. */
    public double lower() {
        return Layout.lower(page, at);
    }

    public double slopeLo(int common) {
        return Layout.slopeLo(Layout.slopes(page, at, common));
    }

    public double slopeHi(int common) {
        return Layout.slopeHi(Layout.slopes(page, at, common));
    }

    public double cellLo(int common) {
        return site.sides[common].cells.lo(layout.cell(page, at, common));
    }

    public double cellHi(int common) {
        return site.sides[common].cells.hi(layout.cell(page, at, common));
    }

    /** Whether the lower end of the box's interval belongs to the cell below. */
    public boolean isOpen(int common) {
        return lo(common) == cellLo(common) && lo(common) > site.subject.bounds[common].outerLo;
    }
}
