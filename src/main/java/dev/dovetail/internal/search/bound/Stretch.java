package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.WorkList;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * A short run of a chain, which one task can refine several times between two exact sweeps.
 *
 * <p>An exact sweep is serial along a chain and visits every box. A rehearsal is neither: it sees only the boxes that
 * are awake, and takes what lies beyond the stretch's ends as the last exact sweep left it. So stretches run in
 * parallel and in cache. Its totals are not true ones, and serve only to choose boxes. It discards nothing, and the
 * next exact sweep writes every profile afresh before reading it.
 */
public final class Stretch {
    private final Sweeps.Tools tools;
    private final boolean scansAlone;
    private final List<Branch.Link> links = new ArrayList<>();

    /** For each list but the last, its joint that faces the next. */
    private final IntArrayList onward = new IntArrayList();

    private Stretch(Sweeps.Tools tools, boolean scansAlone) {
        this.tools = tools;
        this.scansAlone = scansAlone;
    }

    static List<Stretch> along(List<Branch.Link> path, int longest, Sweeps.Tools tools, boolean scansAlone) {
        List<Stretch> stretches = new ArrayList<>();
        Stretch last = null;
        for (Branch.Link link : path) {
            if (last == null || last.size() == longest || !last.reach(link.list())) {
                last = new Stretch(tools, scansAlone);
                stretches.add(last);
            }
            last.links.add(link);
        }
        return stretches;
    }

    /** Notes the way from the last list to the next, if nobody else meets at the joint between them. */
    private boolean reach(WorkList next) {
        List<Joint<?>> joints = links.get(links.size() - 1).joints();
        for (int j = 0; j < joints.size(); j++) {
            if (joints.get(j).children.equals(List.of(next.port(0)))) {
                onward.addInt(j + 1);
                return true;
            }
        }
        return false;
    }

    public int size() {
        return links.size();
    }

    /** The number in the tree of one of its lists. */
    public int number(int index) {
        return links.get(index).number();
    }

    /** The first list does not publish toward the root, nor any across an end: other stretches are reading those. */
    public Standing[] rehearse(Thresholds thresholds) {
        for (int s = size() - 1; s > 0; s--) {
            run(s, Pass.Order.up(false, thresholds));
        }
        Standing[] standings = new Standing[size()];
        Standing above = run(0, Pass.Order.least(false, thresholds));
        for (int s = 0; s < size(); s++) {
            int target = s < onward.size() ? onward.getInt(s) : 0;
            standings[s] = run(
                    s,
                    new Pass.Order(
                            Pass.Kind.DOWN,
                            false,
                            Math.max(target, 1),
                            target + 1,
                            thresholds,
                            above.least(),
                            Pass.Order.NO_ENTRY));
            above = standings[s];
        }
        return standings;
    }

    private Standing run(int index, Pass.Order order) {
        return Pass.run(tools, links.get(index).list(), order, scansAlone).standing();
    }
}
