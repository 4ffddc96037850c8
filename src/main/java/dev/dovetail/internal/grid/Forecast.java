package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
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
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a tree without proof, by dynamic programming on a grid that is refined in the valleys. That gives a good
 * point, and for each common variable a guess at what either side of it is worth.
 *
 * <p>A sweep is serial by nature. So its levels are taken in <em>bands</em>, in parallel, each starting from what the
 * last pass said at its edge; and a cheap serial sweep then corrects every {@link Message} for the difference. That is
 * good to first order only, but the difference shrinks from pass to pass, and within a band most chains forget it.
 * A chain of equal links may never. Its bands are swept once more at the end, from their corrected edges.
 * Where the difference stays large, and under constraints, which can keep a band from seeing most of a range, the
 * sweeps are made in one piece.
 */
public final class Forecast {
    private static final int PASSES = 3;

    /** The levels of a band. */
    private static final int BAND = 64;

    /** A correction that moves the last message of a band by this share of its height is of no use. */
    private static final double SPOILT = 0.15;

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

    private boolean isBanded;

    /** Says when the step in hand should leave its other bands to the next. */
    private BooleanSupplier pause = () -> false;

    public Forecast(Opening opening, List<Subject> subjects, Workers workers) {
        Tree tree = opening.tree();
        parts = tree.subfunctions();
        isBanded = !tree.isRestricted();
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
        return 48L * Meeting.mostPoints() * tree.variables().length;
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
    public void step(BooleanSupplier isDue) {
        pause = isDue;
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
            steps.add(() -> start(bands(levels), pass));
            steps.add(() -> review(levels, pass));
        }
        steps.add(() -> seams.forEach(Seam::balance));
    }

    private List<List<List<Message>>> bands(List<List<Message>> levels) {
        int count = isBanded ? (levels.size() - 1) / BAND + 1 : 1;
        List<List<List<Message>>> bands = new ArrayList<>();
        for (int b = 0; b < count; b++) {
            bands.add(levels.subList(b * levels.size() / count, (b + 1) * levels.size() / count));
        }
        return bands;
    }

    /** Corrects a sweep, and makes it again if that has changed too much. */
    private void review(List<List<Message>> levels, int pass) {
        List<List<List<Message>>> bands = bands(levels);
        List<Message> ends = bands.stream()
                .flatMap(band -> band.stream().flatMap(List::stream).reduce((one, next) -> next).stream())
                .toList();
        List<Curve> before = ends.stream().map(message -> message.curve).toList();
        boolean remembers = 2 * correct(levels) > parts.size();
        long spoilt = IntStream.range(0, ends.size())
                .filter(b -> !ends.get(b).curve.isParallelTo(before.get(b), SPOILT))
                .count();
        if (2 * spoilt >= bands.size() || (remembers && pass == PASSES - 1)) {
            isBanded = 2 * spoilt < bands.size();
            steps.addFirst(() -> correct(levels));
            start(isBanded ? bands.subList(1, bands.size()) : List.of(levels), pass);
        }
    }

    /** Every band listens before any speaks, so that none depends on how far its neighbour has got. */
    private void start(List<List<List<Message>>> bands, int pass) {
        bands.forEach(band -> listen(band.get(0)));
        sweepSome(bands, pass, workers.isFilledBy(bands.size()) ? workers.inline() : workers);
    }

    private void sweepSome(List<List<List<Message>>> bands, int pass, Workers inner) {
        List<List<List<Message>>> rest = workers.forSome(bands, pause, band -> sweep(band, pass, inner));
        if (!rest.isEmpty()) {
            steps.addFirst(() -> sweepSome(rest, pass, inner));
        }
    }

    private void sweep(List<List<Message>> band, int pass, Workers inner) {
        for (int k = 0; k < band.size() && !workers.stop.isDue(); k++) {
            List<Message> level = band.get(k);
            if (k > 0) {
                listen(level);
            }
            inner.forEach(level.size(), m -> {
                Message message = level.get(m);
                message.workOut(
                        subjects.get(message.subfunction),
                        fresh(message),
                        partners(message.subfunction, message.target, pass),
                        pass,
                        inner,
                        minimizers);
            });
        }
    }

    private int[] fresh(Message message) {
        return at(message.subfunction, message.target).fresh;
    }

    /** In the last pass, a link between two common variables looks again among the other one's fresh points. */
    private int[] partners(int s, int target, int pass) {
        boolean looks = pass == PASSES - 1
                && parts.get(s).commons() == 2
                && parts.get(s).variables().length == 2;
        int[] points = looks ? at(s, 1 - target).fresh : new int[0];
        // There are too many for a batch only where the slack is level.
        return points.length <= Lanes.WIDTH ? points : new int[0];
    }

    private void listen(List<Message> level) {
        for (Message message : level) {
            message.hear(costs(message.subfunction, message.target));
        }
    }

    /** Returns the number of messages that have moved. */
    private int correct(List<List<Message>> levels) {
        int moved = 0;
        for (List<Message> level : levels) {
            for (Message message : level) {
                moved += message.correct(costs(message.subfunction, message.target), fresh(message)) ? 1 : 0;
            }
        }
        at(0, 0).gather();
        return moved;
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
        @Nullable Curve[] costs = costs(s, 0);
        Link link = Link.of(subjects.get(s), 0, costs);
        short[] found = new short[Minimizer.VALLEYS];
        minimizer.scan(link, new double[] {entry}, 0, 1, found);
        minimizer.start(link, 0, entry, found, 0);
        int[] partners = partners(s, 0, PASSES - 1);
        minimizer.explore(
                link,
                1,
                partners.length == 0 ? null : Objects.requireNonNull(costs[1]).only(partners));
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
