package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Solves a tree without proof, by dynamic programming on a grid that is refined in the valleys. That gives a good
 * point, and for each common variable a guess at what either side of it is worth.
 *
 * <p>A sweep is serial by nature. So its levels are taken in <em>bands</em>, in parallel, each starting from what the
 * last pass said at its edge; and a cheap serial sweep then corrects every {@link Message} for the difference. That is
 * good to first order only, so each band is swept again from its corrected edge, until it has forgotten the difference.
 * A chain of equal links may never forget. Its sweeps are then made in one piece, and it gets one pass more, since
 * small errors add up along it.
 */
public final class Forecast {
    private static final int PASSES = 3;

    /** The levels of a band. */
    private static final int BAND = 64;

    /**
     * Sweeping a band again ends where the messages come out the same, to within a share of their height, by pass. The
     * extra pass has no bands.
     */
    private static final double[] SETTLED = {1e-3, 1e-4, 1e-5};

    /** A step gives each thread so many bands. */
    private static final int BANDS_TO_A_STEP = 16;

    private final List<Subfunction> parts;
    private final List<Subject> subjects;
    private final Workers workers;
    private final PerThread<Minimizer> minimizers;

    /** For each subfunction, its message toward the root. */
    private final List<Message> behind = new ArrayList<>();

    /** Those messages, and the ones away from the root, by their distance from where their sweep starts. */
    private final List<List<Message>> upward = new ArrayList<>();

    private final List<List<Message>> downward = new ArrayList<>();

    /** For each variable; null for a private one. */
    private final @Nullable Meeting[] meetings;

    private final List<Seam> seams = new ArrayList<>();
    private final Deque<Runnable> steps = new ArrayDeque<>();

    /** The bands of this sweep that have not settled, and whether most have in every sweep so far. */
    private final AtomicInteger unsettled = new AtomicInteger();

    private boolean forgets = true;

    public Forecast(Opening opening, List<Subject> subjects, Workers workers) {
        Tree tree = opening.tree();
        parts = tree.subfunctions();
        this.subjects = subjects;
        this.workers = workers;
        minimizers = new PerThread<>(() -> new Minimizer(workers.tally()));
        meetings = new Meeting[tree.variables().length];
        int[] depths = new int[meetings.length];
        meetings[root()] = new Meeting(subjects.get(0).bounds[0]);
        for (int s = 0; s < parts.size(); s++) {
            int[] at = parts.get(s).variables();
            if (depths[at[0]] == upward.size()) {
                upward.add(new ArrayList<>());
                downward.add(new ArrayList<>());
            }
            behind.add(new Message(s, 0, at(s, 0).further.points()));
            at(s, 0).children.add(behind.get(s));
            upward.get(depths[at[0]]).add(behind.get(s));
            for (int e = 1; e < parts.get(s).commons(); e++) {
                Meeting meeting = new Meeting(subjects.get(s).bounds[e]);
                meeting.parent = new Message(s, e, meeting.further.points());
                downward.get(depths[at[0]]).add(meeting.parent);
                meetings[at[e]] = meeting;
                depths[at[e]] = depths[at[0]] + 1;
            }
        }
        Collections.reverse(upward);
        for (int seam : opening.seams()) {
            seams.add(new Seam(Objects.requireNonNull(meetings[seam]), Objects.requireNonNull(meetings[seam + 1])));
        }
        for (int pass = 0; pass < PASSES; pass++) {
            schedule(pass);
        }
        steps.add(() -> {
            if (!forgets) {
                schedule(PASSES);
            }
        });
    }

    /**
     * Whether the subfunctions have few enough variables, and the ranges are such that a grid can tell their points
     * apart.
     */
    public static boolean suits(Tree tree, Bounds[] bounds) {
        boolean suits = true;
        for (Subfunction part : tree.subfunctions()) {
            suits &= part.variables().length <= Link.MOST_VARIABLES;
        }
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
    public static long bytes(Tree tree) {
        return 48L * Meeting.mostPoints(PASSES + 1) * tree.variables().length;
    }

    private int root() {
        return parts.get(0).variables()[0];
    }

    private Meeting at(int subfunction, int coordinate) {
        return Objects.requireNonNull(meetings[parts.get(subfunction).variables()[coordinate]]);
    }

    public boolean isDone() {
        return steps.isEmpty();
    }

    /**
     * Does some of the work. How it is divided into steps has no effect on the result. After a stop it is of no use.
     */
    public void step() {
        steps.remove().run();
    }

    private void schedule(int pass) {
        if (pass > 0) {
            steps.add(() -> workers.forEach(meetings.length, v -> {
                Meeting meeting = meetings[v];
                if (meeting != null) {
                    meeting.refine(pass);
                }
            }));
        }
        for (List<List<Message>> levels : List.of(upward, downward)) {
            int count = (levels.size() - 1) / BAND + 1;
            List<List<List<Message>>> bands = new ArrayList<>();
            for (int b = 0; b < count; b++) {
                bands.add(levels.subList(b * levels.size() / count, (b + 1) * levels.size() / count));
            }
            schedule(bands, pass, false);
            inBands(() -> correct(levels));
            schedule(bands.subList(1, count), pass, true);
            inBands(() -> {
                correct(levels);
                forgets = 2 * unsettled.getAndSet(0) < count;
            });
            steps.add(() -> {
                if (!forgets) {
                    listen(levels.get(0));
                    sweep(levels, pass, false, workers);
                    at(0, 0).gather();
                }
                levels.forEach(level -> level.forEach(Message::forget));
            });
        }
        steps.add(() -> seams.forEach(Seam::balance));
    }

    private void inBands(Runnable step) {
        steps.add(() -> {
            if (forgets) {
                step.run();
            }
        });
    }

    /** Every band listens before any speaks, so that none depends on how far its neighbour has got. */
    private void schedule(List<List<List<Message>>> bands, int pass, boolean again) {
        inBands(() -> bands.forEach(band -> listen(band.get(0))));
        Workers inner = workers.isFilledBy(bands.size()) ? workers.inline() : workers;
        for (int from = 0; from < bands.size(); from += BANDS_TO_A_STEP * workers.threads) {
            List<List<List<Message>>> some =
                    bands.subList(from, Math.min(from + BANDS_TO_A_STEP * workers.threads, bands.size()));
            inBands(() -> workers.forEach(some.size(), b -> sweep(some.get(b), pass, again, inner)));
        }
    }

    private void sweep(List<List<Message>> band, int pass, boolean again, Workers inner) {
        AtomicBoolean going = new AtomicBoolean(true);
        for (int k = 0; k < band.size() && going.getAndSet(!again) && !workers.stop.isDue(); k++) {
            List<Message> level = band.get(k);
            if (k > 0) {
                listen(level);
            }
            inner.forEach(level.size(), m -> {
                Message message = level.get(m);
                Curve before = message.curve;
                message.workOut(subjects.get(message.subfunction), fresh(message), pass, inner, minimizers);
                if (again && !message.curve.isParallelTo(before, SETTLED[pass])) {
                    going.set(true);
                }
            });
        }
        if (again && going.get()) {
            unsettled.incrementAndGet();
        }
    }

    private int[] fresh(Message message) {
        return at(message.subfunction, message.target).fresh;
    }

    private void listen(List<Message> level) {
        for (Message message : level) {
            message.hear(costs(message.subfunction, message.target));
        }
    }

    private void correct(List<List<Message>> levels) {
        for (List<Message> level : levels) {
            for (Message message : level) {
                message.correct(costs(message.subfunction, message.target), fresh(message));
            }
        }
        at(0, 0).gather();
    }

    /** What the rest of the tree costs along each of a subfunction's common variables but the target. */
    private @Nullable Curve[] costs(int s, int target) {
        @Nullable Curve[] costs = new Curve[parts.get(s).variables().length];
        for (int j = 0; j < parts.get(s).commons(); j++) {
            if (j != target) {
                costs[j] = j == 0 ? at(s, 0).others(behind.get(s)) : target == 0 ? at(s, j).gather() : at(s, j).further;
            }
        }
        return costs;
    }

    /**
     * The best point, as it seems. Bands follow it in parallel from the lowest point at their edge. A link whose entry
     * then turns out to be another is followed again.
     */
    public double[] point() {
        double[] point = new double[meetings.length];
        double[] entries = new double[parts.size()];
        int count = (upward.size() - 1) / BAND + 1;
        workers.forEach(count, b -> {
            for (int depth = b * BAND; depth < Math.min((b + 1) * BAND, upward.size()); depth++) {
                for (Message message : upward.get(upward.size() - 1 - depth)) {
                    int s = message.subfunction;
                    entries[s] = depth == b * BAND
                            ? at(s, 0).slack().lowestPoint()
                            : point[parts.get(s).variables()[0]];
                    follow(s, entries[s], point);
                }
            }
        });
        point[root()] = entries[0];
        for (int s = 0; s < parts.size(); s++) {
            double entry = point[parts.get(s).variables()[0]];

            if (Math.abs(entry - entries[s]) > at(s, 0).spacing(PASSES - 1)) {
                follow(s, entry, point);
            }
        }
        return point;
    }

    /** Sets a subfunction's other variables to their best values, given the one toward the root. */
    private void follow(int s, double entry, double[] point) {
        if (workers.stop.isDue()) {
            return;
        }
        Minimizer minimizer = minimizers.get();
        short[] found = new short[Minimizer.VALLEYS];
        Link link = Link.of(subjects.get(s), 0, costs(s, 0));
        minimizer.scan(link, new double[] {entry}, 0, 1, found);
        minimizer.start(link, 0, entry, found, 0);
        minimizer.explore(link, 1);
        minimizer.settle(link, 1, 8);
        int[] at = parts.get(s).variables();
        for (int j = 1; j < at.length; j++) {
            point[at[j]] = minimizer.point(0, j);
        }
    }

    /** Along a subfunction's first variable: the least of it and everything behind it, less a constant. */
    public Curve behind(int subfunction) {
        return behind.get(subfunction).curve;
    }

    /** Along a subfunction's first variable: by how much the least of the whole tree exceeds its minimum. */
    public Curve slack(int subfunction) {
        return at(subfunction, 0).slack();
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
