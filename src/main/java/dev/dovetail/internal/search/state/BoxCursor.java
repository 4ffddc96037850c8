package dev.dovetail.internal.search.state;

import dev.dovetail.internal.boxes.Layout;

/** Steps through a subfunction's live boxes. */
public final class BoxCursor {
    private final WorkList list;
    private final Layout layout;
    private int shard;
    private int box = -1;

    BoxCursor(WorkList list) {
        this.list = list;
        layout = list.boxes.layout;
    }

    public boolean next() {
        box++;
        while (shard < list.boxes.shardCount() && box >= list.boxes.shard(shard).size()) {
            shard++;
            box = 0;
        }
        return shard < list.boxes.shardCount();
    }

    private long get(int column) {
        return list.boxes.shard(shard).get(column, box);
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
        return list.sides[common].cells.lo(Layout.cell(get(layout.cells(common))));
    }

    public double cellHi(int common) {
        return list.sides[common].cells.hi(Layout.cell(get(layout.cells(common))));
    }

    /** Whether the lower end of the box's interval belongs to the cell below. */
    public boolean isOpen(int common) {
        return lo(common) == cellLo(common) && lo(common) > list.subject.bounds[common].outerLo;
    }
}
