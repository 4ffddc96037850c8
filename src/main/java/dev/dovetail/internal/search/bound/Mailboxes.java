package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.index.Tiles;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.state.Side;
import dev.dovetail.internal.search.state.WorkList;
import java.util.ArrayList;
import java.util.List;

/** The inboxes and outboxes of one pass. They last across a parallel loop, so a thread may have several sets in use. */
final class Mailboxes {
    /** For each common variable. A wide list uses only the widths of the cells. */
    final Inbox[] inboxes;

    final Outbox[] outboxes;

    /** For a wide list: each face's, and each shard's place in the list. */
    WideMail[] wide = {};

    int[] starts = {};

    /** For each width, all that it has made. */
    private final List<List<WideMail>> made = new ArrayList<>();

    private final Sweeps.Tools tools;

    Mailboxes(Sweeps.Tools tools) {
        this.tools = tools;
        inboxes = new Inbox[tools.mostCommons];
        outboxes = new Outbox[tools.mostCommons];
        for (int e = 0; e < inboxes.length; e++) {
            inboxes[e] = new Inbox();
            outboxes[e] = new Outbox();
        }
    }

    /** Hears the other sides, and empties the outboxes. {@code workers} are those that will scan the list. */
    void open(WorkList list, Pass.Order order, Workers workers) {
        boolean concurrent = workers.threads > 1 && list.shardCount() > 1;
        Side[] sides = list.sides;
        for (int e = 0; e < sides.length; e++) {
            if (e < order.firstHeard() || list.isWide()) {
                inboxes[e].measure(sides[e].cells);
            } else {
                inboxes[e].deliver(sides[e].incoming, sides[e].cells, tools.rules.touchingCells());
            }
        }
        if (list.isWide()) {
            enrol(list, workers);
            workers.forEach(
                    wide.length,
                    f -> wide[f].open(list.faces[f], f >= order.firstHeard(), order.publishesTo(f), concurrent));
            for (WideMail one : wide) {
                one.charge(tools.memory);
            }
        }
        for (int e = 0; e < sides.length && !list.isWide(); e++) {
            if (order.publishesTo(e)) {
                outboxes[e].open(sides[e].cells, concurrent);
            }
        }
    }

    private void enrol(WorkList list, Workers workers) {
        starts = new int[list.shardCount() + 1];
        for (int s = 0; s < list.shardCount(); s++) {
            starts[s + 1] = Math.addExact(starts[s], list.size(s));
        }
        wide = new WideMail[list.faces.length];
        int[] used = new int[Tiles.WIDEST + 1];
        for (int f = 0; f < wide.length; f++) {
            int width = list.joints[f].length;
            wide[f] = mail(width, used[width]++);
            wide[f].start(starts[list.shardCount()]);
        }
        workers.forEach(list.shardCount(), s -> {
            Shard shard = list.boxes.shard(s);
            for (int f = 0; f < wide.length; f++) {
                wide[f].enrol(list.faces[f], shard, list.boxes.layout, starts[s]);
            }
        });
    }

    private WideMail mail(int width, int number) {
        while (made.size() <= width) {
            made.add(new ArrayList<>());
        }
        if (made.get(width).size() == number) {
            made.get(width).add(new WideMail(width));
        }
        return made.get(width).get(number);
    }

    /** Leaves what the boxes have published to one joint in the list's outgoing summary. */
    void collect(WorkList list, int joint) {
        if (list.isWide()) {
            wide[joint].collect(list.faces[joint]);
        } else {
            outboxes[joint].collect(list.sides[joint].cells, list.sides[joint].outgoing);
            list.sides[joint].remember();
        }
    }
}
