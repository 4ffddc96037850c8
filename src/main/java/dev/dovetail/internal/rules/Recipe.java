package dev.dovetail.internal.rules;

import dev.dovetail.internal.tape.Residuals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rules of a method, in order, for one thread.
 *
 * @param onSelected for the boxes that are about to be split
 * @param onNew for their halves
 * @param onFit in place of those, if the subfunction is a fit
 * @param onLoneFit the same, if it also is a whole tree, and has linear variables
 * @param onConstrained the same, if it has constraints or integers: by whether it has common variables. They are made
 *     when first needed, by the features
 */
public record Recipe(
        List<Rule> onSelected,
        List<Rule> onNew,
        List<Rule> onFit,
        List<Rule> onLoneFit,
        Set<Feature> features,
        Map<Boolean, List<Rule>> onConstrained) {
    /** One that treats fits like anything else. */
    public Recipe(List<Rule> onSelected, List<Rule> onNew) {
        this(onSelected, onNew, onNew, onNew, Set.of(), new HashMap<>());
    }

    /** The rules for a subfunction's new boxes. */
    public List<Rule> onNew(Subject subject) {
        if (subject.constraints != null) {
            return onConstrained.computeIfAbsent(subject.isFenced(), inTree -> Constraints.rules(features, inTree));
        }
        Residuals fit = subject.fit();
        return fit == null ? onNew : subject.commons == 0 && fit.linear.length > 0 ? onLoneFit : onFit;
    }

    /** Among the rules of a subfunction with constraints, the one that narrows boxes by those. It comes first. */
    public Rule propagation(Subject subject) {
        return onNew(subject).get(0);
    }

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
        List<Rule> contraction = features.contains(Feature.CONTRACTION) ? List.of(new Contraction()) : List.of();
        List<Rule> gradient = List.of(new NaturalBound(false), new Monotonicity());
        AtLimits atLimits = features.contains(Feature.LIMITS) ? new AtLimits() : null;
        List<Rule> limits = atLimits != null ? List.of(atLimits) : List.of();
        List<Rule> plane = List.of(new MeanValue(centres, features.contains(Feature.MEAN_VALUE)));
        List<Rule> relaxation = features.contains(Feature.RELAXATION)
                ? List.of(new LinearRelaxation(features.contains(Feature.KINKS)))
                : List.of();
        List<Rule> squares = features.contains(Feature.SQUARES) ? List.of(new SquaresBound(centres)) : List.of();
        List<Rule> secondOrder = secondOrder(features, centres);
        List<Rule> usual = join(List.of(contraction, gradient, limits, plane, relaxation, squares, secondOrder));
        if (!features.contains(Feature.PROJECTION)) {
            return new Recipe(List.of(), usual, usual, usual, features, new HashMap<>());
        }
        List<Rule> projection = List.of(new Projection(centres, atLimits));
        return new Recipe(
                List.of(),
                usual,
                join(List.of(contraction, gradient, plane, relaxation, projection, secondOrder)),
                join(List.of(contraction, List.of(new ValueBound()), relaxation, projection, secondOrder)),
                features,
                new HashMap<>());
    }

    /** Newton's step comes last, because it may cut the point of expansion out of the box. */
    private static List<Rule> secondOrder(Set<Feature> features, Centres centres) {
        List<Quadric.Test> tests = new ArrayList<>();
        if (features.contains(Feature.TAYLOR)) {
            tests.add(new TaylorBound());
        }
        if (features.contains(Feature.NEWTON)) {
            tests.add(new Newton());
        }
        return tests.isEmpty() ? List.of() : List.of(new SecondOrder(centres, tests));
    }

    private static List<Rule> join(List<List<Rule>> stages) {
        List<Rule> rules = new ArrayList<>();
        for (List<Rule> stage : stages) {
            rules.addAll(stage);
        }
        return rules;
    }
}
