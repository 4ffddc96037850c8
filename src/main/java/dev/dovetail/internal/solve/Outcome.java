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
        Measures measures) {}
