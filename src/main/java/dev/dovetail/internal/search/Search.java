package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.cut.Remote;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Searches a forest: its trees in parallel, until the sum of their gaps meets the tolerance. */
public final class Search {
    /**
     * Rounding in the sums can leave the total just too wide. The trees' shares are then halved, up to so many times.
     */
    private static final int MOST_TIGHTENINGS = 12;

    /** The boxes that may go into looking for a point, once a search by width has ended with none. */
    private static final long BOXES_FOR_A_POINT = 200_000;

    public final Forest forest;
    public final Settings settings;
    public final List<TreeSearch> trees = new ArrayList<>();

    private final Context context;
    private final Observer observer;
    private final List<Certificate> certificates = new ArrayList<>();
    private int tightenings;
    private long rounds;

    /**
     * Sets the search up.
     *
     * @param isPart whether it is to search only a part of the domain, and then be sent away. It drops the boxes within
     *     the tolerance at once
     */
    public Search(Forest forest, Settings settings, Workers workers, Memory memory, Observer observer, boolean isPart) {
        this.forest = forest;
        this.settings = settings;
        this.observer = observer;
        context = new Context(forest.trees(), settings, workers, memory, observer, isPart);
        Kernels kernels = new Kernels(settings.parts().has(Feature.POLYNOMIALS), observer::duringSetUp);
        for (Tree tree : forest.trees()) {
            trees.add(new TreeSearch(context, forest, tree, kernels));
            certificates.add(trees.get(trees.size() - 1).certificate);
        }
    }

    /** Before it runs: has the segments of cut trees solved elsewhere. */
    public void offload(Remote remote) {
        context.remote = remote;
    }

    /** Runs from within the pool. */
    public Ending run() {
        context.workers.forEach(trees.size(), t -> trees.get(t).seed());
        List<TreeSearch> active = new ArrayList<>();
        while (true) {
            Certificate whole = certificate();
            observer.afterRound(this, whole);
            Ending ending = verdict(whole.lower(), whole.upper());
            if (ending != null) {
                return ending;
            }
            double tolerance = settings.width() > 0 ? 0 : Math.scalb(share(whole), -tightenings);
            active.clear();
            for (TreeSearch tree : trees) {
                if (!isExhausted(tree) && (settings.width() > 0 || tree.certificate.gap() > tolerance)) {
                    active.add(tree);
                }
            }
            if (active.isEmpty() && settings.width() > 0) {
                return endByWidth(whole);
            }
            if (active.isEmpty() && (++tightenings > MOST_TIGHTENINGS || isCapped(whole))) {
                return Ending.PRECISION_LIMIT;
            }
            advance(active, tolerance);
            rounds++;
            if (context.memory.isFull() && isAtStandstill(active)) {
                return Ending.MEMORY_LIMIT;
            }
        }
    }

    /**
     * A round of each tree. One that is cut may take long, and pauses for the observer; nothing is decided in a pause.
     */
    private void advance(List<TreeSearch> active, double tolerance) {
        Stop stop = context.workers.stop;
        List<TreeSearch> going = new ArrayList<>(active);
        while (!going.isEmpty()) {
            double until = stop.elapsedSeconds() + observer.patience();
            context.workers.forEach(
                    going.size(), t -> going.get(t).advance(tolerance, () -> stop.elapsedSeconds() > until));
            going.removeIf(tree -> !tree.isPaused() || stop.isDue());
            if (!going.isEmpty()) {
                observer.afterRound(this, certificate());
            }
        }
    }

    private static boolean isExhausted(TreeSearch tree) {
        return tree.review() == Chooser.Review.EXHAUSTED;
    }

    private @Nullable Ending verdict(double lower, double upper) {
        if (lower == INF) {
            // With a point, this can only be a part of the domain that is proved to hold no minimizer.
            return upper == INF ? Ending.UNDEFINED : Ending.OPTIMAL;
        }
        if (upper <= -Double.MAX_VALUE && lower == -INF) {
            return Ending.UNBOUNDED;
        }
        if (settings.isMetBy(lower, upper)) {
            return Ending.OPTIMAL;
        }
        if (context.workers.stop.isDue()) {
            return context.workers.stop.reason() == Stop.Reason.TIME ? Ending.TIME_LIMIT : Ending.INTERRUPTED;
        }
        return null;
    }

    private Ending endByWidth(Certificate whole) {
        if (whole.upper() == INF) {
            findPoint();
        }
        return isNarrow() && whole.lower() > -INF && certificate().upper() < INF
                ? Ending.OPTIMAL
                : Ending.PRECISION_LIMIT;
    }

    /**
     * Boxes can be narrow enough before any point of them has been tried, or while the domain is a speck in one of
     * them. A short search with no width, and with all the means of finding points, then supplies one.
     */
    private void findPoint() {
        Workers workers = context.workers;
        Search probe = new Search(
                forest, new Settings(Parts.full(), 0, 0, 0, Map.of()), workers, context.memory, Observer.NONE, false);
        long budget = workers.total(Count.BOXES) + BOXES_FOR_A_POINT;
        probe.runWhile(() -> probe.certificate().upper() == INF
                && workers.total(Count.BOXES) < budget
                && !workers.stop.isDue()
                && !context.memory.isFull());
        for (int t = 0; t < trees.size(); t++) {
            double[] found = probe.trees.get(t).certificate.witness();
            if (found != null) {
                trees.get(t).offer(found);
            }
        }
        probe.release();
    }

    /**
     * The gap that each tree may keep. It is a share of what the whole may keep, so it is right also when the trees'
     * minima cancel; and what the trees that are already below it leave over goes to the others.
     */
    private double share(Certificate whole) {
        double allowed = 0.98 * settings.allowedGap(whole.lower(), whole.upper());
        double share = allowed / trees.size();
        for (int pass = 0; pass < 4; pass++) {
            double left = allowed;
            int open = 0;
            for (Certificate tree : certificates) {
                left -= tree.gap() <= share ? tree.gap() : 0;
                open += tree.gap() <= share ? 0 : 1;
            }
            share = open == 0 ? share : left / open;
        }
        return share;
    }

    /** Whether the trees that cannot be narrowed further are too wide by themselves. */
    private boolean isCapped(Certificate whole) {
        double gap = subUp(forest.constant().hi, forest.constant().lo);
        for (TreeSearch tree : trees) {
            gap += isExhausted(tree) ? tree.certificate.gap() : 0;
        }
        return !(gap <= settings.allowedGap(whole.lower(), whole.upper()) && whole.upper() < INF);
    }

    private static boolean isAtStandstill(List<TreeSearch> active) {
        boolean still = !active.isEmpty();
        for (TreeSearch tree : active) {
            still &= tree.review() != Chooser.Review.GOING;
        }
        return still;
    }

    private boolean isNarrow() {
        for (TreeSearch tree : trees) {
            for (WorkList list : tree.lists) {
                for (BoxCursor box = list.cursor(); box.next(); ) {
                    for (int j = 0; j < list.positions.length; j++) {
                        if (subUp(box.hi(j), box.lo(j)) > settings.width()) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }

    /** What is proved of the whole objective as of now. Its witness goes by the model's variable numbers. */
    public Certificate certificate() {
        return Certificate.sum(forest.constant(), certificates, this::witness);
    }

    /** A variable that is in no tree can take any value. */
    private double[] witness() {
        Problem problem = forest.declared();
        double[] point = new double[problem.variables().size()];
        Arrays.fill(point, Double.NaN);
        for (TreeSearch tree : trees) {
            double[] own = Objects.requireNonNull(tree.certificate.witness());
            for (int i = 0, declared = tree.tree.declared(); i < declared; i++) {
                point[tree.tree.variables()[i]] = own[i];
            }
        }
        for (int v = 0; v < point.length; v++) {
            point[v] = Double.isNaN(point[v])
                    ? problem.bounds(v).clamp(settings.start().getOrDefault(v, 0.0))
                    : point[v];
        }
        return point;
    }

    /**
     * A box of the model's variables around the witness that is proved to hold a feasible point, and a lower bound on
     * the objective over all of it. Unless equations are exact, it is just the witness.
     */
    public record PointBox(double[] lo, double[] hi, double lower) {}

    /** Null while there is no witness. */
    public @Nullable PointBox pointBox() {
        double[] witness = certificate().witness();
        if (witness == null) {
            return null;
        }
        Lanes box = new Lanes(witness.length);
        for (int v = 0; v < witness.length; v++) {
            Bounds bounds = forest.problem().bounds(v);
            box.set(v, bounds.isFixed() ? bounds.outerLo : witness[v], bounds.isFixed() ? bounds.outerHi : witness[v]);
        }
        double lower = forest.constant().lo;
        for (TreeSearch tree : trees) {
            double[] own = Objects.requireNonNull(tree.certificate.witness());
            lower = addDown(
                    lower, tree.restricted == null ? tree.certificate.lower() : tree.restricted.enclose(own, box));
        }
        return new PointBox(box.lo, box.hi, lower);
    }

    /** Frees the lists of a search that will not go on. */
    public void release() {
        for (TreeSearch tree : trees) {
            tree.forgetBoxes();
        }
    }

    /** After a round has failed: frees the lists, and leaves the whole domain in their place. The bounds stay. */
    public void abandon() {
        release();
        for (TreeSearch tree : trees) {
            for (WorkList list : tree.lists) {
                list.addWhole(new double[0], new double[0]);
            }
        }
    }

    /** The nanoseconds that the trees with constraints or integers have taken, as estimated from counts. */
    public double work() {
        return trees.stream()
                .filter(tree -> tree.restricted != null)
                .mapToDouble(TreeSearch::work)
                .sum();
    }

    public long rounds() {
        return rounds;
    }

    public long liveBoxes() {
        long sum = 0;
        for (TreeSearch tree : trees) {
            for (WorkList list : tree.lists) {
                sum += list.size();
            }
        }
        return sum;
    }

    /** Runs rounds with no tolerance for as long as {@code more} says, which is asked between them. */
    public void runWhile(BooleanSupplier more) {
        context.workers.forEach(trees.size(), t -> trees.get(t).seed());
        List<TreeSearch> active = new ArrayList<>(trees);
        while (!active.isEmpty() && more.getAsBoolean()) {
            advance(active, 0);
            active.removeIf(Search::isExhausted);
        }
    }
}
