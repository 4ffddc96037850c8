package dev.dovetail.internal.boxes;

import dev.dovetail.internal.parallel.Memory;
import java.util.ArrayList;
import java.util.List;

/**
 * A subfunction's live boxes, as shards that workers pull and change at the same time. Where the shards are cut depends
 * only on the boxes, never on the threads, which is why the answer is the same at any thread count.
 */
public final class BoxList {
    public final Layout layout;

    private final Memory.Pages supply;
    private final int shardSize;
    private List<Shard> shards = new ArrayList<>();
    private List<Shard> spare = new ArrayList<>();

    /** @param shardSize the boxes that make a worthwhile task, at least 64; a shard holds up to twice as many */
    public BoxList(Layout layout, int shardSize, Memory memory) {
        this.layout = layout;
        this.shardSize = shardSize;
        supply = memory.pages(layout.columns * Shard.PAGE_BOXES);
    }

    public int shardCount() {
        return shards.size();
    }

    public Shard shard(int number) {
        return shards.get(number);
    }

    public long size() {
        long size = 0;
        for (int s = 0; s < shards.size(); s++) {
            size += shards.get(s).size();
        }
        return size;
    }

    /** A shard at the end of the list with room for a box. */
    public Shard tail() {
        if (shards.isEmpty() || shards.get(shards.size() - 1).size() >= shardSize) {
            shards.add(new Shard(layout.columns, supply));
        }
        return shards.get(shards.size() - 1);
    }

    /** Cuts the shards that have grown and joins those that have shrunk. For one thread alone. */
    public void rebalance() {
        List<Shard> balanced = spare;
        for (int s = 0; s < shards.size(); s++) {
            Shard shard = shards.get(s);

            Shard last = balanced.isEmpty() ? null : balanced.get(balanced.size() - 1);
            if (last != null && shard.size() <= shardSize / 4 && last.size() + shard.size() <= 2 * shardSize) {
                last.absorb(shard);
                continue;
            }
            while (shard.size() > 2 * shardSize) {
                balanced.add(shard);
                shard = shard.cut(shardSize / Shard.PAGE_BOXES);
            }
            balanced.add(shard);
        }
        spare = shards;
        spare.clear();
        shards = balanced;
    }

    public void clear() {
        for (int s = 0; s < shards.size(); s++) {
            shards.get(s).truncate(0);
        }
        shards.clear();
        spare.clear();
    }
}
