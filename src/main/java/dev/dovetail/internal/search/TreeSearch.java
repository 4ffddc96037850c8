package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.upper.Improver;
import dev.dovetail.internal.upper.Incumbent;
import dev.dovetail.internal.upper.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The search of one tree of subfunctions. A lone subfunction is classic branch and bound; two are the paper's case. */
public final class TreeSearch {
    /**
     * After a final box has capped the lower bound: the boxes that may still go into the upper one, beyond as many
     * again.
     */
    private static final long PATIENCE = 200_000;

    public final Tree tree;
    public final List<Site> sites = new ArrayList<>();
    public final Incumbent incumbent = new Incumbent();

    private final Context context;
    private final Objective objective;
    private final Improver improver;
    private final Presolver presolver;
    private final Sweep sweep;
    private final Turn turn;
    private final List<Segment> segments;

    private double lower = -INF;
    private double floor = INF;
    private boolean restored;
    private boolean exhausted;
    private long splits;
    private long credited;
    private long givesUpAt = Long.MAX_VALUE;

    TreeSearch(Context context, Forest forest, Tree tree, Kernels kernels) {
        this.context = context;
        this.tree = tree;
        Bounds[] bounds = new Bounds[tree.variables().length];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = forest.problem().bounds(tree.variables()[i]);
        }
        boolean alone = tree.subfunctions().size() == 1 && context.settings.mode() != Settings.Mode.SURVEY;
        List<Kernel> compiled = new ArrayList<>();

        for (Subfunction subfunction : tree.subfunctions()) {
            Kernel kernel = kernels.compile(subfunction.term(), tree.modelVariables(subfunction));
            sites.add(new Site(subfunction, kernel, bounds, alone ? incumbent : null, context.memory));
            compiled.add(kernel);
        }
        objective = new Objective(bounds, tree.subfunctions(), compiled);
        improver = new Improver(objective, incumbent, context.workers.stop, context.settings.has(Feature.LOCAL_SEARCH));
        presolver = new Presolver(context, tree, objective, improver, incumbent);
        sweep = new Sweep(context, sites, bounds.length);
        turn = new Turn(context, sites);
        segments = Segment.cut(context, turn, sweep.paths, sites.size());
    }

    /** A lower bound on the tree's objective; infinite if no box is left. */
    public double lower() {
        return lower;
    }

    /** The least bound of the boxes dropped for being within the tolerance; infinite if there were none. */
    public double floor() {
        return floor;
    }

    /** Infinite until there is a point; 0 if no box is left. */
    double gap() {
        return lower == INF ? 0 : Math.max(0, subUp(incumbent.value(), lower));
    }

    /** Whether further rounds can do nothing. */
    boolean isExhausted() {
        return exhausted;
    }

    long lastSplits() {
        return splits;
    }

    /** Before the search starts: takes up earlier work, or one more part of it, whose boxes are in the sites. */
    public void restore(double oldLower, double oldFloor) {
        lower = restored ? Math.min(lower, oldLower) : oldLower;
        floor = Math.min(floor, oldFloor);
        restored = true;
    }

    /** Before the search starts: offers a point found elsewhere. It is checked in intervals like any other. */
    public void offer(double[] point) {
        improver.offer(point.clone(), evaluator());
    }

    private Evaluator evaluator() {
        return context.workspace(sites.get(0)).batch.evaluator;
    }

    /** Finds a first point, evaluates the first boxes, and bounds them. */
    void seed() {
        // Boxes that were dropped for being within a tolerance may hold minimizers, and a search by width needs them
        // all.
        if (context.settings.width() > 0 && floor < INF) {
            forgetBoxes();
        }
        presolver.findFirstPoint(evaluator());
        lower = Math.max(lower, presolver.bound(evaluator()));
        if (!restored) {
            presolver.addWholeBoxes(sites);
        }
        Thresholds thresholds = thresholds(0);
        brief(thresholds);
        context.workers.forEach(segments.size(), s -> segments.get(s).refresh());
        bound(thresholds);
    }

    /** Makes the next {@link #seed} start from whole boxes. The bounds stay. */
    private void forgetBoxes() {
        for (Site site : sites) {
            site.boxes.clear();
            site.subject.cutoff = INF;
        }
        floor = INF;
        restored = false;
    }

    /** One round. It may be cut short at any point, and leaves the boxes and the bounds true. */
    void round(double tolerance) {
        Thresholds thresholds = thresholds(tolerance);
        if (floor < thresholds.enough() && lower >= floor) {
            // The dropped boxes are needed after all, for a tighter tolerance.
            forgetBoxes();
            seed();
            return;
        }
        boolean bottomless = sites.get(0).origin == -INF;
        brief(thresholds);

        sweep.down(thresholds);
        double stuck = takeFindings();
        if (context.isStopping()) {
            return;
        }

        // Each subfunction's boxes cover the minimizers, so the least total among any one's is a bound as well.
        for (int s = 0; s < sites.size(); s++) {
            lower = Math.max(lower, Math.min(sites.get(s).findings.least, floor));
        }
        turn.plan(thresholds, bottomless);
        improver.catchUp();
        double[] hint = hint();
        double earned = (double) (evaluated() - credited) / sites.size();
        credited = evaluated();
        AtomicLong count = new AtomicLong();
        context.workers.forEach(segments.size() + 1, task -> {
            if (task > 0) {
                count.addAndGet(segments.get(task - 1).refine(thresholds));
            } else if (context.settings.mode() != Settings.Mode.SURVEY) {
                improver.improve(hint, earned, evaluator());
            }
        });
        splits = count.get();

        bound(thresholds);
        if (stuck < thresholds.enough() && context.settings.width() == 0) {
            givesUpAt = Math.min(givesUpAt, 2 * evaluated() + PATIENCE);
        }
        boolean blocked = context.isStopping() || context.memory.isFull();
        exhausted = !blocked && (!turn.review(splits, gap()) || evaluated() > givesUpAt);
    }

    private Thresholds thresholds(double tolerance) {
        double upper = incumbent.value();
        boolean byGap = context.settings.width() == 0 && upper < INF;
        double typical = context.settings.has(Feature.OWN_ERROR) && upper < INF ? gap() / sites.size() : 0;
        boolean drops = byGap && (context.memory.isTight() || context.travelsLight);
        return new Thresholds(upper, byGap ? subUp(upper, tolerance) : INF, drops, typical < INF ? typical : 0);
    }

    /** Tells the rules of the best point. */
    private void brief(Thresholds thresholds) {
        Incumbent.Witness best = incumbent.witness();
        if (sites.size() == 1 && best != null) {
            Subject subject = sites.get(0).subject;
            subject.cutoff = thresholds.upper();
            subject.enough = thresholds.enough();
            subject.favourite = best.point();
        }
    }

    /** Notes the boxes that the sweep dropped, and returns the least total bound that splitting cannot raise. */
    private double takeFindings() {
        double stuck = INF;
        for (int s = 0; s < sites.size(); s++) {
            floor = Math.min(floor, sites.get(s).findings.leastDropped);
            stuck = Math.min(stuck, sites.get(s).findings.leastFinal);
        }
        return stuck;
    }

    private double @Nullable [] hint() {
        if (sites.size() > 1) {
            double[] joined = context.settings.mode() == Settings.Mode.PAPER
                    ? MidpointJoin.best(sites, sweep.joints.get(0), sweep.point.length, incumbent.value())
                    : null;
            return joined != null ? joined : sweep.point;
        }
        Incumbent.Witness centre = sites.get(0).subject.bestCentre.take();
        return centre == null || context.settings.mode() == Settings.Mode.PAPER ? null : centre.point();
    }

    private void bound(Thresholds thresholds) {
        double least = sweep.up(thresholds);
        if (!context.isStopping()) {
            lower = Math.max(Math.max(lower, Math.min(least, floor)), presolver.bound(evaluator()));
        }
        context.workers.tally().add(Count.EFFORT, objective.takeEffort());
    }

    private long evaluated() {
        long sum = 0;
        for (int s = 0; s < sites.size(); s++) {
            sum += sites.get(s).evaluated.get();
        }
        return sum;
    }

    /** In a survey: the bound on the tree along each common variable, by the model's variable numbers. */
    public Map<Integer, Profile> profiles() {
        sweep.down(thresholds(0));
        Map<Integer, Profile> profiles = new HashMap<>();
        for (Joint joint : context.isStopping() ? List.<Joint>of() : sweep.joints) {
            profiles.put(tree.variables()[joint.position], joint.whole());
        }
        return profiles;
    }
}
