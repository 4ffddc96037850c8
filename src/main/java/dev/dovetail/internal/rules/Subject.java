package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.upper.Incumbent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the rules know of a subfunction. Its mutable fields change only between rounds. */
public final class Subject {
    public final Kernel kernel;

    /** The bounds of each coordinate. */
    public final Bounds[] bounds;

    /** The first so many coordinates are common variables. */
    public final int commons;

    /** Where a subfunction is its whole tree: the upper bound, and the best centre of this round. Else null. */
    public final @Nullable Incumbent incumbent;

    public final Incumbent bestCentre = new Incumbent();

    public final Payoff contraction;
    public final Payoff squares;
    public final Payoff secondOrder;

    /** For {@link SubfunctionBound}: the lowest upper bound found for each combination of cells. */
    final Map<List<Integer>, Double> ceilings = new ConcurrentHashMap<>();

    /** For {@link Midpoints}: the best one for each combination of cells. */
    public final Map<List<Integer>, Incumbent> midpoints = new ConcurrentHashMap<>();

    /** The subfunction is at most this at any global minimizer. */
    public double cutoff = INF;

    /** A box whose bound reaches this will need no more splitting. */
    public double enough = INF;

    /** This subfunction's coordinates of the best point known; null if there is none. */
    public double @Nullable [] favourite;

    public Subject(Kernel kernel, Bounds[] bounds, int commons, @Nullable Incumbent incumbent) {
        this.kernel = kernel;
        this.bounds = bounds;
        this.commons = commons;
        this.incumbent = incumbent;
        contraction = new Payoff(0.45, 0);
        squares = new Payoff(Math.min(0.02 * (2 + bounds.length), 0.15), 100);
        secondOrder = new Payoff(Math.min(0.05 * (2 + bounds.length), 0.3), 200);
    }

    /** Takes stock of the round that has ended. */
    public void review() {
        contraction.review();
        squares.review();
        secondOrder.review();
    }
}
