package dev.dovetail.internal.search.state;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.BoxList;
import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.choose.Tickets;
import dev.dovetail.internal.structure.Subfunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A subfunction's live boxes, and its sides of the indexes on its common variables. */
public final class WorkList implements Tickets {
    /** Where each coordinate lies among the tree's variables. */
    public final int[] positions;

    public final Subject subject;
    public final BoxList boxes;

    /** One for each common variable. */
    public final Side[] sides;

    /** The coordinates of each joint, and after those of each tie. Joint 0 faces the root. */
    public int[][] joints;

    /**
     * One for each of those, if it has a tie or a joint of several variables. Otherwise none, and joint e is side e.
     */
    public Face[] faces;

    /** The coordinates that its subfunction only carries. */
    public final BitSet carried;

    /** For each common variable that is tied, how those that carry it are to split it. */
    public final @Nullable Grain[] grains;

    /**
     * Pairs of coordinates, by a symmetry: some minimizer has the first of every pair at or below the second. */
    public int[][] ordered = {};

    public WorkList(Subfunction subfunction, Subject subject, Memory memory, Stop stop) {
        positions = subfunction.variables();
        joints = subfunction.joints();
        carried = subfunction.carried();
        grains = new Grain[subject.commons];
        this.subject = subject;
        sides = new Side[subject.commons];
        for (int e = 0; e < sides.length; e++) {
            sides[e] = new Side(subject.bounds[e], subject.isFenced(), memory);
        }
        faces = subfunction.widestJoint() > 1 ? makeFaces(memory, stop) : new Face[0];
        int usual = Integer.highestOneBit((1 << 18) / (1 + subject.kernel.firstOrder.length()));
        int shardSize = subject.fit() != null || subject.constraints != null
                ? Shard.PAGE_BOXES
                : Math.max(128, Math.min(1024, usual));
        boxes = new BoxList(
                new Layout(
                        positions.length,
                        sides.length,
                        subject.isHinged(),
                        subject.constraints == null ? -1 : subject.constraints.program.functions - 1),
                shardSize,
                memory);
    }

    private Face[] makeFaces(Memory memory, Stop stop) {
        Face[] made = new Face[joints.length];
        for (int j = 0; j < made.length; j++) {
            made[j] = new Face(joints[j], sides, joints[j].length == 1 ? sides[joints[j][0]] : null, memory, stop);
        }
        return made;
    }

    public boolean isWide() {
        return faces.length > 0;
    }

    /** Where it meets the others at a joint. */
    public Port<?> port(int joint) {
        return isWide() ? Objects.requireNonNullElse(faces[joint].narrow, faces[joint]) : sides[joint];
    }

    /** During set-up: gives it one more port on a common variable, for a tie. That makes it wide. */
    public Port<Profile> addTie(int coordinate, Memory memory, Stop stop) {
        Port<Profile> port = new Port<>(new Profile(memory));
        faces = isWide() ? faces : makeFaces(memory, stop);
        joints = Arrays.copyOf(joints, joints.length + 1);
        faces = Arrays.copyOf(faces, joints.length);
        joints[joints.length - 1] = new int[] {coordinate};
        faces[faces.length - 1] = new Face(joints[joints.length - 1], sides, port, memory, stop);
        return port;
    }

    @Override
    public long size() {
        return boxes.size();
    }

    @Override
    public int shardCount() {
        return boxes.shardCount();
    }

    @Override
    public int size(int shard) {
        return boxes.shard(shard).size();
    }

    @Override
    public long ticket(int shard, int box) {
        return boxes.shard(shard).get(Layout.TICKET, box);
    }

    @Override
    public int bytesPerBox() {
        return Long.BYTES * boxes.layout.columns;
    }

    /** Reads the live boxes. The search must be between rounds. */
    public BoxCursor cursor() {
        return new BoxCursor(this);
    }

    /**
     * Adds the box of all values within some limits on the tree's variables, unless they leave none. With no limits,
     * the arrays are empty.
     */
    public void addWhole(double[] from, double[] to) {
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        for (int j = 0; j < lo.length; j++) {
            lo[j] = Math.max(subject.bounds[j].outerLo, from.length > 0 ? from[positions[j]] : -INF);
            hi[j] = Math.min(subject.bounds[j].outerHi, to.length > 0 ? to[positions[j]] : INF);
            if (lo[j] > hi[j]) {
                return;
            }
        }
        add(lo, hi, new boolean[sides.length]);
    }

    /** Starts again from the whole box, halved so many times, in one coordinate after another. */
    public void divideWhole(int halvings) {
        boxes.clear();
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        for (int j = 0; j < lo.length; j++) {
            lo[j] = subject.bounds[j].outerLo;
            hi[j] = subject.bounds[j].outerHi;
        }
        addHalves(lo, hi, new boolean[sides.length], halvings);
    }

    private void addHalves(double[] lo, double[] hi, boolean[] open, int halvings) {
        int j = halvings % lo.length;
        if (halvings == 0 || !Bisection.isDivisible(lo[j], hi[j])) {
            for (int e = 0; e < open.length; e++) {
                open[e] = lo[e] > subject.bounds[e].outerLo;
            }
            add(lo, hi, open);
            return;
        }
        double from = lo[j];
        double to = hi[j];
        hi[j] = Bisection.point(from, to);
        addHalves(lo, hi, open, halvings - 1);
        lo[j] = hi[j];
        hi[j] = to;
        addHalves(lo, hi, open, halvings - 1);
        lo[j] = from;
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
        if (sides.length > 0) {
            shard.setDouble(Layout.TOTAL, box, -INF);
        }
        if (layout.hinged) {
            shard.setDouble(layout.hingeBase(), box, -INF);
        }
        for (int j = 0; j < positions.length; j++) {
            shard.setDouble(layout.lo(j), box, lo[j]);
            shard.setDouble(layout.hi(j), box, hi[j]);
        }
        for (int e = 0; e < sides.length; e++) {
            int cell = sides[e].cells.locate(lo[e], hi[e], open[e]);
            shard.set(Layout.slopes(e), box, Layout.pack(-INF, INF));
            shard.set(layout.cells(e), box, Layout.withTilt(cell, 0));
            if (layout.fenced) {
                shard.set(layout.reach(e), box, Layout.pack(0, 1));
                shard.set(layout.doubt(), box, 0);
            }
        }
        for (int k = 0; k < layout.slabs; k++) {
            shard.setDouble(layout.slab(k), box, -INF);
            shard.setDouble(layout.slab(k) + 1, box, INF);
        }
    }

    /** Whether it holds just one box, of all the values that its variables may take. */
    public boolean isWhole() {
        BoxCursor box = cursor();
        boolean whole = size() == 1 && box.next();
        for (int j = 0; whole && j < positions.length; j++) {
            whole = box.lo(j) <= subject.bounds[j].outerLo && box.hi(j) >= subject.bounds[j].outerHi;
        }
        return whole;
    }

    /** Has its sides forget the best that they have said. */
    public void forgetSaid() {
        for (Side side : sides) {
            side.forget();
        }
    }

    /** Frees the cells of the indexes that no box uses. It renumbers the rest, so no cell's number may be kept across
     * it.
     */
    public void compactIndexes() {
        for (int e = 0; e < sides.length && !subject.remembersCells(); e++) {
            if (!sides[e].cells.isWorthCompacting()) {
                continue;
            }
            int[] renamed = sides[e].cells.compact();
            int column = boxes.layout.cells(e);
            for (int s = 0; s < boxes.shardCount(); s++) {
                Shard shard = boxes.shard(s);
                for (int box = 0; box < shard.size(); box++) {
                    long packed = shard.get(column, box);
                    shard.set(column, box, Layout.withTilt(renamed[Layout.cell(packed)], Layout.tilt(packed)));
                }
            }
        }
    }

    /** The boxes in a row: for each, the two ends of each coordinate, and then 1 for each common one that is open. */
    public double[] export() {
        double[] row = new double[Math.toIntExact(size() * (2L * positions.length + sides.length))];
        int at = 0;
        for (BoxCursor box = cursor(); box.next(); ) {
            for (int j = 0; j < positions.length; j++) {
                row[at++] = box.lo(j);
                row[at++] = box.hi(j);
            }
            for (int e = 0; e < sides.length; e++) {
                row[at++] = box.isOpen(e) ? 1 : 0;
            }
        }
        return row;
    }

    /** Adds what a list of the same subfunction has exported, as boxes of which nothing is known yet. */
    public void addAll(double[] row) {
        double[] lo = new double[positions.length];
        double[] hi = new double[lo.length];
        boolean[] open = new boolean[sides.length];
        for (int at = 0; at < row.length; add(lo, hi, open)) {
            for (int j = 0; j < lo.length; j++) {
                lo[j] = row[at++];
                hi[j] = row[at++];
            }
            for (int e = 0; e < open.length; e++) {
                open[e] = row[at++] != 0;
            }
        }
    }

    /** Gives back all its memory. The list is of no use afterwards. */
    public void release() {
        boxes.clear();
        for (Side side : sides) {
            side.release();
        }
        for (Face face : faces) {
            face.outgoing.release();
        }
    }
}
