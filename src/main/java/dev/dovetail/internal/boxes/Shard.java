package dev.dovetail.internal.boxes;

import dev.dovetail.internal.parallel.Memory;
import java.util.Arrays;

/** A run of a list's boxes: what one worker takes at a time. The first {@link #asleep} are far from their turn. */
public final class Shard {
    static final int PAGE_SHIFT = 5;
    static final int PAGE_BOXES = 1 << PAGE_SHIFT;

    public int asleep;

    private final int stride;
    private final Memory.Pages supply;
    private long[][] pages = new long[1][];
    private int size;

    Shard(int stride, Memory.Pages supply) {
        this.stride = stride;
        this.supply = supply;
    }

    public int size() {
        return size;
    }

    public long[] page(int box) {
        return pages[box >> PAGE_SHIFT];
    }

    /** Where the box starts in its page. */
    public int offset(int box) {
        return (box & (PAGE_BOXES - 1)) * stride;
    }

    /** Adds a box with arbitrary contents, and returns its number. */
    public int add() {
        if ((size & (PAGE_BOXES - 1)) == 0) {
            addPage(supply.take());
        }
        return size++;
    }

    private void addPage(long[] page) {
        if (size >> PAGE_SHIFT == pages.length) {
            pages = Arrays.copyOf(pages, Math.max(8, 2 * pages.length));
        }
        pages[size >> PAGE_SHIFT] = page;
    }

    public void move(int from, int to) {
        if (from != to) {
            System.arraycopy(page(from), offset(from), page(to), offset(to), stride);
        }
    }

    public void swap(int first, int second) {
        long[] a = page(first);
        long[] b = page(second);
        int i = offset(first);
        int j = offset(second);
        for (int k = 0; k < stride; k++) {
            long saved = a[i + k];
            a[i + k] = b[j + k];
            b[j + k] = saved;
        }
    }

    /** Removes a box by moving the last one into its place. */
    public void remove(int box) {
        move(size - 1, box);
        truncate(size - 1);
    }

    public void truncate(int newSize) {
        for (int page = pageCount(newSize); page < pageCount(size); page++) {
            supply.give(pages[page]);
            pages[page] = null;
        }
        size = newSize;
    }

    private static int pageCount(int boxes) {
        return (boxes + PAGE_BOXES - 1) >> PAGE_SHIFT;
    }

    /** Moves all of another shard's boxes to the end of this one. */
    void absorb(Shard other) {
        for (int box = 0; box < other.size; box++) {
            int to = add();
            System.arraycopy(other.page(box), other.offset(box), page(to), offset(to), stride);
        }
        other.truncate(0);
    }

    /** Hands over the pages after the first {@code kept} to a new shard, without copying. */
    Shard cut(int kept) {
        Shard tail = new Shard(stride, supply);
        tail.pages = Arrays.copyOfRange(pages, kept, kept + pages.length);
        tail.size = size - kept * PAGE_BOXES;
        Arrays.fill(pages, kept, pages.length, null);
        size = kept * PAGE_BOXES;
        return tail;
    }
}
