package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.parallel.Workers;
import java.util.List;

/**
 * The objective, always to be minimized, as a constant plus trees that share no variable.
 *
 * @param problem the one that was given; or one with the same feasible points, whose bounds have taken constraints
 *     over, and whose last variables may be hidden ones, for {@link PartialSums}
 * @param declared the same without those
 */
public record Forest(Problem problem, Problem declared, Term constant, List<Tree> trees) {
    /** The most variables that the search can join two subfunctions by. */
    public static final int WIDEST_JOINT = 3;

    /** Finds the structure. */
    public static Forest of(Problem problem) {
        return of(problem, WIDEST_JOINT);
    }

    /** Ignores the structure: one subfunction of all the variables, as in classic branch and bound. */
    public static Forest whole(Problem problem) {
        return of(problem, 0);
    }

    /** The structure with joints of up to so many variables, or with 0 none at all. */
    public static Forest of(Problem problem, int widestJoint) {
        return of(problem, widestJoint, Workers.none(), () -> {});
    }

    /**
     * The same, from within a pool.
     *
     * @param heartbeat is called often, and may throw to give up
     */
    public static Forest of(Problem problem, int widestJoint, Workers workers, Runnable heartbeat) {
        return problem.restrictions().isEmpty()
                ? new Decomposer(problem, widestJoint, List.of(), heartbeat).decompose(workers)
                : Arrangement.of(Tightening.of(problem, heartbeat), widestJoint, workers, heartbeat);
    }

    /** Takes the problem apart wherever it can, even where constraints would be better seen together. */
    public static Forest apart(Problem problem) {
        return new Decomposer(problem, WIDEST_JOINT, List.of(), () -> {}).decompose(Workers.none());
    }

    /** The most variables in one of its joints. */
    public int widestJoint() {
        int widest = 0;
        for (Tree tree : trees) {
            widest = Math.max(widest, tree.widestJoint());
        }
        return widest;
    }
}
