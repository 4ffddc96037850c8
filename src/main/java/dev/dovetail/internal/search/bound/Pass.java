package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.WorkList;
import java.util.Deque;
import java.util.function.IntConsumer;

/** One pass over a list: opens its indexes, has the workers scan its shards, and collects what they publish. */
final class Pass implements IntConsumer {
    /** The kinds of pass. */
    enum Kind {
        /** Hears the sides away from the root, and publishes toward it. */
        UP,
        /** Hears all sides, and only finds the least total. */
        LEAST,
        /** Hears all sides, judges each box, and publishes away from the root. */
        DOWN
    }

    /**
     * What a pass is to do.
     *
     * @param origin the total from which each box's slack is measured
     * @param entry the values that the best path gives to the joint toward the root; none if it is not being followed
     */
    record Order(Kind kind, Thresholds thresholds, double origin, double[] entry) {
        private static final double[] NO_ENTRY = {};

        static Order up(Thresholds thresholds) {
            return new Order(Kind.UP, thresholds, -INF, NO_ENTRY);
        }

        static Order least(Thresholds thresholds) {
            return new Order(Kind.LEAST, thresholds, -INF, NO_ENTRY);
        }

        /** The joints before this one have not spoken yet. */
        int firstHeard() {
            return kind == Kind.UP ? 1 : 0;
        }

        boolean publishesTo(int joint) {
            return kind == (joint == 0 ? Kind.UP : Kind.DOWN);
        }
    }

    /**
     * What a pass has found in some shards or in all.
     *
     * @param least the least total. The standing has it too, but that is for guesses
     * @param dropped the least total of the boxes that it dropped for being within the tolerance
     */
    record Findings(Standing standing, double least, double dropped) {
        Findings merge(Findings other) {
            return new Findings(
                    standing.merge(other.standing), Math.min(least, other.least), Math.min(dropped, other.dropped));
        }
    }

    final WorkList list;
    final Order order;
    final Mailboxes mail;

    private final Sweeps.Tools tools;
    private Findings findings;

    private Pass(Sweeps.Tools tools, WorkList list, Order order, Mailboxes mail) {
        this.tools = tools;
        this.list = list;
        this.order = order;
        this.mail = mail;
        findings = new Findings(Standing.empty(order.origin), INF, INF);
    }

    /**
     * Leaves what the list says in its outgoing profiles. If the search is stopping, only {@code dropped} is to be
     * believed.
     *
     * @param alone whether to scan all the shards on this thread
     */
    static Findings run(Sweeps.Tools tools, WorkList list, Order order, boolean alone) {
        Deque<Mailboxes> idle = tools.idleMail.get();
        Pass pass = new Pass(tools, list, order, idle.isEmpty() ? new Mailboxes(tools) : idle.pop());
        if (!tools.workers.stop.isDue()) {
            pass.run(alone);
        }
        idle.push(pass.mail);
        return pass.findings();
    }

    private void run(boolean alone) {
        Workers workers = alone ? tools.inline : tools.workers;
        mail.open(list, order, workers);
        workers.forEach(list.shardCount(), this);
        for (int joint = 0; joint < list.joints.length && !workers.stop.isDue(); joint++) {
            if (order.publishesTo(joint)) {
                mail.collect(list, joint);
            }
        }
    }

    @Override
    public void accept(int shard) {
        if (!tools.workers.stop.isDue()) {
            add(tools.scanners.get().scan(this, shard));
        }
    }

    private synchronized void add(Findings more) {
        findings = findings.merge(more);
    }

    private synchronized Findings findings() {
        return findings;
    }
}
