package dev.dovetail.internal.search;

import dev.dovetail.internal.index.Inbox;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.rules.Feature;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;

/**
 * One pass over a subfunction's boxes: opens its index, has the workers scan its shards, and collects what they
 * publish.
 */
final class Visit implements IntConsumer {
    /** The kinds of pass. */
    enum Pass {
        /** Hears the sides away from the root, and publishes toward it. */
        UP,
        /** Hears all sides, and only finds the least total bound. */
        LEAST,
        /** Hears all sides, judges each box, and publishes away from the root. */
        DOWN
    }

    /** For an exact pass, which publishes to every side. */
    static final int ALL_SIDES = -1;

    final Context context;
    final boolean commonMonotonicity;
    final boolean faces;
    final boolean paper;
    Inbox[] inboxes = new Inbox[0];
    Outbox[] outboxes = new Outbox[0];
    Site site;
    Pass pass = Pass.UP;
    Thresholds thresholds;

    /** Whether the sleeping boxes take part. Only then are the bounds true, and only then may a box be discarded. */
    boolean exact;

    /** The sides published to are those from {@code firstTarget} up to, but not including, {@code endTarget}. */
    int firstTarget;

    int endTarget;

    /** The value that the best path gives to the variable toward the root. */
    double entry;

    private Visit(Context context, Site site, Thresholds thresholds) {
        this.context = context;
        commonMonotonicity = context.settings.has(Feature.COMMON_MONOTONICITY);
        faces = context.settings.has(Feature.FACES);
        paper = context.settings.mode() == Settings.Mode.PAPER;
        this.site = site;
        this.thresholds = thresholds;
    }

    /**
     * Leaves the results in the site's findings and outgoing profiles, unless the search is stopping.
     *
     * @param target {@link #ALL_SIDES}; or, for a pass over the waking boxes alone, the side that DOWN publishes to, or
     *     0
     */
    static void run(Context context, Site site, Pass pass, int target, Thresholds thresholds, double entry) {
        if (context.isStopping()) {
            return;
        }
        Deque<Visit> idle = context.workspace(site).idleVisits;
        Visit visit = idle.isEmpty() ? new Visit(context, site, thresholds) : idle.pop();
        visit.site = site;
        visit.pass = pass;
        visit.thresholds = thresholds;
        visit.entry = entry;
        visit.exact = target == ALL_SIDES;
        visit.firstTarget = pass == Pass.UP ? 0 : Math.max(target, 1);
        visit.endTarget = pass == Pass.UP ? 1 : pass == Pass.LEAST ? 0 : visit.exact ? site.sides.length : target + 1;
        visit.run();
        idle.push(visit);
    }

    private void run() {
        Side[] sides = site.sides;
        makeRoom(sides.length);
        for (int e = 0; e < sides.length; e++) {
            if (pass == Pass.UP && e == 0) {
                inboxes[e].measure(sides[e].cells);
            } else {
                inboxes[e].deliver(sides[e].incoming, sides[e].cells, paper);
            }
        }
        boolean concurrent = context.workers.threads > 1 && site.boxes.shardCount() > 1 && !site.scansAlone;
        for (int e = firstTarget; e < endTarget; e++) {
            outboxes[e].open(sides[e].cells, concurrent);
        }
        site.findings.clear();
        if (site.scansAlone) {
            for (int shard = 0; shard < site.boxes.shardCount(); shard++) {
                accept(shard);
            }
        } else {
            context.workers.forEach(site.boxes.shardCount(), this);
        }
        for (int e = firstTarget; e < endTarget && !context.isStopping(); e++) {
            outboxes[e].collect(sides[e].cells, exact, sides[e].outgoing);
        }
    }

    private void makeRoom(int sides) {
        int old = inboxes.length;
        if (old < sides) {
            inboxes = Arrays.copyOf(inboxes, sides);
            outboxes = Arrays.copyOf(outboxes, sides);
            for (int e = old; e < sides; e++) {
                inboxes[e] = new Inbox();
                outboxes[e] = new Outbox();
            }
        }
    }

    @Override
    public void accept(int shard) {
        if (!context.isStopping()) {
            context.workspace(site).scanner.scan(this, shard);
        }
    }
}
