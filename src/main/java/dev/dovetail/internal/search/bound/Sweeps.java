package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.index.Summary;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Nominee;
import dev.dovetail.internal.search.choose.Ranking;
import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Rotation;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sweeps over a tree: from the leaves to the root, which gives the lower bound, and back, which gives each
 * box its total and follows the best boxes to a point.
 */
public final class Sweeps {
    /** What the sweeps of all trees share. */
    public static final class Tools {
        final Workers workers;
        /** The same workers, for a list that one of them scans alone. */
        final Workers inline;

        final Memory memory;
        final SweepRules rules;
        final int mostCommons;
        final PerThread<Scanner> scanners;
        final PerThread<Deque<Mailboxes>> idleMail = new PerThread<>(ArrayDeque::new);

        public Tools(
                Workers workers,
                Memory memory,
                SweepRules rules,
                Heuristics heuristics,
                int mostCommons,
                double width) {
            this.workers = workers;
            inline = workers.inline();
            this.memory = memory;
            this.rules = rules;
            this.mostCommons = mostCommons;
            scanners = new PerThread<>(
                    () -> new Scanner(mostCommons, rules, new Ranking(heuristics, width), workers.tally()));
        }
    }

    private final Tools tools;

    private final List<WorkList> lists;

    private final Tree tree;
    private final List<End> ends;

    /** Null until the first sweep, unless there may be rings. A tree that is cut at once never has one. */
    private @Nullable Wiring wiring;

    /** The best path as far as the last sweep has followed it. */
    private final double[] path;

    /** What the last upward sweep found. */
    private double least = -INF;

    /**
     * Where a segment has been cut off at a joint: {@code sign} times a function stands for all that lies beyond.
     *
     * @param withSlopes whether its slopes stand for those of all that too
     */
    public record End(List<Integer> positions, int sign, Exchange exchange, boolean withSlopes) {}

    /**
     * Sweeps over a whole tree, which has no ends, or over a segment. The lists are those of the tree's subfunctions.
     */
    public Sweeps(Tools tools, Tree tree, List<WorkList> lists, List<End> ends) {
        this.tools = tools;
        this.tree = tree;
        this.lists = lists;
        this.ends = ends;
        path = new double[tree.variables().length];
        // Wiring a ring gives its lists more ports, which they must have before any boxes.
        wiring = tree.widestJoint() > 1 ? new Wiring(tools, tree, lists, ends) : null;
    }

    private Wiring wiring() {
        wiring = wiring != null ? wiring : new Wiring(tools, tree, lists, ends);
        return wiring;
    }

    /** A lower bound on the tree over its live boxes; minus infinity if the search is stopping. */
    public double up(Thresholds thresholds) {
        List<Joint<?>> joints = wiring().joints;
        if (joints.isEmpty()) {
            least = Pass.run(tools, lists.get(0), Pass.Order.least(thresholds), false)
                    .least();
        } else {
            for (Bypass bypass : wiring().bypasses.values()) {
                bypass.renew();
            }
            up(wiring().branches, thresholds);
            Summary<?> whole = joints.get(0).gather();
            startPath(whole, joints.get(0).positions);
            least = whole.least();
        }
        return tools.workers.stop.isDue() ? -INF : least;
    }

    /** The best path starts where the root looks lowest. The root's variables are the first list's first. */
    private void startPath(Summary<?> whole, List<Integer> positions) {
        double[] lo = new double[positions.size()];
        double[] hi = new double[lo.length];
        for (int d = 0; d < lo.length; d++) {
            lo[d] = lists.get(0).subject.bounds[d].outerLo;
            hi[d] = lists.get(0).subject.bounds[d].outerHi;
            holdIfTied(positions.get(d), d, lo, hi);
        }
        double[] point = whole.lowestPoint(new double[lo.length], lo, hi);
        for (int d = 0; d < lo.length; d++) {
            path[positions.get(d)] = lists.get(0).subject.nearest(d, point[d]);
        }
    }

    private void up(List<Branch> group, Thresholds thresholds) {
        tools.workers.forEach(group.size(), b -> {
            Branch branch = group.get(b);
            if (!branch.offshoots().isEmpty()) {
                up(branch.offshoots(), thresholds);
            }
            for (int s = branch.path().size() - 1; s >= 0; s--) {
                Branch.Link link = branch.path().get(s);
                for (int j = 0; j < link.joints().size(); j++) {
                    link.joints().get(j).gather();
                }
                Pass.run(tools, link.list(), Pass.Order.up(thresholds), wiring().scansAlone);
            }
        });
    }

    /**
     * Gives each box its total, discards by it, and tells the certificate what that has shown. It must follow {@link
     * #up} with no change to the boxes in between.
     */
    public Totals down(Certificate certificate, Thresholds thresholds) {
        Totals totals = new Totals(lists.size(), path, wiring().grains, thresholds, tools.workers.stop);
        if (!wiring().joints.isEmpty()) {
            wiring().joints.get(0).scatter();
        }
        down(wiring().branches, totals);
        for (double dropped : totals.dropped) {
            certificate.drop(dropped);
        }
        // Each subfunction's boxes cover the minimizers, so the least total among any one's is a bound as well.
        for (int s = totals.isComplete() ? 0 : lists.size(); s < lists.size(); s++) {
            certificate.raiseLower(totals.least[s]);
        }
        for (Bypass bypass : totals.isComplete() ? wiring().bypasses.values() : List.<Bypass>of()) {
            bypass.listen();
        }
        for (int c = 0; c < wiring().cuts.size() && totals.isComplete(); c++) {
            wiring().cuts.get(c).outgoing.trimTo(wiring().cuts.get(c).incoming);
        }
        return totals;
    }

    private void down(List<Branch> group, Totals totals) {
        tools.workers.forEach(group.size(), b -> {
            Branch branch = group.get(b);
            for (int s = 0; s < branch.path().size(); s++) {
                down(branch.path().get(s), totals);
            }
            if (!branch.offshoots().isEmpty()) {
                down(branch.offshoots(), totals);
            }
        });
    }

    /** A box's slack is measured from the least total of the list toward the root. */
    private void down(Branch.Link link, Totals totals) {
        WorkList list = link.list();
        Standing above = totals.standings[link.number()];
        double[] entry = new double[list.joints.length == 0 ? 0 : list.joints[0].length];
        for (int j = 0; j < entry.length; j++) {
            entry[j] = path[link.positions()[j]];
        }
        Pass.Order order =
                new Pass.Order(Pass.Kind.DOWN, totals.thresholds(), above == null ? least : above.origin(), entry);
        Pass.Findings findings = Pass.run(tools, list, order, wiring().scansAlone);
        totals.standings[link.number()] = findings.standing();
        totals.least[link.number()] = findings.least();
        totals.dropped[link.number()] = findings.dropped();
        if (tools.workers.stop.isDue()) {
            return;
        }
        // All the rest is at least this at a minimizer, so the subfunction is at most the upper bound less it.
        double rest = 0;
        for (int j = 0; j < list.joints.length; j++) {
            rest = addDown(rest, list.port(j).incoming.least());
        }
        totals.cutoffs[link.number()] = subUp(totals.thresholds().upper(), rest);
        Nominee nominee = findings.standing().nominee();
        if (nominee != null) {
            follow(link, nominee, entry);
        }
        for (int j = 0; j < link.joints().size(); j++) {
            link.joints().get(j).scatter();
        }
        for (int c = 0; c < link.children().size(); c++) {
            totals.standings[link.children().get(c).number()] =
                    Standing.empty(findings.standing().least());
        }
    }

    /** Takes the best path through a list's nominee. It is a guess, and bears on no bound. */
    private void follow(Branch.Link link, Nominee box, double[] entry) {
        WorkList list = link.list();
        double[] lo = box.lo().clone();
        double[] hi = box.hi().clone();
        for (int j = entry.length; j < list.sides.length; j++) {
            holdIfTied(link.positions()[j], j, lo, hi);
        }
        System.arraycopy(entry, 0, lo, 0, entry.length);
        System.arraycopy(entry, 0, hi, 0, entry.length);
        for (int j = 1; j < list.joints.length; j++) {
            int[] at = list.joints[j];
            double[] point =
                    list.port(j).incoming.lowestPoint(select(box.slopes(), at), select(lo, at), select(hi, at));
            for (int d = 0; d < at.length; d++) {
                lo[at[d]] = list.subject.nearest(at[d], point[d]);
                hi[at[d]] = lo[at[d]];
            }
        }
        for (int j = entry.length; j < lo.length; j++) {
            path[link.positions()[j]] = lo[j] == hi[j] ? lo[j] : Enclosure.middle(lo[j], hi[j]);
        }
    }

    /** A box that only carries a tied variable knows nothing of its best value. */
    private void holdIfTied(int position, int at, double[] lo, double[] hi) {
        Bypass bypass = wiring().bypasses.get(position);
        if (bypass != null) {
            lo[at] = Math.min(Math.max(bypass.best(), lo[at]), hi[at]);
            hi[at] = lo[at];
        }
    }

    private static double[] select(double[] values, int[] at) {
        double[] some = new double[at.length];
        for (int d = 0; d < at.length; d++) {
            some[d] = values[at[d]];
        }
        return some;
    }

    /** After a complete sweep in both directions: the bound on the tree along a variable; null unless it is common. */
    public @Nullable Profile along(int position) {
        Joint<Profile> narrow = wiring().narrow.get(List.of(position));
        if (narrow != null) {
            return narrow.whole();
        }
        for (Joint<?> joint : wiring().joints) {
            if (joint.positions.contains(position)) {
                return Objects.requireNonNull(wiring().wide.get(joint.positions))
                        .whole()
                        .along(joint.positions.indexOf(position));
            }
        }
        return null;
    }

    /** Whether the two ends of each ring have agreed so far, without their variable being split between them. */
    public boolean areRingsLoose() {
        return wiring == null || wiring.grains.stream().allMatch(Grain::isWhole);
    }

    /** Gives back the memory of all profiles, and of any ends for good. The next sweep must be upward. */
    public void release() {
        if (wiring != null) {
            wiring.joints.forEach(Joint::release);
        }
        for (WorkList list : lists) {
            for (int j = 0; j < list.joints.length; j++) {
                list.port(j).outgoing.release();
            }
        }
    }

    /**
     * If the tree is a ring that can be turned: from now on keeps only the minimizers that are turned one way. The
     * certificate's floor then shows that the lists no longer hold them all.
     */
    public void fixRotation(Bounds[] bounds) {
        for (Bypass bypass : wiring == null ? List.<Bypass>of() : wiring.bypasses.values()) {
            int tied = bypass.tie.position();
            BitSet orbit = Rotation.orbit(tree, bypass.tie, bounds);
            for (WorkList list : orbit.isEmpty() ? List.<WorkList>of() : lists) {
                IntStream coordinates = IntStream.range(0, list.positions.length);
                int[] turned = coordinates
                        .filter(j -> orbit.get(list.positions[j]))
                        .boxed()
                        .sorted(Comparator.comparing(j -> list.positions[j] != tied))
                        .mapToInt(j -> j)
                        .toArray();
                list.ordered = Arrays.stream(turned)
                        .skip(1)
                        .mapToObj(j -> new int[] {turned[0], j})
                        .toArray(int[][]::new);
            }
        }
    }
}
