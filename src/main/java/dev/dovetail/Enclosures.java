package dev.dovetail;

import dev.dovetail.internal.merge.Cover;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Where the global optimizers are: every one lies in a final box, and in a region. */
public final class Enclosures {
    private final Cover cover;

    Enclosures(Cover cover) {
        this.cover = cover;
    }

    /** Returns the hull of each group of touching final boxes. There are at most {@link Options#withMaxRegions}. */
    public List<Region> regions() {
        List<Region> regions = new ArrayList<>();
        cover.forEachRegion((lo, hi, unique) -> regions.add(new Region(box(lo, hi), unique)));
        return List.copyOf(regions);
    }

    /** Returns whether separate regions were merged into wider ones, to keep their number down. */
    public boolean areRegionsWidened() {
        return cover.isWidened;
    }

    /** Returns the number of final boxes; if they are not listed, an upper estimate or {@link Long#MAX_VALUE}. */
    public long boxCount() {
        return cover.boxCount;
    }

    /** Returns whether the final boxes are few enough for {@link #forEachBox} to list. */
    public boolean areBoxesListed() {
        return cover.isListed;
    }

    /** Returns the size of each subfunction's final list, in the order of {@link Structure#subfunctions}. */
    public List<Long> finalListSizes() {
        return List.copyOf(cover.listSizes);
    }

    /** Passes each final box to an action, without holding them all. If they are not listed, it passes the regions. */
    public void forEachBox(Consumer<? super List<Interval>> action) {
        cover.forEachBox((lo, hi, unique) -> action.accept(box(lo, hi)));
    }

    static List<Interval> box(double[] lo, double[] hi) {
        Interval[] box = new Interval[lo.length];
        for (int v = 0; v < box.length; v++) {
            box[v] = new Interval(lo[v] + 0.0, hi[v] + 0.0);
        }
        return List.of(box);
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return Numbers.count(regions().size(), "region", "regions") + (areRegionsWidened() ? ", widened" : "");
    }
}
