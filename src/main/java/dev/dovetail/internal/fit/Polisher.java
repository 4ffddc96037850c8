package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.tape.Family;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.upper.Marquardt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Local search on all groups at once, for the sum of squares whatever the loss is. */
final class Polisher {
    private static final int LONGEST_DESCENT = 400;
    private static final int LONGEST_FINISH = 60;

    /** The ranges that it keeps to, which the caller may change. */
    final Bounds[] bounds;

    /** For each symbol, whether the search solves for it in every group. */
    final BitSet linear = new BitSet();

    private List<Family> families = List.of();
    private int[] factors = {};

    /** Null if the formula is too long, or too many symbols are shared. */
    private final @Nullable Marquardt search;

    /** @param mostRows the most that it takes of each group */
    Polisher(Design design, Misfit loss, int mostRows) {
        bounds = design.spread(design.given());
        List<Residuals> fits = new ArrayList<>();
        List<int[]> positions = new ArrayList<>();
        linear.set(0, design.symbols.size());
        for (Group group : design.groups) {
            Residuals fit = loss.residuals(group, mostRows, design.shared);
            BitSet own = new BitSet();
            if (fit != null) {
                fits.add(fit);
                positions.add(group.parameters());
                Arrays.stream(fit.linear).forEach(own::set);
            }
            linear.and(own);
            families = fit == null ? families : fit.families;
            factors = fit == null ? factors : fit.linear;
        }
        search = fits.size() == design.groups.size() ? Marquardt.of(bounds, fits, positions, () -> false) : null;
    }

    /** Sets of symbols that play the same part in terms that are alike. */
    List<int[]> twins() {
        List<int[]> twins = new ArrayList<>();
        for (Family family : families) {
            twins.add(family.variables());
            twins.add(Arrays.stream(family.parts()).map(part -> factors[part]).toArray());
        }
        return twins;
    }

    /** The sum of squares at a point, with the best values of the linear variables in place of its own. */
    double value(double[] point) {
        return search == null ? INF : search.project(point.clone());
    }

    void keepTo(Bounds[] ranges) {
        System.arraycopy(ranges, 0, bounds, 0, bounds.length);
    }

    /** Moves a point into the ranges and downhill, and returns its estimated sum of squares. */
    double descend(double[] point) {
        Arrays.setAll(point, v -> bounds[v].clamp(point[v]));
        if (search == null) {
            return INF;
        }
        search.descend(point, LONGEST_DESCENT, INF);
        return search.value();
    }

    /** The same, to the last digits. */
    double polish(double[] point) {
        double value = descend(point);
        if (search != null) {
            search.finish(point, LONGEST_FINISH);
        }
        return value;
    }

    /** For each variable at a point, as {@link Marquardt#variances} says. */
    double[] variances(double[] point) {
        return search != null ? search.variances(point) : unknown();
    }

    /** For each variable at a point, the length of the residuals' derivative in it. */
    double[] sensitivities(double[] point) {
        return search != null ? search.sensitivities(point) : unknown();
    }

    private double[] unknown() {
        double[] values = new double[bounds.length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
