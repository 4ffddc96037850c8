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
    final List<Message> children = new ArrayList<>(1);

    @Nullable
    Message parent;

    /** The sum of the children's, as of when their parent last listened. */
    Curve further;

    /** Which of the points this pass works out. */
    int[] fresh;

    /** Where its points lie after the first pass. */
    private final Room<double[]> room;

    private final Fineness fineness;
    private int valleys;

    /** It starts with the same points as another, if that has the same range. */
    Meeting(Bounds range, @Nullable Meeting other, Store store) {
        fineness = store.fineness;
        room = store.row();
        boolean isAlike = other != null && other.further.lo() == range.outerLo && other.further.hi() == range.outerHi;
        further = other != null && isAlike ? other.further : Curve.zero(even(range, fineness.intervals));
        fresh = other != null
                ? other.fresh
                : IntStream.rangeClosed(0, fineness.intervals).toArray();
    }

    private static double[] even(Bounds range, int intervals) {
        double[] points = new double[intervals + 1];
        double step = (range.outerHi - range.outerLo) / intervals;
        Arrays.setAll(points, i -> i == intervals ? range.outerHi : range.outerLo + step * i);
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
        return (further.hi() - further.lo()) / fineness.intervals / Math.pow(Fineness.ZOOM, pass);
    }

    /** Lays the points for a later pass. */
    void refine(int pass) {
        Curve slack = slack();
        valleys = pass == 1 ? fineness.valleys(slack) : valleys;
        double[] points = slack.refined(valleys, fineness.lows(pass), spacing(pass), Fineness.RADIUS);
        Shortlist lowest = slack.lowest(fineness.redone(pass, valleys));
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
