package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.presolve.Coercivity;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.choose.Plan;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Improver;
import dev.dovetail.internal.upper.Incumbent;
import dev.dovetail.internal.upper.MidpointJoin;
import dev.dovetail.internal.upper.Objective;
import dev.dovetail.internal.upper.Referee;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds a tree's starting points, and sets local search on them. It reaches the upper bound only through a referee. */
public final class PointSearch {
    /** Where a method's points come from. */
    public enum Source {
        /** The middle of the domain, and then the best centre of a lone subfunction or the best path through a tree. */
        BEST_BOXES,
        /** The paper's: the midpoints of the boxes that it splits, joined where they agree. */
        MIDPOINTS,
        /** Nowhere. With no upper bound, no box is discarded for its value. */
        NONE
    }

    private final Tree tree;
    private final List<WorkList> lists;
    private final Bounds[] bounds;
    private final Improver improver;
    private final PerThread<Evaluator> evaluators;
    private final Workers workers;
    private final Stop stop;
    private final Source source;

    /** Where a round's local search starts; null for nowhere. */
    private final Hint hint;

    /** Null unless the tree has wide joints, and is no fit. */
    private final @Nullable Sampler sampler;

    /** Null unless the tree has constraints or integers. Its local search then takes the place of the improver's. */
    private final @Nullable Restricted restricted;

    private final boolean descends;
    private long credited;
    private boolean expectsKinks;

    /** The upper bound when a witness was last looked at for kinks. */
    private double watched = INF;

    private interface Hint {
        double @Nullable [] of(Plan plan, double upper);
    }

    PointSearch(
            Tree tree,
            List<WorkList> lists,
            Objective objective,
            Referee referee,
            @Nullable Restricted restricted,
            Context context) {
        this.restricted = restricted;
        descends = context.settings.parts().has(Feature.LOCAL_SEARCH);
        this.tree = tree;
        this.lists = lists;
        bounds = objective.bounds;
        evaluators = context.evaluators;
        workers = context.workers;
        stop = workers.stop;
        source = context.settings.parts().points();
        improver = new Improver(objective, referee, stop, descends && restricted == null);
        sampler = tree.widestJoint() > 1 && !improver.isForFit() && descends && restricted == null
                ? new Sampler(lists, objective, context.workers)
                : null;
        hint = switch (source) {
            case BEST_BOXES -> lists.size() > 1 ? (plan, upper) -> plan.bestPath() : (plan, upper) -> bestCentre();
            case MIDPOINTS -> lists.size() > 1 ? this::joinedMidpoints : (plan, upper) -> null;
            case NONE -> (plan, upper) -> null;
        };
    }

    private double @Nullable [] bestCentre() {
        Incumbent.Witness centre = lists.get(0).subject.bestCentre.take();
        return centre == null ? null : centre.point();
    }

    private double @Nullable [] joinedMidpoints(Plan plan, double upper) {
        double[] joined = MidpointJoin.best(
                tree, s -> lists.get(s).subject.notes().midpoints.values(), upper);
        return joined != null ? joined : plan.bestPath();
    }

    /**
     * Tries the user's start, by the model's variable numbers, and the middle of the domain.
     *
     * @param isForecast whether a forecast is about to find a far better point than local search from the middle would
     */
    void start(Map<Integer, Double> given, boolean isForecast) {
        double[] centre = new double[bounds.length];
        double[] start = new double[centre.length];
        boolean any = false;
        for (int i = 0; i < centre.length; i++) {
            boolean vast = Coercivity.isVast(bounds[i].outerLo, bounds[i].outerHi);
            centre[i] = vast ? bounds[i].clamp(0) : Enclosure.middle(bounds[i].outerLo, bounds[i].outerHi);
            start[i] = given.getOrDefault(tree.variables()[i], centre[i]);
            any |= given.containsKey(tree.variables()[i]);
        }
        if (any) {
            polish(start);
        }
        if (isForecast) {
            offer(centre);
        } else if (source == Source.BEST_BOXES && !stop.isDue()) {
            polish(centre);
        }
    }

    /** Offers a point as it stands. */
    void offer(double[] point) {
        improver.offer(point.clone());
    }

    /** Offers a point, and where local search from it ends. */
    void polish(double[] point) {
        if (restricted != null && descends) {
            restricted.seeker().follow(point);
        } else {
            improver.polish(point);
        }
    }

    /** The same for a point of a forecast or of segments, which no rounds will go on to improve. */
    void perfect(double[] point) {
        if (restricted != null) {
            polish(point);
            return;
        }
        improver.touchUp(point);
        if (descends && isNearKink(point)) {
            improver.settleOnKinks();
        }
    }

    /**
     * Between rounds: while the witness is near a kink, has the lists expect kinks. Many models have some only far
     * from their minima, and trying the rule for those would take a tenth of a short search.
     */
    void watchForKinks(double @Nullable [] witness, double upper) {
        boolean expected =
                witness == null || restricted != null || (upper < watched ? isNearKink(witness) : expectsKinks);
        if (expected != expectsKinks) {
            expectsKinks = expected;
            for (WorkList list : lists) {
                list.subject.expectKinks(expected);
            }
        }
        watched = upper;
    }

    private boolean isNearKink(double[] point) {
        AtomicBoolean near = new AtomicBoolean();
        workers.forBlocks(lists.size(), s -> {
            if (!lists.get(s).subject.isSmoothNear(point, lists.get(s).positions, evaluators.get())) {
                near.set(true);
            }
        });
        return near.get();
    }

    /**
     * Prepares a round's local search, which can then run beside the splitting. The workers must be at rest.
     *
     * @param evaluated the boxes that the tree has evaluated so far, which pay for it
     */
    Runnable prepare(Plan plan, double lower, double upper, double @Nullable [] witness, long evaluated) {
        if (restricted != null && source != Source.NONE) {
            return restricted.prepare(plan, upper, witness, evaluated, descends);
        }
        improver.catchUp(lower, upper, witness);
        double[] start = hint.of(plan, upper);
        double earned = (double) (evaluated - credited) / lists.size();
        credited = evaluated;
        Supplier<double @Nullable []> sampled =
                sampler == null || start == null ? null : sampler.prepare(evaluated, List.of(start));
        return () -> {
            double[] found = sampled == null ? null : sampled.get();
            if (found != null) {
                improver.polish(found);
            }
            if (sampler != null && start != null) {
                improver.polish(start.clone());
            }
            improver.improve(start, earned, evaluators.get());
        };
    }
}
