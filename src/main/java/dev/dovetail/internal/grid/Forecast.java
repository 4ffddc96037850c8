package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.grid.Sweep.Band;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Solves a tree without proof, by dynamic programming on a grid that is refined in the valleys. That gives a good
 * point, and for each common variable a guess at what either side of it is worth.
 *
 * <p>A sweep is serial by nature. So its levels are taken in <em>bands</em>, in parallel, each starting from what the
 * last pass said at its edge; and a cheap serial sweep then corrects every {@link Message} for the difference. That is
 * good to first order only, but the difference shrinks from pass to pass, and within a band most chains forget it.
 * A chain of equal links may never. Its bands are swept once more at the end, from their corrected edges, and what
 * difference is left then goes uncorrected. Where the difference stays large, and unless the forecast is
 * {@link Fineness#QUICK}, the sweeps are made in one piece.
 */
public final class Forecast {
    /** A correction that moves the last message of a band by this share of its height is of no use. */
    private static final double SPOILT = 0.15;

    /** One that moves it by less than this share has found the band's edge forgotten. */
    private static final double FORGOTTEN = 1e-5;

    /** Shorter bands leave more to the serial correction, so they pay only on a tree of fewer levels than this. */
    private static final int SHALLOW = 1500;

    /** The levels of a band in the later passes over a tree that forgets. More bands keep more cores busy. */
    private static final int SHORT_BAND = 24;

    private final Network network;
    private final Workers workers;
    private final List<Seam> seams = new ArrayList<>();

    /** Each is told when it should leave the rest of its bands to the next. */
    private final Deque<Consumer<BooleanSupplier>> steps = new ArrayDeque<>();

    private boolean isBanded;

    /** Whether most bands of every sweep so far have forgotten their edges. */
    private boolean forgets = true;

    public Forecast(Opening opening, List<Subject> subjects, Fineness fineness, Workers workers) {
        Tree tree = opening.tree();
        isBanded = fineness.mayBand();
        network = new Network(tree, subjects, new Store(tree.subfunctions(), fineness, isBanded, workers), workers);
        this.workers = workers;
        for (int seam : opening.seams()) {
            seams.add(new Seam(
                    Objects.requireNonNull(network.meetings[seam]),
                    Objects.requireNonNull(network.meetings[seam + 1]),
                    network.store));
        }
        Sweep[] sweeps = new Sweep[2];
        workers.forEach(sweeps.length, k -> sweeps[k] = new Sweep(network, k == 0));
        for (int pass = 0; pass < Fineness.PASSES; pass++) {
            schedule(List.of(sweeps), pass);
        }
    }

    /**
     * Whether the subfunctions have few enough variables, and the ranges are such that a grid can tell their points
     * apart.
     */
    public static boolean suits(Tree tree, Bounds[] bounds) {
        boolean suits = tree.largestSubfunction() <= Link.MOST_VARIABLES;
        for (Bounds range : bounds) {
            double width = range.outerHi - range.outerLo;
            suits &= width < 1e12 && width > 1e-9 * Math.max(Enclosure.magnitude(range.outerLo, range.outerHi), 1e-9);
        }
        return suits;
    }

    public static boolean suits(Subfunction part) {
        return part.variables().length <= Link.MOST_VARIABLES && part.widestJoint() <= 1;
    }

    /** About what a forecast holds. */
    public static long bytes(Tree tree, Fineness fineness) {
        return (fineness.mayBand() ? 56L : 32L) * fineness.mostPoints() * tree.variables().length;
    }

    public boolean isDone() {
        return steps.isEmpty();
    }

    /**
     * Does some of the work. How it is divided into steps has no effect on the result. After a stop it is of no use.
     */
    public void step(BooleanSupplier pause) {
        steps.remove().accept(pause);
    }

    private void schedule(List<Sweep> sweeps, int pass) {
        if (pass > 0) {
            steps.add(pause -> workers.forBlocks(network.meetings.length, v -> {
                Meeting meeting = network.meetings[v];
                if (meeting != null) {
                    meeting.refine(pass);
                }
            }));
        }
        for (Sweep sweep : sweeps) {
            steps.add(pause -> start(sweep, sweep.bands(band(pass)), pass, pause));
            steps.add(pause -> review(sweep, pass, pause));
        }
        steps.add(pause -> seams.forEach(Seam::balance));
    }

    /** The most levels in a band. */
    private int band(int pass) {
        return !isBanded ? Integer.MAX_VALUE : hasShortBands(pass) ? SHORT_BAND : Sweep.BAND;
    }

    private boolean hasShortBands(int pass) {
        return pass > 0 && forgets && network.levels.size() < SHALLOW;
    }

    /** The bands whose last messages have changed their shape by more than a share of their height. */
    private static long moved(List<Band> bands, List<Curve> before, double share) {
        return IntStream.range(0, bands.size())
                .filter(b -> !bands.get(b).last().curve.isParallelTo(before.get(b), share))
                .count();
    }

    /** Corrects a sweep, and makes it again if that has changed too much. */
    private void review(Sweep sweep, int pass, BooleanSupplier pause) {
        List<Band> bands = sweep.bands(band(pass));
        List<Curve> before =
                bands.stream().map(band -> band.last().curve.copy()).toList();
        int corrected = sweep.correct(workers);
        forgets &= 2 * moved(bands, before, FORGOTTEN) < bands.size();
        boolean remembers = 2 * corrected > network.parts.size() && !hasShortBands(pass);
        long spoilt = moved(bands, before, SPOILT);
        if (spoilt > 0 && 2 * spoilt >= bands.size()) {
            isBanded = false;
            steps.addFirst(later -> sweep.correct(workers));
            start(sweep, sweep.bands(Integer.MAX_VALUE), pass, pause);
        } else if (remembers && pass == Fineness.PASSES - 1) {
            steps.addFirst(later -> network.at(0, 0).gather());
            start(sweep, bands.subList(1, bands.size()), pass, pause);
        }
    }

    /** Every band listens before any speaks, so that none depends on how far its neighbour has got. */
    private void start(Sweep sweep, List<Band> bands, int pass, BooleanSupplier pause) {
        bands.forEach(sweep::listen);
        runSome(bands, (band, isAlone) -> sweep.run(band, pass, isAlone ? workers.inline() : workers), pause);
    }

    private void runSome(List<Band> bands, Workers.Chore<Band> runner, BooleanSupplier pause) {
        List<Band> rest = workers.forSome(bands, pause, runner);
        if (!rest.isEmpty()) {
            steps.addFirst(later -> runSome(rest, runner, later));
        }
    }

    /**
     * The best point, as it seems. Bands follow it in parallel from the lowest point at their edge. A link whose entry
     * then turns out to be another is followed again.
     */
    public double[] point() {
        List<Subfunction> parts = network.parts;
        double[] point = new double[network.meetings.length];
        double[] entries = new double[parts.size()];
        List<List<Integer>> levels = network.levels;
        workers.forEach((levels.size() - 1) / Sweep.BAND + 1, b -> {
            for (int depth = b * Sweep.BAND; depth < Math.min((b + 1) * Sweep.BAND, levels.size()); depth++) {
                for (int s : levels.get(depth)) {
                    entries[s] = depth == b * Sweep.BAND
                            ? slack(s).lowestPoint()
                            : point[parts.get(s).variables()[0]];
                    follow(s, entries[s], point);
                }
            }
        });
        point[parts.get(0).variables()[0]] = entries[0];
        for (int s = 0; s < parts.size(); s++) {
            double entry = point[parts.get(s).variables()[0]];
            if (entry != entries[s]
                    && Math.abs(entry - entries[s]) > network.at(s, 0).spacing(Fineness.PASSES - 1)) {
                follow(s, entry, point);
            }
        }
        return point;
    }

    private void follow(int s, double entry, double[] point) {
        if (!workers.stop.isDue()) {
            network.follow(s, entry, point);
        }
    }

    /** Along a subfunction's first variable: the least of it and everything behind it, less a constant. */
    public Curve behind(int subfunction) {
        return network.behind(subfunction).curve;
    }

    /** Along a subfunction's first variable: by how much the least of the whole tree exceeds its minimum. */
    public Curve slack(int subfunction) {
        return network.at(subfunction, 0).slack();
    }

    /** What the first end of an opened ring is to add, and the second to take away. */
    public Curve cost(int ring) {
        return seams.get(ring).cost();
    }

    /** The slack along that ring's variable. */
    public Curve slackAtSeam(int ring) {
        return seams.get(ring).slack();
    }
}
