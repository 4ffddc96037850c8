package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Curvature;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.presolve.Bottleneck;
import dev.dovetail.internal.presolve.Coercivity;
import dev.dovetail.internal.presolve.Confinement;
import dev.dovetail.internal.presolve.ConvexBound;
import dev.dovetail.internal.presolve.Quadratic;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Improver;
import dev.dovetail.internal.upper.Incumbent;
import dev.dovetail.internal.upper.Objective;
import java.util.List;
import java.util.Map;

/** What a tree's search does without boxes: the first point, the bounds from the formula alone, and the first boxes. */
final class Presolver {
    private final Context context;

    private final Tree tree;
    private final Objective objective;
    private final Improver improver;
    private final Incumbent incumbent;
    private double bound = -INF;
    private boolean convex;
    private double lastUpper = INF;

    Presolver(Context context, Tree tree, Objective objective, Improver improver, Incumbent incumbent) {
        this.context = context;

        this.tree = tree;
        this.objective = objective;
        this.improver = improver;
        this.incumbent = incumbent;
    }

    void findFirstPoint(Evaluator evaluator) {
        double[] centre = new double[objective.bounds.length];
        double[] start = new double[centre.length];
        boolean given = false;
        for (int i = 0; i < centre.length; i++) {
            Bounds bounds = objective.bounds[i];
            boolean vast = Coercivity.isVast(bounds.outerLo, bounds.outerHi);
            centre[i] = vast ? bounds.clamp(0) : Enclosure.middle(bounds.outerLo, bounds.outerHi);
            start[i] = context.settings.start().getOrDefault(tree.variables()[i], centre[i]);
            given |= context.settings.start().containsKey(tree.variables()[i]);
        }
        if (given) {
            improver.polish(start, evaluator);
        }
        if (context.settings.mode() == Settings.Mode.FULL && !context.isStopping()) {
            improver.polish(centre, evaluator);
        }
        if (context.settings.has(Feature.PRESOLVE) && !context.isStopping()) {
            bound = Bottleneck.bound(tree, evaluator, context.workers.stop);
            convex = Curvature.isConvex(tree.objective());
            Quadratic quadratic = Quadratic.of(tree);
            if (quadratic != null) {
                bound = Math.max(bound, quadratic.minimum());
                improver.polish(quadratic.point(), evaluator);
            }
        }
    }

    /** A lower bound on the tree. If that is convex, each better point gives a better one. */
    double bound(Evaluator evaluator) {
        Incumbent.Witness best = incumbent.witness();
        if (convex && best != null && best.value() < lastUpper) {
            lastUpper = best.value();
            bound = Math.max(bound, ConvexBound.at(best.point(), objective, evaluator));
        }
        return bound;
    }

    /** Gives each subfunction one box that holds its part of every minimizer. */
    void addWholeBoxes(List<Site> sites) {

        boolean vast = false;
        for (Bounds bounds : objective.bounds) {
            vast |= Coercivity.isVast(bounds.outerLo, bounds.outerHi);
        }
        Map<Integer, Double> radii = vast && context.settings.has(Feature.PRESOLVE) && !context.isStopping()
                ? Confinement.radii(tree, incumbent.value())
                : Map.of();
        double[] byPosition = new double[tree.variables().length];
        for (int i = 0; i < byPosition.length; i++) {
            byPosition[i] = radii.getOrDefault(tree.variables()[i], INF);
        }
        for (Site site : sites) {
            site.addWhole(byPosition);
        }
    }
}
