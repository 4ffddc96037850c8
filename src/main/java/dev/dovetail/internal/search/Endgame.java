package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For a tree with wide joints that stalls close to its goal: searches what is left of its domain with joints of one
 * variable, beside it and at the same pace.
 *
 * <p>A plane across a wide joint cannot follow a kink that lies within the joint, so the gap there falls only as fast
 * as the boxes' width. Inside one subfunction the same kink is no trouble. By then the live boxes are usually all near
 * one point, so a larger subfunction is not either.
 *
 *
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
    private @Nullable Companion narrow;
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
        Companion other = narrow;
        if (other == null
                || other.keepPace(tolerance, () -> other.search.evaluated() < wide.evaluated() - evaluatedThen)) {
            return true;
        }
        narrow = null;
        return !other.isExhausted();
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
    private @Nullable Companion start() {
        Forest whole = Forest.of(forest.problem(), 1);
        Tree tree = whole.trees().stream()
                .filter(one -> Arrays.equals(one.variables(), wide.tree.variables()))
                .findFirst()
                .orElseThrow();
        return tree.largestSubfunction() > MOST_VARIABLES ? null : Companion.start(context, wide, whole, tree);
    }

    /** Gives back its memory, for good. */
    void release() {
        if (narrow != null) {
            narrow.release();
        }
        narrow = null;
    }
}
