package dev.dovetail.internal.search;

import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a tree with constraints or integers that is small enough for one linear program: searches it as one subfunction
 * too.
 *
 * <p>That finishes at once if the model is convex or nearly linear, and never if it has many valleys; and the tree is
 * the other way round. Neither shows beforehand. So the lone subfunction has a head start, and then whichever has
 * proved more gets most of the work.
 */
final class Rivalry {
    private static final int MOST_VARIABLES = 250;

    /** In estimated nanoseconds. */
    private static final double HEAD_START = 1e8;

    /** One that has closed this share of the other's gap works so many times as much. */
    private static final double CLEARLY = 0.3;

    private static final double LEAD = 8;

    private final Context context;
    private final Forest forest;
    private final TreeSearch tree;
    private @Nullable Companion lone;
    private boolean tried;

    /** The work that the lone subfunction may have done by now, and the tree's when that was last raised. */
    private double allowed = HEAD_START;

    private double credited;

    Rivalry(Context context, Forest forest, TreeSearch tree) {
        this.context = context;
        this.forest = forest;
        this.tree = tree;
        tried = tree.tree.declared() > MOST_VARIABLES;
    }

    /**
     * Before each round of the tree, whose own boxes have proved {@code byRounds}. False if doubles can do no better.
     */
    boolean keepPace(double tolerance, double byRounds) {
        if (!tried) {
            tried = true;
            Tree merged = tree.tree.merged();
            lone = Companion.start(
                    context,
                    tree,
                    new Forest(forest.declared(), forest.declared(), forest.constant(), List.of(merged)),
                    merged);
        }
        Companion other = lone;
        if (other == null) {
            return true;
        }
        allowed += (tree.work() - credited) * pace(other.search.certificate.lower(), byRounds);
        credited = tree.work();
        if (other.keepPace(tolerance, () -> other.search.work() < allowed)) {
            return true;
        }
        lone = null;
        return !other.isExhausted();
    }

    /** The lone subfunction's work for each unit of the tree's. */
    private double pace(double byLone, double byTree) {
        double margin = CLEARLY * (tree.certificate.upper() - Math.min(byLone, byTree));
        return byLone - byTree >= margin ? LEAD : byTree - byLone >= margin ? 1 / LEAD : 1;
    }

    /** Gives back its memory, for good. */
    void release() {
        if (lone != null) {
            lone.release();
        }
        lone = null;
    }
}
