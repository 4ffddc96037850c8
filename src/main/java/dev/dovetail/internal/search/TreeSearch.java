package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.rules.Trials;
import dev.dovetail.internal.search.bound.PointCheck;
import dev.dovetail.internal.search.bound.Presolver;
import dev.dovetail.internal.search.bound.Swaps;
import dev.dovetail.internal.search.bound.Sweeps;
import dev.dovetail.internal.search.bound.Thresholds;
import dev.dovetail.internal.search.bound.Totals;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.choose.Plan;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.cut.OpenTree;
import dev.dovetail.internal.search.split.Splitter;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.upper.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The search of one tree of subfunctions. A lone subfunction is classic branch and bound; two are the paper's case. */
public final class TreeSearch {
    private static final int NEWTON_STEPS = 30;

    public final Tree tree;
    public final List<WorkList> lists = new ArrayList<>();
    public final Certificate certificate;

    private final Context context;
    private final Forest forest;
    private final Objective objective;
    private final Sweeps sweeps;
    private final Splitter splitter;
    private final Chooser chooser;
    private final PointSearch points;
    private final Presolver presolver;

    private final @Nullable Endgame endgame;
    private final @Nullable Rivalry rivalry;
    /** Null if only bounds hold its variables. */
    final @Nullable Restricted restricted;

    private boolean restored;

    private final Cutting cutting;
    private @Nullable CutSearch cuts;
    private boolean paused;

    /** The lower bound when the cuts ended, and the best that a sweep has found. */
    private double bySegments = Double.NaN;

    private double byRounds = -INF;

    private Chooser.Review review = Chooser.Review.GOING;

    TreeSearch(Context context, Forest forest, Tree tree, Kernels kernels) {
        this.context = context;
        this.tree = tree;
        Parts parts = context.settings.parts();
        Stop stop = context.workers.stop;
        certificate = new Certificate(context.isPart);
        Bounds[] bounds = new Bounds[tree.variables().length];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = forest.problem().bounds(tree.variables()[i]);
        }
        boolean alone = tree.subfunctions().size() == 1 && parts.points() != PointSearch.Source.NONE;
        boolean wide = tree.widestJoint() > 1;
        restricted = tree.isRestricted()
                ? new Restricted(
                        forest,
                        tree,
                        bounds,
                        certificate,
                        stop,
                        parts.points() != PointSearch.Source.NONE,
                        kernels.heartbeat)
                : null;
        List<Kernel> compiled = kernels.compileAll(
                tree.subfunctions().size(),
                s -> tree.subfunctions().get(s).term(),
                s -> tree.modelVariables(tree.subfunctions().get(s)),
                context.workers);
        boolean thorough = wide || parts.points() == PointSearch.Source.NONE;
        WorkList[] made = new WorkList[compiled.size()];
        (restricted == null ? context.workers : context.workers.inline()).forBlocks(made.length, s -> {
            Subfunction subfunction = tree.subfunctions().get(s);
            Subject subject = subject(s, compiled.get(s), select(bounds, subfunction), alone);
            made[s] = new WorkList(
                    subfunction, thorough ? subject.thorough() : subject.among(made.length), context.memory, stop);
        });
        List<Subject> subjects = new ArrayList<>(made.length);
        for (WorkList list : made) {
            lists.add(list);
            subjects.add(list.subject);
        }
        objective = new Objective(bounds, tree.subfunctions(), compiled, context.workers);
        sweeps = new Sweeps(context.sweeps, tree, lists, List.of());
        if (parts.has(Feature.ROTATION) && context.settings.width() == 0 && restricted == null) {
            useSymmetries(bounds);
        }
        splitter = new Splitter(context.workers, context.bisectors(subjects.get(0)), lists, Trials.inTree(subjects));
        chooser = new Chooser(
                restricted != null
                        ? parts.heuristics().forConstraints(lists.size() > 1)
                        : wide ? parts.heuristics().forWideJoints() : parts.heuristics(),
                lists,
                context.memory,
                stop,
                context.settings.width());
        points = new PointSearch(
                tree,
                lists,
                objective,
                restricted != null ? restricted.referee() : new PointCheck(objective, certificate, context.evaluators),
                restricted,
                context);
        presolver = new Presolver(
                tree, objective, certificate, context.evaluators, context.workers, parts.has(Feature.PRESOLVE));
        endgame = wide && context.settings.width() == 0 && parts.has(Feature.ENDGAME) && restricted == null
                ? new Endgame(context, forest, this)
                : null;
        rivalry = restricted != null && lists.size() > 1 && context.settings.width() == 0 && parts.has(Feature.RIVALRY)
                ? new Rivalry(context, forest, this)
                : null;
        this.forest = forest;
        cutting = new Cutting(context, tree, lists, bounds);
    }

    private Subject subject(int number, Kernel kernel, Bounds[] own, boolean alone) {
        return restricted != null
                ? restricted.subject(number, kernel, own)
                : new Subject(
                        kernel,
                        own,
                        tree.subfunctions().get(number).commons(),
                        alone ? (point, value) -> certificate.offer(value, point) : null);
    }

    private void useSymmetries(Bounds[] bounds) {
        sweeps.fixRotation(bounds);
        if (lists.size() == 1 && !context.isPart && lists.get(0).subject.fit() != null) {
            lists.get(0).ordered = Swaps.of(tree.objective(), lists.get(0).subject);
        }
    }

    private static Bounds[] select(Bounds[] bounds, Subfunction subfunction) {
        Bounds[] own = new Bounds[subfunction.variables().length];
        for (int j = 0; j < own.length; j++) {
            own[j] = bounds[subfunction.variables()[j]];
        }
        return own;
    }

    /** One round. It may be cut short at any point, and leaves the boxes and the bounds true. */
    private Chooser.Review round(Thresholds thresholds) {
        Totals totals = sweeps.down(certificate, thresholds);
        Plan plan = chooser.plan(totals);

        Chooser.Work work = splitter.split(plan, totals, certificate.witness(), localSearch(plan));
        raiseLower(sweeps.up(thresholds));
        return chooser.review(plan, work, gap());
    }

    private Runnable localSearch(Plan plan) {
        points.watchForKinks(certificate.witness(), certificate.upper());
        return points.prepare(
                plan, certificate.lower(), certificate.upper(), certificate.witness(), splitter.evaluated());
    }

    /** The gap that the choices go by. Segments may have proved far more than the boxes in the lists show as yet. */
    private double gap() {
        return certificate.lower() <= bySegments
                ? Math.max(certificate.upper() - byRounds, certificate.gap())
                : certificate.gap();
    }

    private void raiseLower(double overLiveBoxes) {
        byRounds = Math.max(byRounds, overLiveBoxes);
        certificate.raiseLower(overLiveBoxes);
        presolver.useWitness();
        context.workers.tally().add(Count.EFFORT, objective.takeEffort());
    }

    /**
     * Works toward the given gap: by a round, or in segments, or by starting again if it needs boxes that were dropped
     * for a wider one.
     *
     * @param pause says when a long turn should let the observer have a look
     */
    void advance(double tolerance, BooleanSupplier pause) {
        cutIfDue();
        Thresholds thresholds = thresholds(tolerance);
        if (cuts != null && certificate.upper() < INF) {
            takeTurn(cuts, tolerance, pause);
        } else if ((certificate.floor() < thresholds.enough() && certificate.lower() >= certificate.floor())
                || (presolver.hasNarrowed() && !context.isPart)) {
            forgetBoxes();
            seed();
        } else if (rivalry != null && !rivalry.keepPace(tolerance, byRounds)) {
            review = Chooser.Review.EXHAUSTED;
        } else if (rivalry == null || certificate.gap() > tolerance) {
            review = round(thresholds);
            if (endgame != null && !context.workers.stop.isDue() && !endgame.keepPace(tolerance)) {
                review = Chooser.Review.EXHAUSTED;
            }
        }
    }

    private void cutIfDue() {
        Opening opened = cutting.due(splitter.evaluated());
        if (opened != null
                && certificate.gap() < INF
                && certificate.floor() >= certificate.upper()
                && sweeps.areRingsLoose()) {
            startCuts(opened);
        }
    }

    private CutSearch startCuts(Opening opened) {
        cutting.end();
        sweeps.release();
        OpenTree open = new OpenTree(opened, lists, context.lister(forest, opened.tree()));
        cuts = new CutSearch(open, certificate, points::perfect, context.cutMeans(lists.get(0).subject));
        return cuts;
    }

    private void takeTurn(CutSearch search, double tolerance, BooleanSupplier pause) {
        CutSearch.Turn turn = search.turn(tolerance, pause, context.remote);
        paused = turn == CutSearch.Turn.PAUSED;
        if (turn == CutSearch.Turn.OVER) {
            dropCuts();
            bySegments = certificate.lower();
            refresh();
        }
        context.workers.tally().add(Count.EFFORT, objective.takeEffort());
    }

    private void dropCuts() {
        if (cuts != null) {
            cuts.release();
        }
        cuts = null;
    }

    /** Whether it is in the middle of a turn, which the next {@link #advance} goes on with. */
    boolean isPaused() {
        return paused;
    }

    /** Whether it is to be cut, if it turns out hard. */
    public boolean mayCut() {
        return cutting.opening() != null;
    }

    /** Null unless it is being searched in segments. */
    public @Nullable CutSearch cuts() {
        return cuts;
    }

    /**
     * Before the search starts: takes up earlier cuts, with a bound for each segment by its top. A part of the domain
     * is never cut.
     */
    public void restoreCuts(Cuts earlier, Map<Integer, Double> lowers) {
        if (!context.isPart) {
            startCuts(earlier.opening()).restore(earlier, lowers);
        }
    }

    private Thresholds thresholds(double tolerance) {
        double upper = certificate.upper();
        boolean byGap = context.settings.width() == 0 && upper < INF;
        double typical = context.settings.parts().heuristics().byError() && upper < INF ? gap() / lists.size() : 0;
        boolean drops = byGap && (context.memory.isTight() || context.isPart);
        return new Thresholds(upper, byGap ? subUp(upper, tolerance) : INF, drops, typical < INF ? typical : 0);
    }

    /** The boxes that its rounds have evaluated. */
    long evaluated() {
        return splitter.evaluated();
    }

    /** Under restrictions: the nanoseconds that they have taken, as estimated from counts. */
    double work() {
        return Objects.requireNonNull(restricted).work(evaluated());
    }

    /** How the last round left the tree. */
    Chooser.Review review() {
        return review;
    }

    /** Before the search starts: takes up earlier work, or one more part of it, whose boxes are in the lists. */
    public void restore(double oldLower, double oldFloor) {
        certificate.restore(oldLower, oldFloor, !restored);
        restored = true;
    }

    /** Between rounds: offers a point found elsewhere. It is checked in intervals like any other. */
    public void offer(double[] point) {
        points.offer(point);
    }

    /** Finds a first point, evaluates the first boxes, and bounds them. */
    void seed() {
        // Boxes that were dropped for being within a tolerance may hold minimizers, and a search by width needs them
        // all.
        if (context.settings.width() > 0 && certificate.floor() < INF) {
            forgetBoxes();
        }
        boolean foreseen =
                !presolver.isVast() && (!restored || lists.stream().allMatch(WorkList::isWhole)) && cutting.foresee();
        points.start(context.settings.start(), foreseen);
        double[] suggested = presolver.analyse();
        if (suggested != null) {
            points.polish(suggested);
        }
        for (int step = 0; step < NEWTON_STEPS && (suggested = presolver.nextPoint()) != null; step++) {
            points.polish(suggested);
        }
        presolver.useWitness();
        if (!restored) {
            presolver.addWholeBoxes(lists);
        }
        if (foreseen) {
            cutIfDue();
        }
        refresh();
    }

    /** Segments sweep for themselves, so a tree that is cut before its first round is spared the serial sweep. */
    private void refresh() {
        lists.forEach(WorkList::forgetSaid);
        Thresholds thresholds = thresholds(0);
        splitter.refresh(thresholds, certificate.witness());
        raiseLower(cuts != null && certificate.gap() < INF ? -INF : sweeps.up(thresholds));
    }

    /** Frees the lists, and makes the next {@link #seed} start from whole boxes. The bounds stay. */
    void forgetBoxes() {
        for (WorkList list : lists) {
            list.boxes.clear();
        }
        if (endgame != null) {
            endgame.release();
        }
        if (rivalry != null) {
            rivalry.release();
        }
        certificate.forgetDropped();
        dropCuts();
        paused = false;
        restored = false;
    }

    /** In a survey: the bound on the tree along each common variable among some, by the model's variable numbers. */
    public Map<Integer, Profile> profiles(Set<Integer> wanted) {
        Map<Integer, Profile> profiles = new HashMap<>();
        boolean complete = sweeps.down(certificate, thresholds(0)).isComplete();
        for (int position = 0; complete && position < tree.variables().length; position++) {
            Profile profile = wanted.contains(tree.variables()[position]) ? sweeps.along(position) : null;
            if (profile != null) {
                profiles.put(tree.variables()[position], profile);
            }
        }
        return profiles;
    }
}
