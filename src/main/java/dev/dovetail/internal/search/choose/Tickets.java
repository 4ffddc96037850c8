package dev.dovetail.internal.search.choose;

/** A list of boxes, of which only the tickets can be read. */
public interface Tickets {
    long size();

    int shardCount();

    int size(int shard);

    long ticket(int shard, int box);

    int bytesPerBox();
}
