package dev.dovetail.internal.index;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The distinct tiles that a list's boxes have on one joint: a hash set that many threads can fill at once, without
 * locks. Numbers depend on timing, but the tiles and all values kept for them do not.
 */
public final class Tiles {
    /** The most variables in a joint. */
    public static final int WIDEST = 3;

    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);

    private final AtomicInteger numbered = new AtomicInteger();

    /** One more than a tile's number; 0 in a free slot. */
    private int[] table = new int[0];

    private int mask;
    private int[] cells = new int[0];
    private int width;

    /** For each tile, the two ends of each cell. */
    double[] ends = new double[0];

    /** Empties the set, for up to so many calls of {@link #number}. */
    public void open(int boxes) {
        int slots = Math.multiplyExact(4, Integer.highestOneBit(boxes + 1));
        table = table.length < slots ? new int[slots] : table;
        cells = cells.length < WIDEST * boxes ? new int[WIDEST * (slots / 2)] : cells;
        Arrays.fill(table, 0, slots, 0);
        mask = slots - 1;
        numbered.set(0);
    }

    /** The number of the tile with these cells, which is added if need be. A narrower joint repeats its last cell. */
    public int number(int first, int second, int third) {
        int mine = -1;
        long hash = ((first * 0x9e3779b97f4a7c15L + second) * 0xbf58476d1ce4e5b9L + third) * 0x94d049bb133111ebL;
        for (int slot = (int) (hash >>> 32) & mask; ; slot = (slot + 1) & mask) {
            int found = (int) SLOT.getAcquire(table, slot) - 1;
            if (found < 0) {
                mine = mine < 0 ? write(first, second, third) : mine;
                // The loser of a race may leave a tile that nothing refers to. It stays dead, and is passed over.
                found = (int) SLOT.compareAndExchange(table, slot, 0, mine + 1) - 1;
                if (found < 0) {
                    return mine;
                }
            }
            int at = WIDEST * found;
            if (cells[at] == first && cells[at + 1] == second && cells[at + 2] == third) {
                return found;
            }
        }
    }

    private int write(int first, int second, int third) {
        int tile = numbered.getAndIncrement();
        cells[WIDEST * tile] = first;
        cells[WIDEST * tile + 1] = second;
        cells[WIDEST * tile + 2] = third;
        return tile;
    }

    /** Once all are numbered: looks up the cells' ends, in the trie of each of the joint's variables. */
    public void close(CellTree[] tries) {
        width = tries.length;
        int size = size();
        ends = ends.length < 2 * width * size ? new double[3 * width * size] : ends;
        for (int d = 0; d < width; d++) {
            for (int tile = 0; tile < size; tile++) {
                ends[2 * (width * tile + d)] = tries[d].lo(cells[WIDEST * tile + d]);
                ends[2 * (width * tile + d) + 1] = tries[d].hi(cells[WIDEST * tile + d]);
            }
        }
    }

    public long bytes() {
        return (long) Integer.BYTES * (table.length + (long) cells.length) + (long) Double.BYTES * ends.length;
    }

    int size() {
        return numbered.get();
    }

    /** Where a tile starts in {@link #ends}. */
    int start(int tile) {
        return 2 * width * tile;
    }
}
