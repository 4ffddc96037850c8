package dev.dovetail.internal.search;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.cut.Crowding;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether and when a tree is cut. That happens at most once. */
final class Cutting {
    /** A long tree is cut when its lists are crowded; or when they take so many bytes, or this share of the budget. */
    private static final long CUT_AT_BYTES = 80L << 20;

    private static final int CUT_AT_SHARE = 8;

    private final Context context;
    private final Tree tree;
    private final List<WorkList> lists;
    private final Bounds[] bounds;

    /** False once it is known not to suit, or has been cut. A partial sum does not suit, since it never forgets. */
    private boolean isPossible;

    private @Nullable Opening opening;
    private boolean isForeseen;

    Cutting(Context context, Tree tree, List<WorkList> lists, Bounds[] bounds) {
        this.context = context;
        this.tree = tree;
        this.lists = lists;
        this.bounds = bounds;
        isPossible = context.settings.parts().has(Feature.CUTS)
                && !context.isPart
                && lists.size() >= CutSearch.SHORTEST
                && tree.declared() == bounds.length;
    }

    /** The tree as it would be cut; null if it is not to be, however hard it turns out. */
    @Nullable
    Opening opening() {
        if (isPossible && opening == null) {
            opening = Opening.of(tree);
            isPossible = opening != null && CutSearch.suits(opening, bounds);
        }
        return isPossible ? opening : null;
    }

    /**
     * Before the first round: whether the tree is long, and some of its segments show that its lists would be crowded.
     * It is then due at once.
     */
    boolean foresee() {
        Opening opened = lists.size() >= Crowding.SAMPLED_FROM && !tree.isRestricted() && tree.widestJoint() == 1
                ? opening()
                : null;
        isForeseen = opened != null
                && CutSearch.savesTime(opened)
                && Crowding.isForeseen(opened, lists, context.cutMeans(lists.get(0).subject));
        return isForeseen;
    }

    /** The same as {@link #opening}, but null until it is time, after rounds that have evaluated so many boxes. */
    @Nullable
    Opening due(long evaluated) {
        if (!isPossible || isForeseen) {
            return opening();
        }
        long boxes = 0;
        long bytes = 0;
        for (WorkList list : lists) {
            boxes += list.size();
            bytes += list.size() * list.bytesPerBox();
        }
        boolean large = bytes >= Math.min(CUT_AT_BYTES, context.memory.budget() / CUT_AT_SHARE);
        Opening opened =
                large || Crowding.isSeen(evaluated, boxes, lists.size(), tree.isRestricted()) ? opening() : null;
        return opened != null && (large || CutSearch.savesTime(opened)) ? opened : null;
    }

    /** Notes that the tree has been cut. */
    void end() {
        isPossible = false;
    }
}
