package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.state.Port;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Tie;
import dev.dovetail.internal.structure.Tree;
import java.util.List;

/**
 * Lets the two ends of a ring agree on their variable, without splitting it in every subfunction between them.
 *
 * <p>One end takes a function of the variable, and the other takes minus the same function. At every point that leaves
 * the objective, and its derivatives, as they are; so any function keeps the sweeps' bounds true, provided that a sweep
 * up and the sweep down after it use the same one. It is half the difference of what the two ends said last, which
 * makes both want the same values. Where either end had no box, there is no minimizer, and both hear that.
 */
final class Bypass {
    final Grain grain;
    final Tie tie;

    private final Port<Profile> first;
    private final Port<Profile> second;
    private final Bounds range;
    private final Profile sum;
    private boolean heard;
    private double best;

    Bypass(Tie tie, Tree tree, List<WorkList> lists, Memory memory, Stop stop) {
        this.tie = tie;
        int coordinate = tree.subfunctions().get(tie.first()).coordinate(tie.position());
        range = lists.get(tie.first()).subject.bounds[coordinate];
        first = lists.get(tie.first()).addTie(coordinate, memory, stop);
        second = lists.get(tie.second())
                .addTie(tree.subfunctions().get(tie.second()).coordinate(tie.position()), memory, stop);
        first.incoming = new Profile(memory);
        second.incoming = new Profile(memory);
        sum = new Profile(memory);
        grain = new Grain(range.outerLo, range.outerHi);
    }

    /** Notes that a complete sweep down has left in the ports what all live boxes say. */
    void listen() {
        heard = true;
    }

    /** Before each sweep up. Unless a sweep down came just before, the lists may have grown, and the function is 0. */
    void renew() {
        if (!heard) {
            first.outgoing.setToZero(range.outerLo, range.outerHi);
            second.outgoing.setToZero(range.outerLo, range.outerHi);
        }
        heard = false;
        first.incoming.setToHalfDifference(second.outgoing, first.outgoing);
        second.incoming.setToHalfDifference(first.outgoing, second.outgoing);
        sum.setToSum(first.outgoing, second.outgoing);
        best = sum.lowestPoint(new double[1], new double[] {range.outerLo}, new double[] {range.outerHi})[0];
    }

    /** The value that looks best to the two ends together. */
    double best() {
        return best;
    }
}
