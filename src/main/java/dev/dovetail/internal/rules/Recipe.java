package dev.dovetail.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rules of a method, in order, for one thread.
 *
 * @param onSelected for the boxes that are about to be split
 * @param onNew for their halves
 */
public record Recipe(List<Rule> onSelected, List<Rule> onNew) {
    /** The paper's section 2, and with common variables its section 3. The index applies the rest of that. */
    public static Recipe paper() {
        Centres centres = new Centres();

        return new Recipe(
                List.of(new Midpoints(centres), new SubfunctionBound(centres)),
                List.of(new NaturalBound(true), new Monotonicity(), new SubfunctionBound(null)));
    }

    /** The full engine. The cheap rules come first, so that the costly ones see fewer boxes. */
    public static Recipe full(Set<Feature> features) {
        Centres centres = new Centres();
        List<Rule> rules = new ArrayList<>();
        if (features.contains(Feature.CONTRACTION)) {
            rules.add(new Contraction());
        }
        rules.add(new NaturalBound(false));
        rules.add(new Monotonicity());
        if (features.contains(Feature.LIMITS)) {
            rules.add(new AtLimits());
        }
        rules.add(new MeanValue(centres, features.contains(Feature.MEAN_VALUE)));
        if (features.contains(Feature.RELAXATION)) {
            rules.add(new LinearRelaxation(features.contains(Feature.KINKS)));
        }
        if (features.contains(Feature.SQUARES)) {
            rules.add(new SquaresBound(centres));
        }
        // Newton's step comes last, because it may cut the point of expansion out of the box.
        List<Quadric.Test> tests = new ArrayList<>();

        if (features.contains(Feature.TAYLOR)) {
            tests.add(new TaylorBound());
        }
        if (features.contains(Feature.NEWTON)) {
            tests.add(new Newton());
        }
        if (!tests.isEmpty()) {
            rules.add(new SecondOrder(centres, tests));
        }
        return new Recipe(List.of(), rules);
    }
}
