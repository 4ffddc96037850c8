package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.grid.Shelf.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A common variable: its points, and the messages that meet there. */
final class Meeting {
    static final int PASSES = 3;

    /** The first pass divides each range evenly into so many. */
    private static final int INTERVALS = 128;

    static final int FIRST_POINTS = INTERVALS + 1;

    /**
     * Each later pass adds points that are so many times closer, so many to each side, in so many valleys.
     */
    private static final int ZOOM = 6;

    private static final int RADIUS = 6;
    private static final int FEWEST_VALLEYS = 5;
    private static final int MOST_VALLEYS = 9;

    /** Between those limits, it takes the valleys that reach down among so many of the first pass's lowest points. */
    private static final int RIVALS = 22;

    /**
     * By pass: it adds half as many around so many of the lowest points, which may hide narrow valleys between them.
     */
    private static final int[] LOWS = {0, 12, 0};

    /** By pass: at so many of the old points, those with the least slack, the values are worked out again. */
    private static final int[] REDONE = {0, 25, 57};

    private static final int REDONE_PER_VALLEY = 10;

    final List<Message> children = new ArrayList<>(1);

    @Nullable
    Message parent;

    /** The sum of the children's, as of when their parent last listened. */
    Curve further;

    /** Which of the points this pass works out. */
    int[] fresh;

    /** Where its points lie after the first pass. */
    private final Room<double[]> room;

    private int valleys;

    /** It starts with the same points as another, if that has the same range. */
    Meeting(Bounds range, @Nullable Meeting other, Store store) {
        room = store.row();
        boolean isAlike = other != null && other.further.lo() == range.outerLo && other.further.hi() == range.outerHi;
        further = other != null && isAlike ? other.further : Curve.zero(even(range));
        fresh = other != null
                ? other.fresh
                : IntStream.rangeClosed(0, INTERVALS).toArray();
    }

    private static double[] even(Bounds range) {
        double[] points = new double[FIRST_POINTS];
        double step = (range.outerHi - range.outerLo) / INTERVALS;
        Arrays.setAll(points, i -> i == INTERVALS ? range.outerHi : range.outerLo + step * i);
        return points;
    }

    Curve gather() {
        further = children.get(0).curve;
        for (Message child : children.subList(1, children.size())) {
            further = further.plus(1, child.curve);
        }
        return further;
    }

    Curve total() {
        return parent == null ? further : further.plus(1, parent.curve);
    }

    Curve slack() {
        Curve slack = parent == null ? further.copy() : total();
        slack.normalize();
        return slack;
    }

    /** The sum of all messages but one child's. */
    Curve others(Message child) {
        return parent != null && children.size() == 1 ? parent.curve : total().plus(-1, child.curve);
    }

    /** How close a pass lays its points. */
    double spacing(int pass) {
        return (further.hi() - further.lo()) / INTERVALS / Math.pow(ZOOM, pass);
    }

    /** The most points that it can come to have. */
    static int mostPoints() {
        return FIRST_POINTS
                + RADIUS
                        * (2 * (PASSES - 1) * MOST_VALLEYS + Arrays.stream(LOWS).sum());
    }

    /** The most points that a pass works out, unless the slack ties at many. */
    static int usualFresh() {
        int most = FIRST_POINTS;
        for (int pass = 1; pass < PASSES; pass++) {
            most = Math.max(most, RADIUS * (2 * MOST_VALLEYS + LOWS[pass]) + redone(pass, MOST_VALLEYS));
        }
        return most;
    }

    private static int redone(int pass, int valleys) {
        return REDONE[pass] + REDONE_PER_VALLEY * (valleys - FEWEST_VALLEYS);
    }

    /** Lays the points for a later pass. */
    void refine(int pass) {
        Curve slack = slack();
        valleys = pass == 1
                ? Math.min(Math.max(slack.valleysAmongLowest(RIVALS), FEWEST_VALLEYS), MOST_VALLEYS)
                : valleys;
        double[] points = slack.refined(valleys, LOWS[pass], spacing(pass), RADIUS);
        Shortlist lowest = slack.lowest(redone(pass, valleys));
        double most = slack.value(lowest.get(lowest.size() - 1));
        int[] chosen = new int[points.length];
        int count = 0;
        for (int i = 0, k = 0; i < points.length; i++) {
            boolean isOld = points[i] == slack.point(k);
            chosen[count] = i;
            count += !isOld || slack.value(k) <= most ? 1 : 0;
            k += isOld ? 1 : 0;
        }
        fresh = Arrays.copyOf(chosen, count);
        moveTo(points);
    }

    /** The messages share the room of the old points, so all must have left it before any comes back. */
    private void moveTo(double[] points) {
        List<Message> all = new ArrayList<>(children);
        if (parent != null) {
            all.add(parent);
        }
        for (Message message : all) {
            message.curve = message.curve.on(points);
        }
        for (Message message : all) {
            message.shelve(room);
        }
        gather();
    }
}
