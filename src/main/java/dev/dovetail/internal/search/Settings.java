package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Recipe;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What to search for, and how.
 *
 * @param width the width to which all boxes are narrowed; 0 to stop at the gap instead
 * @param start a point to try first, by the model's variable numbers; coordinates may be missing
 * @param recipe makes one thread's rules
 */
public record Settings(
        Mode mode,
        double absoluteGap,
        double relativeGap,
        double width,
        Map<Integer, Double> start,
        Set<Feature> features,
        Supplier<Recipe> recipe) {

    /** The choices of rules. */
    public enum Mode {
        /** The full engine. */
        FULL,
        /** The paper's rules and no others. */
        PAPER,
        /** The full engine, but keeping the best of every value of each common variable, to bound them all. */
        SURVEY
    }

    public static Settings of(
            Mode mode, double absoluteGap, double relativeGap, double width, Map<Integer, Double> start) {
        Set<Feature> features = mode == Mode.PAPER ? EnumSet.noneOf(Feature.class) : Feature.configured();
        if (mode == Mode.SURVEY) {
            features.removeAll(
                    List.of(Feature.COMMON_MONOTONICITY, Feature.LOCAL_SEARCH, Feature.PRESOLVE, Feature.INNER_ROUNDS));
        }
        return new Settings(
                mode,
                absoluteGap,
                relativeGap,
                width,
                start,
                features,
                () -> mode == Mode.PAPER ? Recipe.paper() : Recipe.full(features));
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Whether these bounds end the search. */
    public boolean isMetBy(double lower, double upper) {
        return width == 0 && upper < INF && subUp(upper, lower) <= allowedGap(lower, upper);
    }

    /** The widest gap that is good enough between these bounds. */
    double allowedGap(double lower, double upper) {
        double size = Math.min(Enclosure.mignitude(lower, upper), Double.MAX_VALUE);
        return Math.max(absoluteGap, mulDown(relativeGap, size));
    }
}
