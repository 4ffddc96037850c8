package dev.dovetail.internal.search.choose;

import dev.dovetail.internal.boxes.Ticket;

/**
 * Depth first: only the end of the list is due. Halves go there too, so it works as a stack, which grows by a small
 * share of the room at each level and shrinks as soon as a subtree is done.
 *
 * @param starts for each shard, where that end begins
 */
record Newest(int[] starts) implements Plan.Due {
    static Newest of(Tickets list, long room) {
        int[] starts = new int[list.shardCount()];
        long wanted = Math.max(4, room / 16);
        for (int shard = starts.length - 1; shard >= 0; shard--) {
            starts[shard] = list.size(shard);
            while (wanted > 0 && starts[shard] > 0) {
                wanted -= Ticket.isIdle(list.ticket(shard, --starts[shard])) ? 0 : 1;
            }
        }
        return new Newest(starts);
    }

    @Override
    public boolean isDue(long ticket, int box) {
        return !Ticket.isIdle(ticket);
    }

    @Override
    public int first(int shard) {
        return starts[shard];
    }
}
