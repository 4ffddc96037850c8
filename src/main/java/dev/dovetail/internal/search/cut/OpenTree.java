package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.split.Splitter;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Estimator;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What is cut: a tree with its rings opened, and its lists. Without rings those are the tree's own.
 *
 * <p>With rings they are copies, whose boxes have lost the variables that they only carried. A minimizer of the tree,
 * with both copies of a variable at its value, is then in a box of every list; and "a minimizer" means one of those
 * throughout this package.
 */
public final class OpenTree {
    public final Opening opening;
    public final List<WorkList> lists;
    private final List<WorkList> closed;
    private boolean isFilled;

    /** {@code lister} makes an empty list for a subfunction of the open tree. */
    public OpenTree(Opening opening, List<WorkList> closed, Function<Subfunction, WorkList> lister) {
        this.opening = opening;
        this.closed = closed;
        lists = hasCopies() ? opening.tree().subfunctions().stream().map(lister).toList() : closed;
    }

    /** Copies the tree's boxes and evaluates them, unless that has been done. */
    void fill(SegmentSearch.Tools tools) {
        if (hasCopies() && !isFilled) {
            isFilled = true;
            tools.workers().forEach(lists.size(), s -> {
                copy(closed.get(s), closed.get(s).positions, lists.get(s), origins(s));
                Splitter.refresh(lists.get(s), tools.bisectors());
            });
        }
    }

    /** About the sum of the subfunctions' magnitudes at a point. */
    double size(double[] point, Workers workers) {
        double[] sizes = new double[lists.size()];
        PerThread<Estimator> estimators = new PerThread<>(Estimator::new);
        workers.forBlocks(sizes.length, s -> {
            Tape value = lists.get(s).subject.kernel.value;
            estimators.get().run(value, point, lists.get(s).positions);
            sizes[s] = Math.abs(estimators.get().output(value, 0));
        });
        return Arrays.stream(sizes).filter(Double::isFinite).sum();
    }

    private boolean hasCopies() {
        return opening.seams().length > 0;
    }

    private int[] origins(int s) {
        return Arrays.stream(lists.get(s).positions)
                .map(position -> opening.origins()[position])
                .toArray();
    }

    /** Coordinates are matched by their names. One that the source lacks gets its whole range. */
    private static void copy(WorkList source, int[] sourceNames, WorkList target, int[] targetNames) {
        List<Integer> known = Arrays.stream(sourceNames).boxed().toList();
        int[] from = Arrays.stream(targetNames).map(known::indexOf).toArray();
        double[] lo = new double[from.length];
        double[] hi = new double[from.length];
        boolean[] open = new boolean[target.sides.length];
        for (BoxCursor box = source.cursor(); box.next(); target.add(lo, hi, open)) {
            for (int j = 0; j < from.length; j++) {
                lo[j] = from[j] < 0 ? target.subject.bounds[j].outerLo : box.lo(from[j]);
                hi[j] = from[j] < 0 ? target.subject.bounds[j].outerHi : box.hi(from[j]);
            }
            for (int e = 0; e < open.length; e++) {
                open[e] = from[e] >= 0 && box.isOpen(from[e]);
            }
        }
    }

    /** Puts the boxes that are left in place of the tree's own. */
    void handBack() {
        for (int s = 0; hasCopies() && s < lists.size(); s++) {
            closed.get(s).boxes.clear();
            copy(lists.get(s), origins(s), closed.get(s), closed.get(s).positions);
        }
    }

    /** Frees any copies. */
    public void release() {
        if (hasCopies()) {
            lists.forEach(WorkList::release);
        }
    }
}
