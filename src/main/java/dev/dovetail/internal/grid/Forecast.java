package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Solves a tree without proof, by dynamic programming on a grid that is refined in the valleys. That gives a good
 * point, and for each common variable a guess at what either side of it is worth.
 */
public final class Forecast {
    /** The first pass divides each range evenly into so many. */
    private static final int INTERVALS = 128;

    /** Each later pass adds points that are so many times closer, so many to each side, in so many valleys. */
    private static final int ZOOM = 6;

    private static final int RADIUS = 7;
    private static final int VALLEYS = 5;
    private static final int PASSES = 3;

    /** A later pass keeps the old values at so many points, those with the most slack. */
    private static final int KEPT = 104;

    private final List<Subfunction> parts;
    private final List<Subject> subjects;
    private final Bounds[] bounds;
    private final Workers workers;
    private final PerThread<Minimizer> minimizers;

    /** The subfunctions, by their distance from the root. */
    private final List<IntArrayList> levels = new ArrayList<>();

    /** For each subfunction, along its first variable: the least of it and everything behind it. */
    private final Curve[] behind;

    /**
     * For each variable: the least of everything further from the root; and after the sweep back, of the whole tree.
     */
    private final Curve[] totals;

    /** For each subfunction and target: what the first pass's scan has found. */
    private final short[][][] valleys;
    /** For each common variable: the least of all that lies toward the root. */
    private final Curve[] ahead;

    /** For each variable: which of its points this pass works out. */
    private final int[][] fresh;

    private int pass;

    /** How many levels this pass has swept, up and then down. */
    private int swept;

    public Forecast(Tree tree, List<Subject> subjects, Workers workers) {
        parts = tree.subfunctions();
        this.subjects = subjects;
        this.workers = workers;
        bounds = new Bounds[tree.variables().length];
        ahead = new Curve[bounds.length];
        fresh = new int[bounds.length][];
        minimizers = new PerThread<>(() -> new Minimizer(workers.tally()));
        behind = new Curve[parts.size()];
        totals = new Curve[bounds.length];
        valleys = new short[parts.size()][Link.MOST_VARIABLES][];
        int[] depths = new int[bounds.length];
        for (int s = 0; s < parts.size(); s++) {
            int[] at = parts.get(s).variables();
            if (depths[at[0]] == levels.size()) {
                levels.add(new IntArrayList());
            }
            levels.get(depths[at[0]]).addInt(s);
            for (int j = 0; j < at.length; j++) {
                bounds[at[j]] = subjects.get(s).bounds[j];
                depths[at[j]] = depths[at[0]] + Math.min(j, 1);
            }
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

    /** About what a forecast holds. */
    public static long bytes(Tree tree) {
        return 48L * (INTERVALS + 2 * (PASSES - 1) * VALLEYS * RADIUS) * tree.variables().length;
    }

    public boolean isDone() {
        return pass == PASSES;
    }

    /** Sweeps one level. */
    public void step() {
        if (swept == 0) {
            workers.forEach(totals.length, this::lay);
        }
        if (swept < levels.size()) {
            up(levels.get(levels.size() - 1 - swept));
        } else {
            down(levels.get(swept - levels.size()));
        }
        if (++swept == levels.size()) {
            totals[parts.get(0).variables()[0]].normalize();
        } else if (swept == 2 * levels.size()) {
            swept = 0;
            pass++;
        }
    }

    /** Lays a variable's points for this pass. */
    private void lay(int v) {
        Curve slack = pass == 0 ? Curve.zero(grid(v)) : totals[v];
        double[] points = pass == 0
                ? slack.points()
                : slack.refined(VALLEYS, width(v) / INTERVALS / Math.pow(ZOOM, pass), RADIUS);
        double[] sorted = slack.values().clone();
        Arrays.sort(sorted);
        IntArrayList chosen = new IntArrayList();
        for (int i = 0, old = 0; i < points.length; i++) {
            boolean isOld = old < sorted.length && points[i] == slack.points()[old];
            if (!isOld || slack.values()[old] <= sorted[sorted.length - 1 - KEPT]) {
                chosen.addInt(i);
            }
            while (old < sorted.length && slack.points()[old] <= points[i]) {
                old++;
            }
        }
        fresh[v] = chosen.toIntArray();
        totals[v] = Curve.zero(points);
    }

    private double width(int v) {
        return bounds[v].outerHi - bounds[v].outerLo;
    }

    private double[] grid(int v) {
        double[] points = new double[INTERVALS + 1];
        Arrays.setAll(points, i -> i == INTERVALS ? bounds[v].outerHi : bounds[v].outerLo + width(v) / INTERVALS * i);
        return points;
    }

    /**
     * What a subfunction says along one of its variables.
     *
     * @param curve what it said in the last pass, until {@link #level}
     * @param found the new values, at the fresh points
     */
    private record Message(int subfunction, int variable, Link link, Curve curve, double[] found) {
        /** Takes the new values, shifted so that the least is as low as the least of the old ones there. */
        void level(int[] fresh) {
            double before = INF;
            double now = INF;
            for (int i : fresh) {
                before = Math.min(before, curve.values()[i]);
                now = Math.min(now, found[i]);
            }
            for (int i : fresh) {
                curve.values()[i] = before < INF && now < INF ? found[i] + (before - now) : found[i];
            }
            curve.normalize();
        }
    }

    private void up(IntArrayList level) {
        List<Message> messages = new ArrayList<>();
        for (int s : level) {
            messages.add(message(s, 0));
        }
        send(messages);
        for (Message message : messages) {
            behind[message.subfunction] = message.curve;
        }
    }

    private void down(IntArrayList level) {
        List<Message> messages = new ArrayList<>();
        for (int s : level) {
            for (int e = 1; e < parts.get(s).commons(); e++) {
                messages.add(message(s, e));
            }
        }
        send(messages);
        for (Message message : messages) {
            ahead[message.variable] = message.curve;
            totals[message.variable].normalize();
        }
    }

    /** {@code further} says for each variable what all is worth that lies further from the root. */
    private Link link(int s, int target, Curve[] further) {
        int[] at = parts.get(s).variables();
        @Nullable Lookup[] costs = new Lookup[at.length];
        double[] lo = new double[at.length];
        double[] hi = new double[at.length];
        for (int j = 0; j < at.length; j++) {
            lo[j] = bounds[at[j]].outerLo;
            hi[j] = bounds[at[j]].outerHi;
            if (j != target && j < parts.get(s).commons()) {
                costs[j] = new Lookup(j == 0 ? totals[at[0]].plus(-1, behind[s]) : further[at[j]]);
            }
        }
        return new Link(subjects.get(s).kernel, lo, hi, target, costs);
    }

    private Message message(int s, int target) {
        int[] at = parts.get(s).variables();
        if (pass == 0) {
            valleys[s][target] = new short[(INTERVALS + 1) * Minimizer.VALLEYS];
        }
        double[] points = totals[at[target]].points();
        Curve curve = pass == 0 ? Curve.zero(points) : (target == 0 ? behind[s] : ahead[at[target]]).on(points);
        return new Message(s, at[target], link(s, target, totals), curve, new double[points.length]);
    }

    /** Works the messages out, and adds each to its variable's total. */
    private void send(List<Message> messages) {
        int most = 0;
        for (Message message : messages) {
            most = Math.max(most, fresh[message.variable].length);
        }
        int chunks = (most - 1) / Minimizer.CHUNK + 1;
        workers.forEach(messages.size() * chunks, task -> {
            Message message = messages.get(task / chunks);
            int[] all = fresh[message.variable];
            fill(
                    message,
                    Arrays.copyOfRange(
                            all, task % chunks * all.length / chunks, (task % chunks + 1) * all.length / chunks));
        });
        for (Message message : messages) {
            message.level(fresh[message.variable]);
            totals[message.variable] = totals[message.variable].plus(1, message.curve);
        }
    }

    private void fill(Message message, int[] chosen) {
        Minimizer minimizer = minimizers.get();
        double[] points = message.curve.points();
        short[] found = valleys[message.subfunction][message.link.target()];
        if (pass == 0) {
            minimizer.scan(message.link, points, chosen[0], chosen[0] + chosen.length, found);
        }
        for (int i = 0; i < chosen.length; i++) {
            int nearest = (int) Math.round((points[chosen[i]] - points[0]) / width(message.variable) * INTERVALS);
            minimizer.start(message.link, i, points[chosen[i]], found, nearest);
        }
        minimizer.descend(message.link, chosen.length, 3 * pass);
        for (int i = 0; i < chosen.length; i++) {
            message.found[chosen[i]] = minimizer.value(i);
        }
    }

    /** The best point, as it seems. */
    public double[] point() {
        double[] point = new double[bounds.length];
        int root = parts.get(0).variables()[0];
        point[root] = totals[root].points()[totals[root].lowest()];
        Curve[] further = new Curve[bounds.length];
        for (int s = 0; s < parts.size(); s++) {
            int v = parts.get(s).variables()[0];
            further[v] = further[v] == null ? behind[s] : further[v].plus(1, behind[s]);
        }
        Minimizer minimizer = minimizers.get();
        short[] found = new short[Minimizer.VALLEYS];
        for (int s = 0; s < parts.size() && !workers.stop.isDue(); s++) {
            int[] at = parts.get(s).variables();
            Link link = link(s, 0, further);
            minimizer.scan(link, new double[] {point[at[0]]}, 0, 1, found);
            minimizer.start(link, 0, point[at[0]], found, 0);
            minimizer.descend(link, 1, 8);
            for (int j = 1; j < at.length; j++) {
                point[at[j]] = minimizer.point(0, j);
            }
        }
        return point;
    }

    /** Along a subfunction's first variable: the least of it and everything behind it, less a constant. */
    public Curve behind(int subfunction) {
        return behind[subfunction];
    }

    public Curve slack(int variable) {
        return totals[variable];
    }
}
