package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.upper.Incumbent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    private int tightenings;
    private long rounds;

    /**
     * @param travelsLight whether to drop the boxes within the tolerance at once, as for a state that will be sent away
     */
    public Search(
            Forest forest, Settings settings, Workers workers, Memory memory, Observer observer, boolean travelsLight) {
        this.forest = forest;
        this.settings = settings;
        context = new Context(settings, workers, memory, forest, observer, travelsLight);
        Kernels kernels = new Kernels(settings.has(Feature.POLYNOMIALS), observer::duringSetUp);
        for (Tree tree : forest.trees()) {
            trees.add(new TreeSearch(context, forest, tree, kernels));
        }
    }

    /** Runs from within the pool. */
    public Ending run() {
        context.workers.forEach(trees.size(), t -> trees.get(t).seed());
        List<TreeSearch> active = new ArrayList<>();
        while (true) {
            context.observer.afterRound(this);
            Ending ending = verdict();
            if (ending != null) {
                return ending;
            }
            double tolerance = settings.width() > 0 ? 0 : Math.scalb(share(), -tightenings);
            active.clear();
            for (TreeSearch tree : trees) {
                if (!tree.isExhausted() && (settings.width() > 0 || tree.gap() > tolerance)) {
                    active.add(tree);
                }
            }
            if (active.isEmpty() && (settings.width() > 0 || ++tightenings > MOST_TIGHTENINGS || isCapped())) {
                if (settings.width() > 0 && upper() == INF) {
                    findPoint();
                }
                return settings.width() > 0 && isNarrow() && lower() > -INF && upper() < INF
                        ? Ending.OPTIMAL
                        : Ending.PRECISION_LIMIT;
            }
            context.workers.forEach(active.size(), t -> active.get(t).round(tolerance));
            rounds++;
            if (context.memory.isFull() && isAtStandstill(active)) {
                return Ending.MEMORY_LIMIT;
            }
        }
    }

    /**
     * Boxes can be narrow enough before any point of them has been tried, or while the domain is a speck in one of
     * them. A short search with no width, and with all the means of finding points, then supplies one.
     */
    private void findPoint() {
        Workers workers = context.workers;
        Settings full = Settings.of(Settings.Mode.FULL, 0, 0, 0, Map.of());
        Search probe = new Search(forest, full, workers, context.memory, Observer.NONE, false);
        long budget = workers.total(Count.BOXES) + BOXES_FOR_A_POINT;
        probe.survey(() -> probe.upper() == INF
                && workers.total(Count.BOXES) < budget
                && !context.isStopping()
                && !context.memory.isFull());
        for (int t = 0; t < trees.size(); t++) {
            Incumbent.Witness found = probe.trees.get(t).incumbent.witness();
            if (found != null) {
                trees.get(t).offer(found.point());
            }
            for (Site site : probe.trees.get(t).sites) {
                site.boxes.clear();
            }
        }
    }

    private @Nullable Ending verdict() {
        double lower = lower();
        double upper = upper();
        if (lower == INF) {
            return upper == INF ? Ending.UNDEFINED : Ending.OPTIMAL;
        }
        if (upper <= -Double.MAX_VALUE && lower == -INF) {
            return Ending.UNBOUNDED;
        }
        if (settings.isMetBy(lower, upper)) {
            return Ending.OPTIMAL;
        }
        if (context.isStopping()) {
            return context.workers.stop.reason() == Stop.Reason.TIME ? Ending.TIME_LIMIT : Ending.INTERRUPTED;
        }
        return null;
    }

    /**
     * The gap that each tree may keep. It is a share of what the whole may keep, so it is right also when the trees'
     * minima cancel; and what the trees that are already below it leave over goes to the others.
     */
    private double share() {
        double allowed = 0.98 * settings.allowedGap(lower(), upper());
        double share = allowed / trees.size();
        for (int pass = 0; pass < 4; pass++) {
            double left = allowed;
            int open = 0;
            for (TreeSearch tree : trees) {
                left -= tree.gap() <= share ? tree.gap() : 0;
                open += tree.gap() <= share ? 0 : 1;
            }
            share = open == 0 ? share : left / open;
        }
        return share;
    }

    /** Whether the trees that cannot be narrowed further are too wide by themselves. */
    private boolean isCapped() {
        double gap = subUp(forest.constant().hi, forest.constant().lo);
        for (TreeSearch tree : trees) {
            gap += tree.isExhausted() ? tree.gap() : 0;
        }
        return !(gap <= settings.allowedGap(lower(), upper()) && upper() < INF);
    }

    private static boolean isAtStandstill(List<TreeSearch> active) {
        long splits = 0;
        for (TreeSearch tree : active) {
            splits += tree.lastSplits();
        }
        return splits == 0 && !active.isEmpty();
    }

    private boolean isNarrow() {
        for (TreeSearch tree : trees) {
            for (Site site : tree.sites) {
                for (BoxCursor box = site.cursor(); box.next(); ) {
                    for (int j = 0; j < site.positions.length; j++) {
                        if (subUp(box.hi(j), box.lo(j)) > settings.width()) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }

    /** A lower bound on the objective; infinite if no box of some tree is left, or the constant is undefined. */
    public double lower() {
        double sum = forest.constant().lo;
        boolean empty = forest.constant().regularity == Regularity.EMPTY;
        for (TreeSearch tree : trees) {
            empty |= tree.lower() == INF;
            sum = addDown(sum, tree.lower());
        }
        return empty ? INF : sum;
    }

    /** An upper bound on the objective at the trees' best points; infinite unless each has one. */
    public double upper() {
        double sum = forest.constant().isDefined() ? forest.constant().hi : INF;
        for (TreeSearch tree : trees) {
            sum = addUp(sum, tree.incumbent.value());
        }
        return sum;
    }

    /** After a round has failed: frees the lists, and leaves the whole domain in their place. The bounds stay. */
    public void abandon() {
        for (TreeSearch tree : trees) {
            for (Site site : tree.sites) {
                site.boxes.clear();
            }
        }
        for (TreeSearch tree : trees) {
            for (Site site : tree.sites) {
                site.addWhole(new double[0]);
            }
        }
    }

    public long rounds() {
        return rounds;
    }

    public long liveBoxes() {
        long sum = 0;
        for (TreeSearch tree : trees) {
            for (Site site : tree.sites) {
                sum += site.size();
            }
        }
        return sum;
    }

    /** Runs rounds for as long as {@code more} says, which is asked between rounds. */
    public void survey(BooleanSupplier more) {
        context.workers.forEach(trees.size(), t -> trees.get(t).seed());
        List<TreeSearch> active = new ArrayList<>(trees);
        while (!active.isEmpty() && more.getAsBoolean()) {
            context.workers.forEach(active.size(), t -> active.get(t).round(0));
            active.removeIf(TreeSearch::isExhausted);
        }
    }
}
