package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Nominee;
import dev.dovetail.internal.search.choose.Ranking;
import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.Side;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exact sweeps over a tree: from the leaves to the root, which gives the lower bound, and back, which gives each
 * box its total and follows the best boxes to a point.
 */
public final class Sweeps {
    /** From this many subfunctions on, the branches from the centre hold about equal work. */
    private static final int FEWEST_TO_BALANCE = 16;

    /** What the sweeps of all trees share. */
    public static final class Tools {
        final Workers workers;
        final Memory memory;
        final SweepRules rules;
        final int mostCommons;
        final PerThread<Scanner> scanners;
        final PerThread<Deque<Pass.Mailboxes>> idleMail = new PerThread<>(ArrayDeque::new);

        public Tools(Workers workers, Memory memory, SweepRules rules, Heuristics heuristics, int mostCommons) {
            this.workers = workers;
            this.memory = memory;
            this.rules = rules;
            this.mostCommons = mostCommons;
            scanners = new PerThread<>(() -> new Scanner(mostCommons, rules, new Ranking(heuristics), workers.tally()));
        }
    }

    private final Tools tools;
    private final Tree tree;
    private final List<End> ends;
    private final List<WorkList> lists;

    /** The root first. A lone subfunction has none. */
    private final List<Joint> joints = new ArrayList<>();

    private final List<Branch> branches = new ArrayList<>();

    /** Whether the branches keep all cores busy, so that sharing out one list would only cost. */
    private final boolean scansAlone;

    /** The best path as far as the last sweep has followed it. */
    private final double[] path;

    /** What the last upward sweep found. */
    private double least = -INF;

    /**
     * Where a segment has been cut off: a side with no list, whose outgoing profile stands for all that lies beyond.
     */
    public record End(int position, Side side) {}

    /**
     * Sweeps over a whole tree, which has no ends, or over a segment. The lists are those of the tree's subfunctions.
     */
    public Sweeps(Tools tools, Tree tree, List<WorkList> lists, List<End> ends) {
        this.tools = tools;
        this.tree = tree;
        this.ends = ends;
        this.lists = lists;
        path = new double[tree.variables().length];
        List<Branch.Link> tops = link();
        int cores = Math.min(tools.workers.threads, Runtime.getRuntime().availableProcessors());
        scansAlone = cores > 1 && cores <= tops.size() && lists.size() >= FEWEST_TO_BALANCE;
    }

    /** Makes the joints and the branches, and returns the lists that meet at the root. */
    private List<Branch.Link> link() {
        Map<Integer, Joint> at = new HashMap<>();
        Map<Joint, List<Branch.Link>> below = new HashMap<>();
        List<Branch.Link> links = new ArrayList<>();
        for (WorkList list : lists) {
            int[] positions = tree.subfunctions().get(links.size()).variables();
            Branch.Link link = new Branch.Link(links.size(), list, positions, new ArrayList<>(), new ArrayList<>());
            for (int e = links.isEmpty() ? 0 : 1; e < list.sides.length; e++) {
                Joint joint = new Joint(positions[e], e == 0 ? null : list.sides[e], tools.workers, tools.memory);
                joints.add(joint);
                at.put(joint.position, joint);
                below.put(joint, new ArrayList<>());
                link.joints().addAll(e == 0 ? List.of() : List.of(joint));
            }
            Joint above = at.get(positions[0]);
            if (above != null) {
                above.children.add(list.sides[0]);
                Objects.requireNonNull(below.get(above)).add(link);
            }
            links.add(link);
        }
        for (End end : ends) {
            Objects.requireNonNull(at.get(end.position)).children.add(end.side);
        }
        int[] weights = new int[links.size()];
        for (int s = weights.length - 1; s >= 0; s--) {
            for (Joint joint : links.get(s).joints()) {
                links.get(s).children().addAll(Objects.requireNonNull(below.get(joint)));
            }
            weights[s] = 1;
            for (Branch.Link child : links.get(s).children()) {
                weights[s] += weights[child.number()];
            }
        }
        List<Branch.Link> tops = joints.isEmpty() ? links : Objects.requireNonNull(below.get(joints.get(0)));
        for (Branch.Link top : tops) {
            branches.add(Branch.from(top, weights));
        }
        return tops;
    }

    /** Cuts every path into runs of up to {@code longest} lists that nothing else touches between their ends. */
    public List<Stretch> stretches(int longest) {
        List<Stretch> stretches = new ArrayList<>();
        Deque<Branch> pending = new ArrayDeque<>(branches);
        while (!pending.isEmpty()) {
            Branch branch = pending.pop();
            stretches.addAll(Stretch.along(branch.path(), longest, tools, scansAlone));
            pending.addAll(branch.offshoots());
        }
        return stretches;
    }

    /** A lower bound on the tree over its live boxes; minus infinity if the search is stopping. */
    public double up(Thresholds thresholds) {
        if (joints.isEmpty()) {
            least = Pass.run(tools, lists.get(0), Pass.Order.least(true, thresholds), false)
                    .least();
        } else {
            up(branches, thresholds);
            Profile whole = joints.get(0).gather();
            Bounds bounds = lists.get(0).subject.bounds[0];
            path[joints.get(0).position] = whole.lowestPoint(0, bounds.outerLo, bounds.outerHi);
            least = whole.least();
        }
        return tools.workers.stop.isDue() ? -INF : least;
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
                Pass.run(tools, link.list(), Pass.Order.up(true, thresholds), scansAlone);
            }
        });
    }

    /**
     * Gives each box its total, discards by it, and tells the certificate what that has shown. It must follow {@link
     * #up} with no change to the boxes in between.
     */
    public Totals down(Certificate certificate, Thresholds thresholds) {
        Totals totals = new Totals(lists.size(), path, thresholds, tools.workers.stop);
        if (!joints.isEmpty()) {
            joints.get(0).scatter();
        }
        down(branches, totals);
        for (double dropped : totals.dropped) {
            certificate.drop(dropped);
        }
        // Each subfunction's boxes cover the minimizers, so the least total among any one's is a bound as well.
        for (int s = totals.isComplete() ? 0 : lists.size(); s < lists.size(); s++) {
            certificate.raiseLower(totals.least[s]);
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
        Pass.Order order = new Pass.Order(
                Pass.Kind.DOWN,
                true,
                1,
                list.sides.length,
                totals.thresholds(),
                above == null ? least : above.origin(),
                path[link.positions()[0]]);
        Pass.Findings findings = Pass.run(tools, list, order, scansAlone);
        totals.standings[link.number()] = findings.standing();
        totals.least[link.number()] = findings.least();
        totals.dropped[link.number()] = findings.dropped();
        if (tools.workers.stop.isDue()) {
            return;
        }
        // All the rest is at least this at a minimizer, so the subfunction is at most the upper bound less it.
        double rest = 0;
        for (Side side : list.sides) {
            rest = addDown(rest, side.incoming.least());
        }
        totals.cutoffs[link.number()] = subUp(totals.thresholds().upper(), rest);
        follow(link, findings.standing().nominee());
        for (int j = 0; j < link.joints().size(); j++) {
            link.joints().get(j).scatter();
        }
        for (int c = 0; c < link.children().size(); c++) {
            totals.standings[link.children().get(c).number()] =
                    Standing.empty(findings.standing().least());
        }
    }

    /** Takes the best path through a list's nominee. It is a guess, and bears on no bound. */
    private void follow(Branch.Link link, @Nullable Nominee box) {
        WorkList list = link.list();
        for (int j = 1; box != null && j < list.positions.length; j++) {
            path[link.positions()[j]] = j < list.sides.length
                    ? list.sides[j].incoming.lowestPoint(box.slopes()[j], box.lo()[j], box.hi()[j])
                    : Enclosure.middle(box.lo()[j], box.hi()[j]);
        }
    }

    /** After a complete sweep in both directions: the bound on the tree along each common variable, by its position. */
    public Map<Integer, Profile> profiles() {
        Map<Integer, Profile> profiles = new HashMap<>();
        for (Joint joint : joints) {
            profiles.put(joint.position, joint.whole());
        }
        return profiles;
    }

    /** Gives back the memory of all profiles, and of any ends for good. The next sweep must be upward. */
    public void release() {
        for (End end : ends) {
            end.side.release();
        }
        for (Joint joint : joints) {
            joint.release();
        }
        for (WorkList list : lists) {
            for (Side side : list.sides) {
                side.outgoing.release();
            }
        }
    }
}
