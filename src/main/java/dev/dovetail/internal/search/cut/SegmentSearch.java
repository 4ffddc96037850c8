package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Mender;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.rules.Trials;
import dev.dovetail.internal.search.bound.Sweeps;
import dev.dovetail.internal.search.bound.Thresholds;
import dev.dovetail.internal.search.bound.Totals;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Plan;
import dev.dovetail.internal.search.choose.Selection;
import dev.dovetail.internal.search.split.Bisector;
import dev.dovetail.internal.search.split.Splitter;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Objective;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ordinary search, on one segment. It works on copies of the tree's boxes, which cover every minimizer.
 *
 * <p>A cut is a side that has no boxes, and says that the rest is worth the exchange function, with an unknown slope.
 * Each rule then takes from a list only what no minimizer of the <em>tree</em> uses, or points at which the segment is
 * above the ceiling that it was given. So at a minimizer of the tree, the segment is at least the lesser of the lowest
 * ceiling and the bound over the live boxes.
 *
 * <p>If the copies are the whole domain, and only a bound is wanted, a cut has its function's slopes too. The segment
 * is then an ordinary objective. The rules keep its own minimizers, and it is nowhere below those.
 */
public final class SegmentSearch implements AutoCloseable {
    /**
     * To halve its gap, a segment may evaluate so many times the boxes that it has so far, and so many more for each
     * list.
     */
    private static final int PATIENT_GROWTH = 6;

    private static final int PATIENT_BOXES = 40_000;

    /** Under constraints it has so many. Its points are rough, so it may never learn that it disagrees. */
    private static final int FENCED_BOXES = 2_000;

    /** In a hurry, the same once only this share of its first gap is left, for all the rest. */
    private static final double NEAR = 0.01;

    private static final int HURRIED_GROWTH = 3;
    private static final int HURRIED_BOXES = 1_000;

    /** A segment that does better than the witness is bounded only to this share of the difference. */
    private static final double DISAGREEING = 0.1;

    /** A tree that is cut before its first round would discard hardly a box in so many, so a segment skips them. */
    private static final int FIRST_HALVINGS = 8;

    /** What the searches of all segments share. */
    public record Tools(
            Workers workers,
            Memory memory,
            Sweeps.Tools sweeps,
            PerThread<Bisector> bisectors,
            Heuristics heuristics) {}

    /**
     * What a search has found.
     *
     * @param lower a bound on the segment, with its exchange functions, at every minimizer of the tree
     * @param point the best of the segment's own points; empty if none was sought
     * @param tolerance the gap that it aimed at; infinite if it was cut short
     * @param atWitness the segment's value at the witness that it started from
     */
    public record Result(double lower, double[] point, double tolerance, double atWitness) implements Serializable {
        /** Only a bound. */
        public static Result of(double lower) {
            return new Result(lower, new double[0], INF, INF);
        }
    }

    private final Segment segment;
    private final Tools tools;
    private final List<WorkList> whole;
    private final List<WorkList> lists = new ArrayList<>();
    private final Objective objective;
    private final Sweeps sweeps;
    private final Splitter splitter;
    private final Chooser chooser;
    private final Certificate certificate = new Certificate(true);
    private @Nullable Mender mender;
    private double[] point;
    private double found;

    private double lastGap = INF;
    private long evaluatedThen;

    /** One to {@link #solve}. {@code whole} are the tree's lists for it, and {@code start} its share of the witness. */
    public SegmentSearch(Segment segment, List<WorkList> whole, double[] start, Tools tools) {
        this(segment, whole, start, tools, whole.stream().allMatch(WorkList::isWhole));
    }

    private SegmentSearch(Segment segment, List<WorkList> whole, double[] start, Tools tools, boolean standsAlone) {
        this.segment = segment;
        this.whole = whole;
        this.tools = tools;
        objective = segment.objective(whole);
        Evaluator evaluator = new Evaluator();
        for (int s = 0; s < segment.numbers().length; s++) {
            Subfunction subfunction = segment.part().subfunctions().get(s);
            Subject subject = whole.get(s).subject.forSegment(start, subfunction.variables(), evaluator);
            lists.add(new WorkList(subfunction, subject, tools.memory, tools.workers.stop));
            lists.get(s).addAll(whole.get(s).export());
        }
        sweeps = new Sweeps(tools.sweeps, segment.part(), lists, ends(segment, standsAlone));
        splitter = new Splitter(
                tools.workers,
                tools.bisectors,
                lists,
                new Trials(lists.stream().map(list -> list.subject).toList()));
        chooser = new Chooser(
                segment.part().isRestricted()
                        ? tools.heuristics.with(Selection.FENCED)
                        : segment.part().widestJoint() > 1 ? tools.heuristics.with(Selection.WIDE) : tools.heuristics,
                lists,
                tools.memory,
                tools.workers.stop,
                0);
        point = start;
        found = segment.estimate(objective, point);
    }

    /** A bound from the tree's boxes as they stand, by one sweep. It spoils the profiles of the tree's own sweeps. */
    public static double quickBound(Segment segment, List<WorkList> lists, Sweeps.Tools tools) {
        Sweeps sweeps = new Sweeps(tools, segment.part(), lists, ends(segment, false));
        // What a side has said with the tree behind it does not hold with an exchange function there, nor the other way
        // round.
        lists.forEach(WorkList::forgetSaid);
        double bound = sweeps.up(new Thresholds(INF, INF, false, 0));
        lists.forEach(WorkList::forgetSaid);
        sweeps.release();
        return bound;
    }

    private static List<Sweeps.End> ends(Segment segment, boolean withSlopes) {
        return segment.ends().stream()
                .map(end -> new Sweeps.End(
                        Arrays.stream(end.variables()).boxed().toList(), end.sign(), end.exchange(), withSlopes))
                .toList();
    }

    /**
     * Bounds the segment to within the tolerance of its best point. Whatever is that close already is dropped.
     *
     * @param hurried whether to leave off if the last digits come hard, since other segments have yet to find their
     *     first
     */
    public Result solve(double tolerance, boolean hurried) {
        for (WorkList list : lists) {
            if (list.isWhole() && list.subject.constraints == null) {
                list.divideWhole(FIRST_HALVINGS);
            }
        }
        start();
        double atWitness = found;
        double near = hurried ? NEAR * (found - certificate.lower()) : 0;
        long allowed = Long.MAX_VALUE;
        boolean going = true;
        while (going && splitter.evaluated() <= allowed) {
            if (found - certificate.lower() < near) {
                allowed =
                        Math.min(allowed, HURRIED_GROWTH * splitter.evaluated() + (long) HURRIED_BOXES * lists.size());
            }
            // A point far below the witness's means a better witness or a merge, and either way another search.
            double ceiling = found - Math.max(tolerance, atWitness < INF ? DISAGREEING * (atWitness - found) : 0);
            going = certificate.lower() < ceiling && round(ceiling);
        }
        return new Result(certificate.lower(), point, going || tools.workers.stop.isDue() ? INF : tolerance, atWitness);
    }

    /**
     * Narrows the boxes until the bound is within the tolerance, and puts those that are left in place of the tree's.
     *
     * @param ceiling what the segment cannot exceed at a minimizer of the tree, so that none is lost
     */
    public static void sieve(
            Segment segment, List<WorkList> whole, double[] start, Tools tools, double ceiling, double tolerance) {
        try (SegmentSearch search = new SegmentSearch(segment, whole, start, tools, false)) {
            search.sieve(ceiling, tolerance);
        }
    }

    private void sieve(double ceiling, double tolerance) {
        start();
        boolean going = true;
        while (going) {
            boolean wide = certificate.lower() < found - tolerance;
            going = round(ceiling) && wide;
        }
        for (int s = 0; s < lists.size(); s++) {
            whole.get(s).boxes.clear();
            whole.get(s).addAll(lists.get(s).export());
        }
    }

    /** Whether, by the time that each list has evaluated so many boxes, it has discarded hardly any. */
    boolean crowds(int boxes) {
        start();
        boolean going = true;
        while (going && splitter.evaluated() < (long) boxes * lists.size()) {
            going = round(found);
        }
        return going
                && Crowding.keepsNearlyAll(
                        lists.stream().mapToLong(WorkList::size).sum(), splitter.evaluated());
    }

    private void start() {
        Thresholds none = new Thresholds(INF, INF, false, 0);
        splitter.refresh(none, null);
        certificate.raiseLower(sweeps.up(none));
    }

    /** False if another would be in vain. */
    private boolean round(double ceiling) {
        certificate.drop(ceiling);
        double gap = found - certificate.lower();
        Thresholds thresholds = new Thresholds(ceiling, INF, false, gap > 0 && gap < INF ? gap / lists.size() : 0);
        Totals totals = sweeps.down(certificate, thresholds);
        if (!totals.isComplete() || certificate.lower() >= ceiling) {
            return false;
        }
        consider(totals.bestPath());
        Plan plan = chooser.plan(totals);
        Chooser.Work work = splitter.split(plan, totals, null, () -> {});

        certificate.raiseLower(sweeps.up(thresholds));
        return chooser.review(plan, work, found - certificate.lower()) != Chooser.Review.EXHAUSTED
                && !tools.memory.isFull()
                && isGaining(work.evaluated());
    }

    /** A poor exchange function can make a segment far harder than the tree. Giving up has it merged. */
    private boolean isGaining(long evaluated) {
        if (found - certificate.lower() < 0.5 * lastGap) {
            lastGap = found - certificate.lower();
            evaluatedThen = evaluated;
        }
        return evaluated
                <= PATIENT_GROWTH * evaluatedThen
                        + (long) (segment.part().isRestricted() ? FENCED_BOXES : PATIENT_BOXES) * lists.size();
    }

    private void consider(double[] path) {
        objective.clamp(path);
        double value = mend(path) ? segment.estimate(objective, path) : INF;
        if (value < found) {
            point = path;
            found = value;
        }
    }

    /** Moves a path onto the constraints, from the segment's top outward. False if that fails. */
    private boolean mend(double[] path) {
        for (WorkList list : lists) {
            if (list.subject.constraints != null) {
                Mender own = mender != null ? mender : new Mender();
                mender = own;
                double[][] at = Arrays.stream(list.positions)
                        .mapToObj(position -> new double[] {path[position]})
                        .toArray(double[][]::new);
                own.mend(list.subject, 0, at, 1);
                if (!own.isFeasible(0)) {
                    return false;
                }
                for (int j = 0; j < at.length; j++) {
                    path[list.positions[j]] = at[j][0];
                }
            }
        }
        return true;
    }

    @Override
    public void close() {
        tools.workers.tally().add(Count.EFFORT, objective.takeEffort());
        sweeps.release();
        lists.forEach(WorkList::release);
    }
}
