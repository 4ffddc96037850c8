package dev.dovetail.internal.search;

import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.search.bound.SweepRules;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Selection;
import dev.dovetail.internal.structure.Forest;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A method, as the parts that a search is built from.
 *
 * @param widestJoint the most variables that two subfunctions may share; with 0, the objective is not taken apart
 * @param recipe makes one thread's rules
 * @param features which of the engine's other parts are in use
 */
public record Parts(
        int widestJoint,
        Supplier<Recipe> recipe,
        SweepRules sweeps,
        Heuristics heuristics,
        PointSearch.Source points,
        Set<Feature> features) {
    /** The parts of a method as the command line names it. */
    public static Parts of(String method) {
        return method.equals("auto") ? full() : paper(method.equals("asf") ? 1 : 0);
    }

    /** The full engine. */
    public static Parts full() {
        return engine(Feature.configured(), Selection.BALANCED, PointSearch.Source.BEST_BOXES);
    }

    /** The paper's rules and no others: its section 3, or on one subfunction its section 2. */
    private static Parts paper(int widestJoint) {
        return new Parts(
                widestJoint,
                Recipe::paper,
                new SweepRules(false, true),
                new Heuristics(Selection.BEST_FIRST, false, false, false, false),
                PointSearch.Source.MIDPOINTS,
                Set.of());
    }

    /** The full engine, but keeping the best of every value of each common variable, to bound them all. */
    public static Parts survey() {
        Set<Feature> features = Feature.configured();
        features.removeAll(List.of(
                Feature.COMMON_MONOTONICITY,
                Feature.LOCAL_SEARCH,
                Feature.PRESOLVE,
                Feature.ROTATION,
                Feature.ENDGAME,
                Feature.RIVALRY,
                Feature.CUTS));
        return engine(features, Selection.BROAD, PointSearch.Source.NONE);
    }

    private static Parts engine(Set<Feature> features, Selection selection, PointSearch.Source points) {
        return new Parts(
                !features.contains(Feature.STRUCTURE)
                        ? 0
                        : features.contains(Feature.WIDE_JOINTS) ? Forest.WIDEST_JOINT : 1,
                () -> Recipe.full(features),
                new SweepRules(features.contains(Feature.COMMON_MONOTONICITY), false),
                new Heuristics(
                        selection, features.contains(Feature.OWN_ERROR), features.contains(Feature.SMEAR), true, true),
                points,
                features);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }
}
