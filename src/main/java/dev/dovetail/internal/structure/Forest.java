package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Term;
import java.util.List;

/** The objective, always to be minimized, as a constant plus trees that share no variable. */
public record Forest(Problem problem, Term constant, List<Tree> trees) {
    /** Finds the structure. */
    public static Forest of(Problem problem) {
        return of(problem, true, () -> {});
    }

    /** Ignores the structure: one subfunction of all the variables, as in classic branch and bound. */
    public static Forest whole(Problem problem) {
        return of(problem, false, () -> {});
    }

    /** Either of the two. {@code heartbeat} is called often, and may throw to give up. */
    public static Forest of(Problem problem, boolean apart, Runnable heartbeat) {
        return new Decomposer(problem, heartbeat).decompose(apart);
    }
}
