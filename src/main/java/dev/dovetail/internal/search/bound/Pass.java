package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.search.choose.Standing;
import dev.dovetail.internal.search.state.Side;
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
     * @param exact whether the sleeping boxes take part. Only then are the bounds true, and only then may a box go
     * @param firstTarget with {@code endTarget}, the sides to publish to, from the first up to but not including the
     *     second
     * @param origin the total from which each box's slack is measured
     * @param entry the value that the best path gives to the variable toward the root
     */
    record Order(
            Kind kind,
            boolean exact,
            int firstTarget,
            int endTarget,
            Thresholds thresholds,
            double origin,
            double entry) {
        static Order up(boolean exact, Thresholds thresholds) {
            return new Order(Kind.UP, exact, 0, 1, thresholds, -INF, 0);
        }

        static Order least(boolean exact, Thresholds thresholds) {
            return new Order(Kind.LEAST, exact, 0, 0, thresholds, -INF, 0);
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
     * An inbox and an outbox for each side. They last across a parallel loop, so a thread may have several sets in use.
     */
    record Mailboxes(Inbox[] inboxes, Outbox[] outboxes) {
        static Mailboxes of(int sides) {
            Mailboxes mail = new Mailboxes(new Inbox[sides], new Outbox[sides]);
            for (int e = 0; e < sides; e++) {
                mail.inboxes[e] = new Inbox();
                mail.outboxes[e] = new Outbox();
            }
            return mail;
        }
    }

    /**
     * Leaves what the list says in its outgoing profiles. If the search is stopping, only {@code dropped} is to be
     * believed.
     *
     * @param alone whether to scan all the shards on this thread
     */
    static Findings run(Sweeps.Tools tools, WorkList list, Order order, boolean alone) {
        Deque<Mailboxes> idle = tools.idleMail.get();
        Pass pass = new Pass(tools, list, order, idle.isEmpty() ? Mailboxes.of(tools.mostCommons) : idle.pop());
        if (!tools.workers.stop.isDue()) {
            pass.run(alone);
        }
        idle.push(pass.mail);
        return pass.findings();
    }

    private void run(boolean alone) {
        Side[] sides = list.sides;
        for (int e = 0; e < sides.length; e++) {
            if (order.kind == Kind.UP && e == 0) {
                mail.inboxes[e].measure(sides[e].cells);
            } else {
                mail.inboxes[e].deliver(sides[e].incoming, sides[e].cells, tools.rules.touchingCells());
            }
        }
        boolean concurrent = tools.workers.threads > 1 && list.shardCount() > 1 && !alone;
        for (int e = order.firstTarget; e < order.endTarget; e++) {
            mail.outboxes[e].open(sides[e].cells, concurrent);
        }
        if (alone) {
            for (int shard = 0; shard < list.shardCount(); shard++) {
                accept(shard);
            }
        } else {
            tools.workers.forEach(list.shardCount(), this);
        }
        for (int e = order.firstTarget; e < order.endTarget && !tools.workers.stop.isDue(); e++) {
            mail.outboxes[e].collect(sides[e].cells, order.exact, sides[e].outgoing);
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
