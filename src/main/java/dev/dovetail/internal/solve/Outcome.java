package dev.dovetail.internal.solve;

import dev.dovetail.internal.merge.Cover;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.structure.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a solve ended. Bounds are on the minimized objective.
 *
 * @param point by the model's variable numbers; null if none is known
 * @param trees null if the solve was stopped before they were found
 * @param unconfined the model's numbers of the variables that need a range
 * @param pointBox under rigor, the lower and the upper ends of a box that is proved to hold a feasible point
 * @param conflict the numbers of constraints that are proved to leave no point
 * @param cover null unless boxes were narrowed to a width
 */
public record Outcome(
        Ending ending,
        double lower,
        double upper,
        double @Nullable [] point,
        @Nullable Cover cover,
        @Nullable List<Tree> trees,
        List<Integer> unconfined,
        Measures measures,
        double @Nullable [][] pointBox,
        List<Integer> conflict) {
    /** One with no box around its point, and no conflict. */
    public Outcome(
            Ending ending,
            double lower,
            double upper,
            double @Nullable [] point,
            @Nullable Cover cover,
            @Nullable List<Tree> trees,
            List<Integer> unconfined,
            Measures measures) {
        this(ending, lower, upper, point, cover, trees, unconfined, measures, null, List.of());
    }

    /** The same, with another point and the bound that is proved there. */
    public Outcome withPoint(double @Nullable [] better, double value) {
        return new Outcome(ending, lower, value, better, cover, trees, unconfined, measures);
    }

    /** The same, after so many seconds of more work. */
    public Outcome endedAs(Ending last, double seconds) {
        return new Outcome(
                last, lower, upper, point, cover, trees, unconfined, measures.later(seconds), pointBox, conflict);
    }
}
