package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.BoxList;
import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.upper.Incumbent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A subfunction during the search: its boxes, its sides, and what the last sweep found there. */
public final class Site {
    /** Where each coordinate lies among the tree's variables. */
    public final int[] positions;

    public final Subject subject;

    final BoxList boxes;

    /** One for each common variable. Side 0 faces the root. */
    final Side[] sides;

    /** The joints of sides 1 and up. */
    final List<Joint> joints = new ArrayList<>();

    final AtomicLong evaluated = new AtomicLong();
    final Findings findings = new Findings();

    /** Whether other branches of the tree keep all cores busy, so that sharing out this list would only cost. */
    boolean scansAlone;

    /** The total bound from which the last sweep measured each box's slack. */
    double origin;

    /** When boxes are selected by share: the last rank that is due. */
    long lastRank;

    /** The share of the boxes of just that rank that are due. A plateau, or a line of poles, is full of ties. */
    double tieShare;

    Site(Subfunction subfunction, Kernel kernel, Bounds[] treeBounds, @Nullable Incumbent incumbent, Memory memory) {
        positions = subfunction.variables();
        Bounds[] bounds = new Bounds[positions.length];
        for (int j = 0; j < bounds.length; j++) {
            bounds[j] = treeBounds[positions[j]];
        }
        subject = new Subject(kernel, bounds, subfunction.commons(), incumbent);
        sides = new Side[subfunction.commons()];
        for (int e = 0; e < sides.length; e++) {
            sides[e] = new Side(bounds[e], memory);
        }
        int shardSize =
                Math.max(128, Math.min(1024, Integer.highestOneBit((1 << 18) / (1 + kernel.firstOrder.length()))));
        boxes = new BoxList(new Layout(bounds.length, sides.length), shardSize, memory);
    }

    public long size() {
        return boxes.size();
    }

    /** Reads the live boxes. The search must be between rounds. */
    public BoxCursor cursor() {
        return new BoxCursor(this);
    }

    /** Adds the box of all values, but no further from zero than {@code radii} says for any of the tree's variables. */
    void addWhole(double[] radii) {
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        for (int j = 0; j < lo.length; j++) {
            double radius = positions[j] < radii.length ? radii[positions[j]] : INF;
            lo[j] = Math.max(subject.bounds[j].outerLo, -radius);
            hi[j] = Math.min(subject.bounds[j].outerHi, radius);
        }
        add(lo, hi, new boolean[sides.length]);
    }

    /**
     * Adds a box of which nothing is known yet.
     *
     * @param open for each common variable, whether the box need not own the lower end of its interval
     */
    public void add(double[] lo, double[] hi, boolean[] open) {
        Layout layout = boxes.layout;
        Shard shard = boxes.tail();
        int box = shard.add(1);
        shard.set(Layout.TICKET, box, 0);
        shard.setDouble(Layout.LOWER, box, -INF);
        shard.setDouble(Layout.BASE, box, -INF);
        for (int j = 0; j < positions.length; j++) {
            shard.setDouble(layout.lo(j), box, lo[j]);
            shard.setDouble(layout.hi(j), box, hi[j]);
        }
        for (int e = 0; e < sides.length; e++) {
            int cell = sides[e].cells.locate(lo[e], hi[e], open[e]);
            shard.set(Layout.slopes(e), box, Layout.pack(-INF, INF));
            shard.set(layout.cells(e), box, Layout.withCell(shard.get(layout.cells(e), box), e, cell));
        }
    }
}
