package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.rules.Feature;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which boxes are split in a round. It affects only speed: every choice leaves the bounds true.
 *
 * <p>A lone subfunction splits a share of its boxes, the lowest first. In a tree the gap is the sum of all
 * subfunctions' errors, so few boxes can be discarded, but few need splitting: only those whose own error could explain
 * their slack.
 */
final class Turn {

    /** A box is left alone while its error is below this share of the typical one. */
    private static final double NEGLIGIBLE = 0.03;

    /** A survey resolves every value of a common variable, not just the best. */
    private static final double SURVEY_REACH = 30;

    /** At this impatience, every box that is not idle is due. */
    private static final int MOST_IMPATIENCE = 12;

    /** The rounds without progress after which the choice is widened. */
    private static final int PATIENCE = 10;

    private static final int SAMPLES = 512;
    private static final int FEWEST = 32;

    private final Context context;
    private final List<Site> sites;
    private long[] sample = new long[0];
    private int impatience;
    private double lastGap = INF;
    private int stalls;
    private boolean byShare;
    private boolean takesAllTies;
    private double reach;
    private double negligible;
    private double typical;

    Turn(Context context, List<Site> sites) {
        this.context = context;
        this.sites = sites;
    }

    /** Plans the round, after the downward sweep. */
    void plan(Thresholds thresholds, boolean bottomless) {
        Settings settings = context.settings;
        boolean tight = context.memory.isTight();
        byShare = sites.size() == 1 || bottomless || !settings.has(Feature.OWN_ERROR);
        boolean depthFirst = tight && sites.size() == 1 && !bottomless;
        typical = thresholds.typicalError();
        reach = Math.scalb(
                settings.mode() == Settings.Mode.SURVEY ? SURVEY_REACH : tight ? 1 : usualReach(), impatience);
        negligible = typical < INF ? Math.scalb(NEGLIGIBLE * typical, -2 * impatience) : 0;
        for (int s = 0; byShare && s < sites.size(); s++) {
            Site site = sites.get(s);
            if (depthFirst) {
                selectNewest(site);
            } else {
                select(site, quota(site, bottomless));
            }
        }
    }

    /**
     * A box is due if its slack is at most this many times its error. In a longer chain a rival path gains from the
     * errors of more subfunctions, and rounds cost more beside evaluations, so it pays to reach further.
     */
    private double usualReach() {
        return Math.min(Math.max(0.5 * Math.log(sites.size()), 1.25), 2.3);
    }

    boolean isByShare() {
        return byShare;
    }

    /** The boxes that memory has room for. A split adds at most one. */
    private long room(Site site) {
        return context.memory.headroom() / (8L * site.boxes.layout.columns);
    }

    private long quota(Site site, boolean bottomless) {
        if (context.settings.mode() == Settings.Mode.PAPER) {
            // The paper takes one box at a time. A small share stays close to that, at a constant cost per box.
            return Math.max(1, site.size() / 32);
        }
        // A bound of minus infinity may never rise. Going deep finds that out, where going wide would fill the memory.
        return bottomless ? FEWEST + site.size() / 256 : Math.max(FEWEST, Math.min(site.size() / 2, room(site) / 4));
    }

    /**
     * Goes depth first: only the end of the list stays awake. Halves go there too, so it works as a stack, which grows
     * by a small share of the room at each level and shrinks as soon as a subtree is done.
     */
    private void selectNewest(Site site) {
        site.lastRank = Long.MAX_VALUE;
        site.tieShare = 1;
        long wanted = Math.max(4, room(site) / 16);
        for (int s = site.boxes.shardCount() - 1; s >= 0; s--) {
            Shard shard = site.boxes.shard(s);
            shard.asleep = shard.size();
            while (wanted > 0 && shard.asleep > 0) {
                wanted -= Ticket.isIdle(shard.get(Layout.TICKET, --shard.asleep)) ? 0 : 1;
            }
        }
    }

    /** Finds the rank that about {@code quota} boxes come up to, from an evenly spaced sample. */
    private void select(Site site, long quota) {
        long waiting = site.findings.waiting;
        site.lastRank = Long.MAX_VALUE;
        site.tieShare = 1;
        if (quota >= waiting) {
            return;
        }
        long size = site.size();
        int stride = (int) Math.max(1, Math.min(waiting / SAMPLES, quota / 4));
        int capacity = (int) Math.min(size / stride + 1, waiting);
        sample = sample.length < capacity ? new long[2 * capacity] : sample;
        int count = 0;
        int box = 0;
        for (int s = 0; s < site.boxes.shardCount(); s++) {
            Shard shard = site.boxes.shard(s);
            for (; box < shard.size(); box += stride) {
                long ticket = shard.get(Layout.TICKET, box);
                if (!Ticket.isIdle(ticket)) {
                    sample[count++] = Ticket.rank(ticket);
                }
            }
            box -= shard.size();
        }
        Arrays.sort(sample, 0, count);
        if (count > 0) {
            int last = (int) ((double) count * (double) (quota - 1) / (double) waiting);
            site.lastRank = sample[last];
            int first = last;
            int end = last;
            while (first > 0 && sample[first - 1] == site.lastRank) {
                first--;
            }
            while (end < count && sample[end] == site.lastRank) {
                end++;
            }
            site.tieShare = takesAllTies ? 1 : Math.max(last + 1.0 - first, (double) FEWEST / stride) / (end - first);
        }
    }

    /** @param box its place in its shard, which breaks ties evenly */
    boolean isDue(Site site, long ticket, int box) {
        if (Ticket.isIdle(ticket)) {
            return false;
        }
        if (byShare) {
            long rank = Ticket.rank(ticket);
            return rank < site.lastRank
                    || (rank == site.lastRank && ((box * 0x9e3779b9) >>> 8) < site.tieShare * (1 << 24));
        }
        double error = Ticket.coarse(ticket) >= 0 ? typical : Ticket.error(ticket);
        return impatience == MOST_IMPATIENCE || (slack(site, ticket) <= reach * error && error >= negligible);
    }

    /** Whether a box may come to be due, or to be the partner of one, before the next exact sweep. */
    boolean isNear(Site site, long ticket) {
        return (ticket & Ticket.FINAL) != 0 || slack(site, ticket) <= reach * Ticket.error(ticket) + typical;
    }

    private static double slack(Site site, long ticket) {
        double floor = site.findings.least - site.origin;
        return Ticket.slack(ticket) - (floor > 0 && floor < INF ? floor : 0);
    }

    /** Takes stock of a round, and widens the choice if it did not help. False if nothing is left to split. */
    boolean review(long splits, double gap) {
        if (splits == 0) {
            boolean exhausted = byShare ? takesAllTies : impatience == MOST_IMPATIENCE;
            takesAllTies = true;
            impatience = Math.min(impatience + 3, MOST_IMPATIENCE);
            return !exhausted;
        }
        takesAllTies = false;
        if (gap < 0.8 * lastGap) {
            lastGap = gap;
            stalls = 0;
            impatience = Math.max(0, impatience - 1);
        } else if (++stalls % PATIENCE == 0) {
            impatience = Math.min(impatience + 1, MOST_IMPATIENCE);
        }
        return true;
    }
}
