package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Curvature;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.presolve.Bottleneck;
import dev.dovetail.internal.presolve.Bowl;
import dev.dovetail.internal.presolve.Coercivity;
import dev.dovetail.internal.presolve.Confinement;
import dev.dovetail.internal.presolve.ConvexBound;
import dev.dovetail.internal.presolve.Quadratic;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Objective;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What can be proved of a tree from its formula alone: lower bounds, and first boxes narrower than the domain. A bound
 * over the whole box holds under constraints too, and so do the radii, which go by the value of a feasible point.
 */
public final class Presolver {
    private final Tree tree;
    private final Objective objective;
    private final Certificate certificate;
    private final PerThread<Evaluator> evaluators;
    private final Workers workers;
    private final Stop stop;
    private final boolean enabled;
    private boolean convex;
    private final boolean vast;
    private @Nullable Bowl bowl;
    private boolean startedInBowl;
    private double steppedFrom = INF;
    private double lastUpper = INF;

    /** If it is not enabled, it proves nothing, and the first boxes are the whole domain. */
    public Presolver(
            Tree tree,
            Objective objective,
            Certificate certificate,
            PerThread<Evaluator> evaluators,
            Workers workers,
            boolean enabled) {
        this.tree = tree;
        this.objective = objective;
        this.certificate = certificate;
        this.evaluators = evaluators;
        this.workers = workers;
        stop = workers.stop;
        this.enabled = enabled;
        boolean any = false;
        for (Bounds bounds : objective.bounds) {
            any |= Coercivity.isVast(bounds.outerLo, bounds.outerHi);
        }
        vast = any;
    }

    /** Whether some range is so wide that the first boxes may be narrower than the domain. */
    public boolean isVast() {
        return vast;
    }

    /** Raises the lower bound, and returns a point that is worth trying, if the formula suggests one. */
    public double @Nullable [] analyse() {
        if (!enabled || stop.isDue()) {
            return null;
        }
        certificate.raiseLowerByFormula(Bottleneck.bound(tree, evaluators.get(), workers));
        if (vast || Curvature.mayBeConvex(tree.objective())) {
            Curvature curvature = Curvature.under(tree.objective());
            convex = curvature.isConvex(tree.objective(), 1) || (vast && Quadratic.isConvexWithRest(tree, curvature));
        }
        // Exact elimination is costly, and has nothing to add where the witness is at the formula's plain range.
        Quadratic quadratic = certificate.upper() - tree.objective().lo < 1e-300 ? null : Quadratic.of(tree);
        if (quadratic == null) {
            return null;
        }
        certificate.raiseLowerByFormula(quadratic.minimum());
        return quadratic.point();
    }

    /** If the tree is convex, each better witness gives a better lower bound. */
    public void useWitness() {
        double[] witness = certificate.witness();
        if (convex && witness != null && certificate.upper() < lastUpper) {
            lastUpper = certificate.upper();
            certificate.raiseLowerByFormula(ConvexBound.at(witness, objective, evaluators.get()));
            // A bowl holds the minimizer over the whole box, which constraints may forbid.
            Bowl found = vast && !tree.isRestricted() ? Bowl.around(witness, objective, evaluators.get()) : null;
            if (found != null) {
                certificate.raiseLowerByFormula(found.lower());
                bowl = found;
            }
        }
    }

    /**
     * For a convex tree with a vast range, whose bound needs a close witness: Newton's next point, while that helps.
     */
    public double @Nullable [] nextPoint() {
        double[] witness = certificate.witness();
        boolean wanted = convex
                && vast
                && !tree.isRestricted()
                && witness != null
                && certificate.upper() < steppedFrom
                && !stop.isDue();
        steppedFrom = certificate.upper() - 1e-14 * Math.abs(certificate.upper());
        return wanted && witness != null ? Bowl.nextPoint(witness, objective, evaluators.get()) : null;
    }

    /** Whether first boxes would now be far narrower than the last ones were. */
    public boolean hasNarrowed() {
        return bowl != null && !startedInBowl;
    }

    /** Gives each subfunction one box that holds its part of every point that is no worse than the witness. */
    public void addWholeBoxes(List<WorkList> lists) {
        startedInBowl = bowl != null;
        Map<Integer, Double> radii = vast && enabled && bowl == null && !stop.isDue()
                ? Confinement.radii(tree, certificate.upper())
                : Map.of();
        double[] lo = new double[tree.variables().length];
        double[] hi = new double[lo.length];
        for (int i = 0; i < lo.length; i++) {
            hi[i] = radii.getOrDefault(tree.variables()[i], INF);
            lo[i] = -hi[i];
        }
        double[] from = bowl == null ? lo : bowl.lo();
        double[] to = bowl == null ? hi : bowl.hi();
        workers.forBlocks(lists.size(), s -> lists.get(s).addWhole(from, to));
    }
}
