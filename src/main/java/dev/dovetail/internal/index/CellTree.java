package dev.dovetail.internal.index;

import dev.dovetail.internal.parallel.Memory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A binary trie of cells that many threads can grow at once, without locks. A cell is a number; the root is 0, and two
 * children are numbered together. Numbers depend on timing, but the cells and all values kept for them do not.
 */
public final class CellTree {
    public static final int ROOT = 0;

    /** The most levels that one call descends, so that a point does not make a path of a thousand cells. */
    private static final int DESCENT = 12;

    /** Two siblings take five doubles: the three ends that they have between them, and each one's lower child. */
    private static final int SLOTS = 5;

    private static final int CHILD = 3;
    private static final int FIRST_PAGE = 4;

    private static final VarHandle PAGE = MethodHandles.arrayElementVarHandle(double[][].class);
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(double[].class);

    /**
     * Page k holds {@code FIRST_PAGE * 2^k} pairs of cells. No page ever moves. A thread learns a new cell's number
     * only in {@link #divide}, whose ordered accesses make plain reads of that cell safe.
     */
    private final double[][] pages = new double[28][];

    /** The root has a pair to itself. */
    private final AtomicInteger numbered = new AtomicInteger(2);

    private final Memory memory;

    /** The size when it was last compacted. */
    private int compacted = 256;

    public CellTree(double lo, double hi, Memory memory) {
        this.memory = memory;
        write(ROOT, lo, hi, hi);
    }

    /** One past the largest cell number. */
    public int size() {
        return numbered.get();
    }

    public double lo(int cell) {
        return page(cell)[slot(cell)];
    }

    public double hi(int cell) {
        return page(cell)[slot(cell) + 1];
    }

    /** The lower child, whose successor is the upper one; 0 for a leaf. For when the tree is not growing. */
    int child(int cell) {
        return (int) page(cell)[slot(cell) + CHILD];
    }

    /** The lower child of a divisible cell, made if need be. */
    public int divide(int cell) {
        int child = (int) (double) SLOT.getAcquire(page(cell), slot(cell) + CHILD);
        return child != 0 ? child : insertChildren(cell);
    }

    private int insertChildren(int cell) {
        double lo = lo(cell);
        double hi = hi(cell);
        double cut = Bisection.point(lo, hi);
        int mine = numbered.getAndAdd(2);
        write(mine, lo, cut, hi);
        // The loser of a race leaves two cells that nothing refers to, and uses the winner's equal ones.
        int theirs = (int) (double) SLOT.compareAndExchange(page(cell), slot(cell) + CHILD, 0.0, (double) mine);
        return theirs == 0 ? mine : theirs;
    }

    /** Moves from a cell toward the smallest one that owns every value of [lo, hi] that this one owns. */
    public int descend(int from, double lo, double hi) {
        int cell = from;
        for (int level = 0; level < DESCENT; level++) {
            int next = step(cell, lo, hi, false);
            if (next == cell) {
                break;
            }
            cell = next;
        }
        return cell;
    }

    /** The cell of an interval, found from the root. If {@code open}, the interval need not own its lower end. */
    public int locate(double lo, double hi, boolean open) {
        int cell = ROOT;
        int next = step(cell, lo, hi, open);
        while (next != cell && (lo < hi || hi(cell) - lo(cell) > 0x1p-40 * Math.max(1, Math.abs(lo)))) {
            cell = next;
            next = step(cell, lo, hi, open);
        }
        return cell;
    }

    private int step(int cell, double lo, double hi, boolean open) {
        double from = lo(cell);
        double to = hi(cell);
        if ((lo == from && hi == to) || !Bisection.isDivisible(from, to)) {
            return cell;
        }
        double cut = Bisection.point(from, to);
        return lo > cut || (open && lo == cut) ? divide(cell) + 1 : hi <= cut ? divide(cell) : cell;
    }

    /** Writes each cell's width, but no more than {@code most}, to {@code values[offset + stride * cell]}. */
    void widths(double[] values, int offset, int stride, double most) {
        int size = size();
        for (int number = 0, first = 0; first < size; first += (2 * FIRST_PAGE) << number++) {
            double[] page = pages[number];
            int count = Math.min((2 * FIRST_PAGE) << number, size - first);
            for (int i = 0; i < count; i++) {
                int at = SLOTS * (i >> 1) + (i & 1);
                double width = page[at + 1] - page[at];
                values[offset + stride * (first + i)] = width < most ? width : most;
            }
        }
    }

    /** Forgets a cell's descendants. No box may hold one of them, and no other thread may be using the tree. */
    void prune(int cell) {
        page(cell)[slot(cell) + CHILD] = 0;
    }

    /** Whether it has grown enough for {@link #compact} to cost little beside that growth. */
    public boolean isWorthCompacting() {
        return size() > compacted + compacted / 2;
    }

    /**
     * Drops the cells that have been pruned, gives back their memory, and numbers the rest in the order of a descent.
     * No other thread may be using the tree.
     *
     * @return each old cell's new number
     */
    public int[] compact() {
        int[] renamed = new int[size()];
        CellTree old = new CellTree(this);
        release();
        write(ROOT, old.lo(ROOT), old.hi(ROOT), old.hi(ROOT));
        copy(old, ROOT, ROOT, renamed);
        compacted = Math.max(size(), 128);
        return renamed;
    }

    /** Takes over the pages as they are. */
    private CellTree(CellTree other) {
        memory = other.memory;
        System.arraycopy(other.pages, 0, pages, 0, pages.length);
    }

    /** Gives back all its memory. The tree is of no use afterwards. */
    public void release() {
        for (int number = 0; number < pages.length; number++) {
            memory.charge(pages[number] == null ? 0 : -8L * pages[number].length);
            pages[number] = null;
        }
        numbered.set(2);
    }

    private void copy(CellTree old, int from, int to, int[] renamed) {
        renamed[from] = to;
        int child = old.child(from);
        if (child != 0) {
            int mine = numbered.getPlain();
            numbered.setPlain(mine + 2);
            write(mine, old.lo(child), old.hi(child), old.hi(child + 1));
            page(to)[slot(to) + CHILD] = mine;
            copy(old, child, mine, renamed);
            copy(old, child + 1, mine + 1, renamed);
        }
    }

    private void write(int lower, double lo, double cut, double hi) {
        int number = pageNumber(lower);
        int length = SLOTS * (FIRST_PAGE << number);
        if ((double[]) PAGE.getAcquire(pages, number) == null
                && PAGE.compareAndSet(pages, number, (double[]) null, new double[length])) {
            memory.charge(8L * length);
        }
        page(lower)[slot(lower)] = lo;
        page(lower)[slot(lower) + 1] = cut;
        page(lower)[slot(lower) + 2] = hi;
    }

    private static int pageNumber(int cell) {
        return Integer.numberOfLeadingZeros(FIRST_PAGE) - Integer.numberOfLeadingZeros((cell >> 1) + FIRST_PAGE);
    }

    private double[] page(int cell) {
        return pages[pageNumber(cell)];
    }

    /** Where the cell's lower end is. */
    private static int slot(int cell) {
        return SLOTS * ((cell >> 1) + FIRST_PAGE - (FIRST_PAGE << pageNumber(cell))) + (cell & 1);
    }
}
