package dev.dovetail.internal.search.choose;

import dev.dovetail.internal.boxes.Ticket;
import java.util.Arrays;

/**
 * The boxes that come first by their tickets.
 *
 * @param lastRank the last rank that is due
 * @param tieShare the share of the boxes of just that rank that are due. A plateau, or a line of poles, is full of ties
 */
record Share(long lastRank, double tieShare) implements Plan.Due {
    private static final int SAMPLES = 512;
    private static final Share ALL = new Share(Long.MAX_VALUE, 1);

    /** Finds the rank that about {@code quota} of the waiting boxes come up to, from an evenly spaced sample. */
    static Share of(Tickets list, long waiting, long quota, boolean takesAllTies) {
        if (quota >= waiting) {
            return ALL;
        }
        int stride = (int) Math.max(1, Math.min(waiting / SAMPLES, quota / 4));
        long[] sample = sample(list, stride, (int) Math.min(list.size() / stride + 1, waiting));
        if (sample.length == 0) {
            return ALL;
        }
        int last = (int) ((double) sample.length * (double) (quota - 1) / (double) waiting);
        int first = last;
        int end = last;
        while (first > 0 && sample[first - 1] == sample[last]) {
            first--;
        }
        while (end < sample.length && sample[end] == sample[last]) {
            end++;
        }
        double ties = Math.max(last + 1.0 - first, (double) Selection.FEWEST / stride) / (end - first);
        return new Share(sample[last], takesAllTies ? 1 : ties);
    }

    /** The ranks of the waiting boxes among every so many, in order. */
    private static long[] sample(Tickets list, int stride, int capacity) {
        long[] ranks = new long[capacity];
        int count = 0;
        int box = 0;
        for (int shard = 0; shard < list.shardCount(); shard++) {
            for (; box < list.size(shard); box += stride) {
                long ticket = list.ticket(shard, box);
                if (!Ticket.isIdle(ticket)) {
                    ranks[count++] = Ticket.rank(ticket);
                }
            }
            box -= list.size(shard);
        }
        Arrays.sort(ranks, 0, count);
        return count == capacity ? ranks : Arrays.copyOf(ranks, count);
    }

    @Override
    public boolean isDue(long ticket, int box) {
        long rank = Ticket.rank(ticket);
        return !Ticket.isIdle(ticket)
                && (rank < lastRank || (rank == lastRank && ((box * 0x9e3779b9) >>> 8) < tieShare * (1 << 24)));
    }
}
