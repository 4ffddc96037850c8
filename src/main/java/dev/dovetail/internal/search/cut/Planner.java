package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.index.Exchange;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Guesses where to cut a tree, and with which functions. How its work is divided into steps has no effect on those. */
interface Planner {
    /**
     * Does some of the work, less if a pause is due, and says whether there is more. By the end it has offered its best
     * point. After a stop it is of no use.
     */
    boolean step(BooleanSupplier pause);

    /** Once it is done: the functions, as {@link Cuts} takes them, for a gap that the whole tree may keep. */
    Map<Integer, Exchange> exchanges(double tolerance);
}
