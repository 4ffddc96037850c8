package dev.dovetail.internal.merge;

import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.WorkList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tree's minimizers, covered by regions.
 *
 * @param boxes the joined final boxes; null if they were too many to build
 * @param count their number, or an upper estimate of it
 * @param widened whether separate groups were merged to get this far
 */
record TreeCover(@Nullable Boxes boxes, long count, Boxes regions, boolean widened) {
    /**
     * Builds the join if it is small enough; otherwise joins each subfunction's groups of boxes, in fewer and wider
     * groups until that is small enough.
     *
     * @param room the most coordinates of boxes that may be copied or built
     */
    static TreeCover of(TreeSearch tree, Workers workers, double width, long room, int maxRegions) {
        int dimension = tree.tree.variables().length;
        long coordinates = 0;
        double product = 1;
        for (WorkList work : tree.lists) {
            coordinates += 2 * work.size() * work.positions.length;
            product *= (double) work.size();
        }
        boolean hullsOnly = coordinates > room;
        List<FinalList> lists = new ArrayList<>();
        for (WorkList work : tree.lists) {
            lists.add(FinalList.of(work, hullsOnly));
        }
        Join join = new Join(tree.tree, lists, tree.certificate.upper());
        if (hullsOnly) {
            return new TreeCover(null, (long) product, join.build(workers), true);
        }
        long count = join.count();
        if (count <= room / dimension) {
            Boxes boxes = join.build(workers);
            return new TreeCover(boxes, boxes.size(), boxes.hulls(Grouping.touching(boxes, width)), false);
        }
        lists.replaceAll(list -> list.grouped(Grouping.touching(list.boxes(), width)));
        boolean widened = false;
        join = new Join(tree.tree, lists, tree.certificate.upper());
        for (int limit = 1 << 10; join.count() > Math.max(1, Math.min(maxRegions, room / dimension)); limit /= 2) {
            widened = true;
            int groups = limit;
            lists.replaceAll(list -> list.grouped(Grouping.atMost(list.boxes(), groups)));
            join = new Join(tree.tree, lists, tree.certificate.upper());
        }
        Boxes joined = join.build(workers);
        return new TreeCover(
                null,
                count < Partners.VAST ? count : Long.MAX_VALUE,
                joined.hulls(Grouping.touching(joined, width)),
                widened);
    }
}
