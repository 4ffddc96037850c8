package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.solve.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a fit ended. The arrays go by the model's variable numbers.
 *
 * @param problem the model that the bounds are proved of
 * @param errors the standard errors; NaN where there is none
 *
 * @param rSquared NaN if the measured side does not vary
 * @param intervals the confidence intervals; null unless they were asked for and there is a point
 */
public record Estimate(
        Problem problem,
        Outcome outcome,
        double[] errors,

        double rSquared,
        @Nullable Lanes intervals,
        List<String> warnings) {}
