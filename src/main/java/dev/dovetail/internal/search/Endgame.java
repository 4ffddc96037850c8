package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For a tree with wide joints that stalls close to its goal: searches what is left of its domain with joints of one
 * variable, beside it and at the same pace.
 *
 * <p>A plane across a wide joint cannot follow a kink that lies within the joint, so the gap there falls only as fast
 * as the boxes' width. Inside one subfunction the same kink is no trouble. By then the live boxes are usually all near
 * one point, so a larger subfunction is not either.
 *
 * <p>The hull of the live boxes holds every minimizer that they do, so a bound over it is a bound over them.
 */
final class Endgame {
    /** No larger subfunction is tried. */
    private static final int MOST_VARIABLES = 30;

    /**
     * It has stalled if, with this share of its first gap left or with a jump, one halving takes so many boxes and this
     * share of all.
     */
    private static final double CLOSE = 0.01;

    private static final int STALL_BOXES = 30_000;
    private static final double STALL_SHARE = 0.25;

    private final Context context;
    private final Forest forest;
    private final TreeSearch wide;
    private @Nullable TreeSearch narrow;
    private boolean tried;
    private double firstGap = INF;
    private double lastGap = INF;
    private long evaluatedThen;

    Endgame(Context context, Forest forest, TreeSearch wide) {
        this.context = context;
        this.forest = forest;
        this.wide = wide;
    }

    /** After each round of the tree. False if doubles can do no better even in this way. */
    boolean keepPace(double tolerance) {
        if (!tried && hasStalled()) {
            tried = true;
            narrow = start();
        }
        TreeSearch search = narrow;
        while (search != null
                && search.evaluated() < wide.evaluated() - evaluatedThen
                && wide.certificate.gap() > tolerance) {
            share(wide, search);
            search.advance(tolerance, () -> false);
            share(search, wide);
            wide.certificate.raiseLower(search.certificate.lower());
            if (context.workers.stop.isDue()
                    || context.memory.isFull()
                    || search.review() == Chooser.Review.EXHAUSTED) {
                release();
                return search.review() != Chooser.Review.EXHAUSTED;
            }
        }
        return true;
    }

    private boolean hasStalled() {
        double gap = wide.certificate.gap();
        firstGap = firstGap < INF ? firstGap : gap;
        if (gap <= 0.5 * lastGap) {
            lastGap = gap;
            evaluatedThen = wide.evaluated();
        }
        long since = wide.evaluated() - evaluatedThen;
        boolean close = gap < CLOSE * firstGap || !Regularity.isContinuous(wide.tree.objective().regularity);
        return close && since > STALL_BOXES && since > STALL_SHARE * wide.evaluated();
    }

    /** Both structures have the same summands, so the tree with the same variables has the same objective. */
    private @Nullable TreeSearch start() {
        Forest whole = Forest.of(forest.problem(), 1, () -> {});
        Tree tree = whole.trees().stream()
                .filter(one -> Arrays.equals(one.variables(), wide.tree.variables()))
                .findFirst()
                .orElseThrow();
        if (tree.subfunctions().stream().anyMatch(part -> part.variables().length > MOST_VARIABLES)) {
            return null;
        }
        Kernels kernels = new Kernels(context.settings.parts().has(Feature.POLYNOMIALS));
        TreeSearch search = new TreeSearch(context.forPart(whole), whole, tree, kernels);
        double[] lo = new double[tree.variables().length];
        double[] hi = new double[lo.length];
        Arrays.fill(lo, INF);
        Arrays.fill(hi, -INF);
        for (WorkList list : wide.lists) {
            for (BoxCursor box = list.cursor(); box.next(); ) {
                for (int j = 0; j < list.positions.length; j++) {
                    int position = list.positions[j];
                    lo[position] = list.carried.get(j) ? lo[position] : Math.min(lo[position], box.lo(j));
                    hi[position] = list.carried.get(j) ? hi[position] : Math.max(hi[position], box.hi(j));
                }
            }
        }
        if (IntStream.range(0, lo.length).anyMatch(position -> lo[position] > hi[position])) {
            return null;
        }
        search.lists.forEach(list -> list.addWhole(lo, hi));
        search.restore(-INF, INF);
        share(wide, search);
        search.seed();
        return search;
    }

    private static void share(TreeSearch from, TreeSearch to) {
        double[] witness = from.certificate.witness();
        if (witness != null && from.certificate.upper() < to.certificate.upper()) {
            to.certificate.offer(from.certificate.upper(), witness);
        }
    }

    /** Gives back its memory, for good. */
    void release() {
        if (narrow != null) {
            narrow.forgetBoxes();
        }
        narrow = null;
    }
}
