package dev.dovetail.internal.merge;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;

/**
 * A subfunction's final boxes, or hulls of groups of them, with what the join needs. A hull of each part stays true of
 * a group, so all are kept as boxes.
 *
 * @param cells the cell of each common variable
 * @param slopes the derivative in each common variable
 * @param values one coordinate, whose lower end bounds the subfunction
 */
record FinalList(WorkList source, Boxes boxes, Boxes cells, Boxes slopes, Boxes values) {
    /** @param asOne whether to take only the hull of all the boxes, which needs no memory */
    static FinalList of(WorkList source, boolean asOne) {
        int commons = source.subject.commons;
        FinalList list = new FinalList(
                source, new Boxes(source.positions.length), new Boxes(commons), new Boxes(commons), new Boxes(1));
        int box = -1;
        for (BoxCursor cursor = source.cursor(); cursor.next(); ) {
            if (box < 0 || !asOne) {
                box = list.boxes.add();
                list.cells.add();
                list.slopes.add();
                list.values.add();
            }
            for (int j = 0; j < source.positions.length; j++) {
                list.boxes.include(box, j, cursor.lo(j), cursor.hi(j));
            }
            for (int e = 0; e < commons; e++) {
                list.cells.include(box, e, asOne ? -INF : cursor.cellLo(e), asOne ? INF : cursor.cellHi(e));
                list.slopes.include(box, e, cursor.slopeLo(e), cursor.slopeHi(e));
            }
            list.values.include(box, 0, cursor.lower(), INF);
        }
        return list;
    }

    int size() {
        return boxes.size();
    }

    FinalList grouped(int[] groups) {
        return new FinalList(
                source, boxes.hulls(groups), cells.hulls(groups), slopes.hulls(groups), values.hulls(groups));
    }
}
