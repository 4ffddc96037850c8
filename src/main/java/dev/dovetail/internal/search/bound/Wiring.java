package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.index.Mosaic;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.index.Summary;
import dev.dovetail.internal.index.TileExchange;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.state.Port;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tie;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Joins a tree's lists at their joints, and finds the branches from its root. */
final class Wiring {
    /** From this many subfunctions on, the branches from the centre hold about equal work. */
    private static final int FEWEST_TO_BALANCE = 16;

    /** The root first. A lone subfunction has none. */
    final List<Joint<?>> joints = new ArrayList<>();

    final List<Branch> branches = new ArrayList<>();

    /** By the positions of their variables. */
    final Map<List<Integer>, Joint<Profile>> narrow = new HashMap<>();

    final Map<List<Integer>, Joint<Mosaic>> wide = new HashMap<>();

    /** By the position of the tied variable. */
    final Map<Integer, Bypass> bypasses = new HashMap<>();

    final List<Grain> grains = new ArrayList<>();

    /** The sides that stand for a cut at one variable. */
    final List<Port<Profile>> cuts = new ArrayList<>();

    /** Whether the branches keep all cores busy, so that sharing out one list would only cost. */
    final boolean scansAlone;

    private final Sweeps.Tools tools;
    private final Supplier<Profile> profiles;

    /** The lists that hang on each joint. */
    private final Map<Joint<?>, List<Branch.Link>> below = new HashMap<>();

    Wiring(Sweeps.Tools tools, Tree tree, List<WorkList> lists, List<Sweeps.End> ends) {
        this.tools = tools;
        profiles = new Profiles(tools.memory);
        List<Branch.Link> links = new ArrayList<>();
        for (WorkList list : lists) {
            links.add(link(links.size(), list, tree.subfunctions().get(links.size())));
        }
        for (Sweeps.End end : ends) {
            close(end, tree, lists);
        }
        // Any ring that a segment comes from has been opened.
        for (Tie tie : wide.isEmpty() || !ends.isEmpty() ? List.<Tie>of() : Tie.in(tree)) {
            Bypass bypass = new Bypass(tie, tree, lists, tools.memory, tools.workers.stop);
            bypasses.put(tie.position(), bypass);
            grains.add(bypass.grain);
        }
        for (int s = 0; s < lists.size() && !bypasses.isEmpty(); s++) {
            WorkList list = lists.get(s);
            for (int e = 0; e < list.grains.length; e++) {
                Bypass bypass = bypasses.get(list.positions[e]);
                list.grains[e] = bypass == null ? null : bypass.grain;
            }
        }
        int[] weights = new int[links.size()];
        for (int s = weights.length - 1; s >= 0; s--) {
            for (Joint<?> joint : links.get(s).joints()) {
                links.get(s).children().addAll(below(joint));
            }
            weights[s] = 1;
            for (Branch.Link child : links.get(s).children()) {
                weights[s] += weights[child.number()];
            }
        }
        for (Branch.Link top : joints.isEmpty() ? links : below(joints.get(0))) {
            branches.add(Branch.from(top, weights));
        }
        int cores = Math.min(tools.workers.threads, Runtime.getRuntime().availableProcessors());
        scansAlone = cores > 1 && cores <= branches.size() && lists.size() >= FEWEST_TO_BALANCE;
    }

    /** Gives a joint one more side, which has no list and always says the same. */
    private void close(Sweeps.End end, Tree tree, List<WorkList> lists) {
        if (end.exchange() instanceof TileExchange tiles) {
            Joint<Mosaic> joint = Objects.requireNonNull(wide.get(end.positions()));
            tiles.publish(end.sign(), joint.addSide().outgoing);
        } else {
            int position = end.positions().get(0);
            int s = 0;
            while (tree.subfunctions().get(s).coordinate(position) < 0) {
                s++;
            }
            Bounds range =
                    lists.get(s).subject.bounds[tree.subfunctions().get(s).coordinate(position)];
            LineExchange lines = (LineExchange) end.exchange();
            if (!lines.fits(range.outerLo, range.outerHi)) {
                throw new IllegalStateException("an exchange function does not fit its variable's range");
            }
            Port<Profile> side =
                    Objects.requireNonNull(narrow.get(end.positions())).addSide();
            lines.publish(end.sign(), end.withSlopes(), side.outgoing);
            cuts.add(side);
        }
    }

    private record Profiles(Memory memory) implements Supplier<Profile> {
        @Override
        public Profile get() {
            return new Profile(memory);
        }
    }

    private List<Branch.Link> below(Joint<?> joint) {
        return Objects.requireNonNull(below.get(joint));
    }

    private Branch.Link link(int number, WorkList list, Subfunction subfunction) {
        Branch.Link link = new Branch.Link(number, list, subfunction.variables(), new ArrayList<>(), new ArrayList<>());
        for (int j = 0; j < subfunction.joints().length; j++) {
            List<Integer> key = subfunction.joint(j);
            Joint<?> joint = key.size() == 1
                    ? attach(narrow, key, list.sides[list.joints[j][0]], j == 0, profiles)
                    : attach(wide, key, list.faces[j], j == 0, list.faces[j].outgoing::blank);
            if (j == 0) {
                below(joint).add(link);
            } else {
                link.joints().add(joint);
            }
        }
        return link;
    }

    /** A joint is made by its parent, which comes first; or at the root, by its first child. */
    private <S extends Summary<S>> Joint<S> attach(
            Map<List<Integer>, Joint<S>> known, List<Integer> key, Port<S> port, boolean asChild, Supplier<S> blanks) {
        Joint<S> joint = known.get(key);
        if (joint == null) {
            joint = new Joint<>(key, asChild ? null : port, tools.workers, blanks);
            known.put(key, joint);
            joints.add(joint);
            below.put(joint, new ArrayList<>());
        }
        if (asChild) {
            joint.children.add(port);
        }
        return joint;
    }
}
