package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/** Finds the variables whose lack of a range has held a search up. */
final class Unconfined {
    /** A box that reaches beyond this stands for one that has no end. */
    private static final double FAR = 1e100;

    private Unconfined() {}

    /** Those in which a box that has no lower bound reaches far out. If there are none, those in which any box does. */
    static List<Integer> in(Search search) {
        TreeSet<Integer> bottomless = new TreeSet<>();
        TreeSet<Integer> any = new TreeSet<>();
        for (TreeSearch tree : search.trees) {
            for (WorkList list : tree.lists) {
                if (Arrays.stream(list.subject.bounds).allMatch(Bounds::isBounded)) {
                    continue;
                }
                for (BoxCursor box = list.cursor(); box.next(); ) {
                    for (int j = 0; j < list.positions.length; j++) {
                        Bounds range = list.subject.bounds[j];
                        if ((box.lo(j) < -FAR && range.outerLo == -INF) || (box.hi(j) > FAR && range.outerHi == INF)) {
                            (box.lower() == -INF ? bottomless : any)
                                    .add(tree.tree.variables()[list.positions[j]]);
                        }
                    }
                }
            }
        }
        int hidden = search.forest.declared().variables().size();
        bottomless.tailSet(hidden).clear();
        any.tailSet(hidden).clear();
        return List.copyOf(bottomless.isEmpty() ? any : bottomless);
    }
}
