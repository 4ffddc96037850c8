package dev.dovetail.internal.grid;

import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rooms of one length, side by side in a few large arrays. The garbage collector leaves such an array where it is. It
 * would copy an array for each room several times, while every worker waits.
 *
 * @param <A> a kind of array
 */
final class Shelf<A> {
    /** With its header, a page fills whole regions of the default collector, on a heap of up to 8 GiB. */
    private static final int PAGE_BYTES = (4 << 20) - 64;

    /** Some elements in a row, which are zero at first. */
    record Room<A>(A page, int from, int length) {}

    private final IntFunction<A> arrays;
    private final int length;
    private final int rooms;
    private final int toAPage;
    private final List<@Nullable A> pages;
    private final AtomicInteger taken = new AtomicInteger();

    /** So many rooms, each of {@code length} elements of so many bytes. {@link #build} comes next. */
    Shelf(IntFunction<A> arrays, int bytes, int length, int rooms) {
        this.arrays = arrays;
        this.length = length;
        this.rooms = rooms;
        toAPage = PAGE_BYTES / bytes / length;
        pages = new ArrayList<>(Collections.nCopies((rooms + toAPage - 1) / toAPage, null));
    }

    /** Makes the pages. */
    void build(Workers workers) {
        workers.forEach(pages.size(), p -> pages.set(p, arrays.apply(length * Math.min(toAPage, rooms - p * toAPage))));
    }

    /** For any thread. When all are taken, one in an array of its own. */
    Room<A> take() {
        int room = taken.getAndIncrement();
        A page = room < rooms ? pages.get(room / toAPage) : null;
        return page == null
                ? new Room<>(arrays.apply(length), 0, length)
                : new Room<>(page, room % toAPage * length, length);
    }
}
