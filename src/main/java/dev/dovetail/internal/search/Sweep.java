package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.search.Visit.Pass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The exact sweeps over a tree: from the leaves to the root, which gives the lower bound, and back, which gives each
 * box its total bound and follows the best boxes to a point.
 *
 * <p>The tree is cut into paths, each going on into its largest subtree. Paths that branch off run in parallel, and any
 * site is under only logarithmically many, so neither depth nor breadth costs stack.
 */
final class Sweep {
    /** From this many subfunctions on, the branches from the centre hold about equal work. */
    private static final int FEWEST_TO_BALANCE = 16;

    private record Branch(List<Site> path, List<Branch> offshoots) {}

    /** Every path, for {@link Segment} to cut up. */
    final List<List<Site>> paths = new ArrayList<>();

    final List<Joint> joints = new ArrayList<>();

    /** The point that the last downward sweep reached. */
    final double[] point;

    private final Context context;
    private final Site first;
    private final List<Branch> branches = new ArrayList<>();

    Sweep(Context context, List<Site> sites, int variables) {
        this.context = context;
        first = sites.get(0);
        point = new double[variables];
        if (sites.size() == 1) {
            paths.add(sites);
            return;
        }
        Map<Integer, Joint> at = new HashMap<>();
        joints.add(new Joint(first.positions[0], null, context));
        at.put(first.positions[0], joints.get(0));
        for (Site site : sites) {
            Objects.requireNonNull(at.get(site.positions[0])).children.add(site);
            for (int e = 1; e < site.sides.length; e++) {
                Joint joint = new Joint(site.positions[e], site.sides[e], context);
                site.joints.add(joint);
                joints.add(joint);
                at.put(joint.position, joint);
            }
        }
        IdentityHashMap<Site, Integer> weights = new IdentityHashMap<>();
        for (int s = sites.size() - 1; s >= 0; s--) {
            int weight = 1;
            for (Site child : children(sites.get(s))) {
                weight += weights.getOrDefault(child, 0);
            }
            weights.put(sites.get(s), weight);
        }
        for (Site top : joints.get(0).children) {
            branches.add(branch(top, weights));
        }
        int cores = Math.min(context.workers.threads, Runtime.getRuntime().availableProcessors());
        for (Site site : sites) {
            site.scansAlone = cores > 1 && cores <= branches.size() && sites.size() >= FEWEST_TO_BALANCE;
        }
    }

    private static List<Site> children(Site site) {
        List<Site> children = new ArrayList<>();
        for (Joint joint : site.joints) {
            children.addAll(joint.children);
        }
        return children;
    }

    private Branch branch(Site top, IdentityHashMap<Site, Integer> weights) {
        Branch branch = new Branch(new ArrayList<>(), new ArrayList<>());
        paths.add(branch.path);
        for (Site site = top; site != null; ) {
            branch.path.add(site);
            List<Site> children = children(site);
            site = null;
            for (Site child : children) {
                site = site == null || weights.getOrDefault(child, 0) > weights.getOrDefault(site, 0) ? child : site;
            }
            for (Site child : children) {
                if (!child.equals(site)) {
                    branch.offshoots.add(branch(child, weights));
                }
            }
        }
        return branch;
    }

    /** A lower bound on the tree over its live boxes. It means nothing if the search is stopping. */
    double up(Thresholds thresholds) {
        if (joints.isEmpty()) {
            Visit.run(context, first, Pass.LEAST, Visit.ALL_SIDES, thresholds, 0);
            first.origin = first.findings.least;
            return first.origin;
        }
        up(branches, thresholds);
        Joint root = joints.get(0);
        Profile whole = root.gather();
        Bounds bounds = first.subject.bounds[0];
        point[root.position] = whole.lowestPoint(0, bounds.outerLo, bounds.outerHi);
        double least = whole.least();
        for (Site top : root.children) {
            top.origin = least;
        }
        return least;
    }

    private void up(List<Branch> group, Thresholds thresholds) {
        context.workers.forEach(group.size(), b -> {
            Branch branch = group.get(b);
            if (!branch.offshoots.isEmpty()) {
                up(branch.offshoots, thresholds);
            }
            for (int s = branch.path.size() - 1; s >= 0; s--) {
                Site site = branch.path.get(s);
                for (int j = 0; j < site.joints.size(); j++) {
                    site.joints.get(j).gather();
                }
                Visit.run(context, site, Pass.UP, Visit.ALL_SIDES, thresholds, 0);
            }
        });
    }

    /** Must follow {@link #up} with no change to the boxes in between. */
    void down(Thresholds thresholds) {
        if (joints.isEmpty()) {
            Visit.run(context, first, Pass.DOWN, Visit.ALL_SIDES, thresholds, 0);
        } else {
            joints.get(0).scatter();
            down(branches, thresholds);
        }
    }

    private void down(List<Branch> group, Thresholds thresholds) {
        context.workers.forEach(group.size(), b -> {
            Branch branch = group.get(b);
            for (int s = 0; s < branch.path.size(); s++) {
                down(branch.path.get(s), thresholds);
            }
            if (!branch.offshoots.isEmpty()) {
                down(branch.offshoots, thresholds);
            }
        });
    }

    private void down(Site site, Thresholds thresholds) {
        Visit.run(context, site, Pass.DOWN, Visit.ALL_SIDES, thresholds, point[site.positions[0]]);
        if (context.isStopping()) {
            return;
        }
        // All the rest is at least this at a minimizer, so the subfunction is at most the upper bound less it.
        double rest = 0;
        for (Side side : site.sides) {
            rest = addDown(rest, side.incoming.least());
        }
        site.subject.cutoff = subUp(thresholds.upper(), rest);
        followBestBox(site);
        for (int j = 0; j < site.joints.size(); j++) {
            Joint joint = site.joints.get(j);
            joint.scatter();
            for (int c = 0; c < joint.children.size(); c++) {
                joint.children.get(c).origin = site.findings.least;
            }
        }
    }

    private void followBestBox(Site site) {
        long[] best = site.findings.best;
        for (int j = 1; site.findings.hasBest() && j < site.positions.length; j++) {
            double lo = Double.longBitsToDouble(best[site.boxes.layout.lo(j)]);
            double hi = Double.longBitsToDouble(best[site.boxes.layout.hi(j)]);
            boolean sloped = j < site.sides.length && Double.longBitsToDouble(best[Layout.BASE]) > -INF;
            point[site.positions[j]] = j < site.sides.length
                    ? site.sides[j].incoming.lowestPoint(sloped ? Layout.slope(best[Layout.slopes(j)]) : 0, lo, hi)
                    : Enclosure.middle(lo, hi);
        }
    }
}
