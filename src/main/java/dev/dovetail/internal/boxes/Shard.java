package dev.dovetail.internal.boxes;

import dev.dovetail.internal.parallel.Memory;
import java.util.Arrays;

/**
 * A run of a list's boxes: what one worker takes at a time.
 *
 * <p>A page holds 64 boxes column by column, so that a sweep reads only the columns that it needs, a run at a time.
 * A shard that starts with one box has a page for just that. So have all the lists of a chain that is cut before its
 * first round.
 */
public final class Shard {
    static final int PAGE_SHIFT = 6;
    public static final int PAGE_BOXES = 1 << PAGE_SHIFT;
    private static final int MASK = PAGE_BOXES - 1;

    private final int columns;
    private final Memory.Pages supply;
    private long[][] pages = new long[1][];
    private int size;

    /** How far apart the columns of a page are. */
    private int stride = PAGE_BOXES;

    Shard(int columns, Memory.Pages supply) {
        this.columns = columns;
        this.supply = supply;
    }

    public int size() {
        return size;
    }

    public long get(int column, int box) {
        return pages[box >> PAGE_SHIFT][column * stride + (box & MASK)];
    }

    public double getDouble(int column, int box) {
        return Double.longBitsToDouble(get(column, box));
    }

    public void set(int column, int box, long value) {
        pages[box >> PAGE_SHIFT][column * stride + (box & MASK)] = value;
    }

    public void setDouble(int column, int box, double value) {
        set(column, box, Double.doubleToRawLongBits(value));
    }

    /** Copies a column of {@code count} boxes, from box {@code from} on, to the start of an array. */
    public void read(int column, int from, int count, long[] values) {
        for (int done = 0, run; done < count; done += run) {
            int box = from + done;
            run = Math.min(count - done, PAGE_BOXES - (box & MASK));
            System.arraycopy(pages[box >> PAGE_SHIFT], column * stride + (box & MASK), values, done, run);
        }
    }

    public void read(int column, int from, int count, double[] values) {
        for (int done = 0, run; done < count; done += run) {
            int box = from + done;
            run = Math.min(count - done, PAGE_BOXES - (box & MASK));
            long[] page = pages[box >> PAGE_SHIFT];
            int at = column * stride + (box & MASK);
            for (int i = 0; i < run; i++) {
                values[done + i] = Double.longBitsToDouble(page[at + i]);
            }
        }
    }

    public void write(int column, int from, int count, long[] values) {
        for (int done = 0, run; done < count; done += run) {
            int box = from + done;
            run = Math.min(count - done, PAGE_BOXES - (box & MASK));
            System.arraycopy(values, done, pages[box >> PAGE_SHIFT], column * stride + (box & MASK), run);
        }
    }

    public void write(int column, int from, int count, double[] values) {
        for (int done = 0, run; done < count; done += run) {
            int box = from + done;
            run = Math.min(count - done, PAGE_BOXES - (box & MASK));
            long[] page = pages[box >> PAGE_SHIFT];
            int at = column * stride + (box & MASK);
            for (int i = 0; i < run; i++) {
                page[at + i] = Double.doubleToRawLongBits(values[done + i]);
            }
        }
    }

    /** Copies a column of the listed boxes. */
    public void gather(int column, int[] boxes, int count, long[] values) {
        for (int i = 0; i < count; i++) {
            values[i] = get(column, boxes[i]);
        }
    }

    public void gather(int column, int[] boxes, int count, double[] values) {
        for (int i = 0; i < count; i++) {
            values[i] = getDouble(column, boxes[i]);
        }
    }

    /** Adds boxes with arbitrary contents, and returns the number of the first. */
    public int add(int count) {
        if (size == 0 && count == 1) {
            pages[0] = supply.takePart(columns);
            stride = 1;
            return size++;
        }
        if (stride == 1 && count > 0) {
            widen();
        }
        int needed = pageCount(size + count);
        if (needed > pages.length) {
            pages = Arrays.copyOf(pages, Math.max(needed, Math.max(8, 2 * pages.length)));
        }
        for (int page = pageCount(size); page < needed; page++) {
            pages[page] = supply.take();
        }
        size += count;
        return size - count;
    }

    private void widen() {
        long[] narrow = pages[0];
        pages[0] = supply.take();
        stride = PAGE_BOXES;
        for (int column = 0; column < columns; column++) {
            set(column, 0, narrow[column]);
        }
        supply.give(narrow);
    }

    /** Copies a box of any shard of the same list over one of this. */
    public void copy(Shard source, int from, int to) {
        long[] a = source.pages[from >> PAGE_SHIFT];
        long[] b = pages[to >> PAGE_SHIFT];
        for (int column = 0; column < columns; column++) {
            b[column * stride + (to & MASK)] = a[column * source.stride + (from & MASK)];
        }
    }

    /** Removes the listed boxes, which must be in falling order, by moving the last boxes into their places. */
    public void remove(int[] boxes, int count) {
        for (int i = 0; i < count; i++) {
            copy(this, size - 1 - i, boxes[i]);
        }
        truncate(size - count);
    }

    void truncate(int newSize) {
        for (int page = pageCount(newSize); page < pageCount(size); page++) {
            supply.give(pages[page]);
            pages[page] = null;
        }
        size = newSize;
        stride = size == 0 ? PAGE_BOXES : stride;
    }

    private static int pageCount(int boxes) {
        return (boxes + MASK) >> PAGE_SHIFT;
    }

    /** Moves all of another shard's boxes to the end of this one. */
    void absorb(Shard other) {
        int first = add(other.size);
        for (int box = 0; box < other.size; box++) {
            copy(other, box, first + box);
        }
        other.truncate(0);
    }

    /** Hands over the pages after the first {@code kept} to a new shard, without copying boxes. */
    Shard cut(int kept) {
        Shard tail = new Shard(columns, supply);
        tail.pages = Arrays.copyOfRange(pages, kept, kept + pages.length);
        tail.size = size - kept * PAGE_BOXES;
        Arrays.fill(pages, kept, pages.length, null);
        size = kept * PAGE_BOXES;
        return tail;
    }
}
