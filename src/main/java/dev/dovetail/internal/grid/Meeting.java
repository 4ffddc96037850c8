package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** A common variable: its points, and the messages that meet there. */
final class Meeting {
    /** The first pass divides each range evenly into so many. */
    private static final int INTERVALS = 128;

    /**
     * Each later pass adds points that are so many times closer, so many to each side, in so many valleys. After two,
     * all must fit in one batch.
     */
    private static final int ZOOM = 6;

    private static final int RADIUS = 6;
    private static final int VALLEYS = 5;

    /** A later pass keeps the old values at so many points, those with the most slack. */
    private static final int KEPT = 104;

    final List<Message> children = new ArrayList<>(1);

    @Nullable
    Message parent;

    /** The sum of the children's, as of when their parent last listened. */
    Curve further;

    /** Which of the points this pass works out. */
    int[] fresh;

    Meeting(Bounds range) {
        double[] points = new double[INTERVALS + 1];
        double step = (range.outerHi - range.outerLo) / INTERVALS;
        Arrays.setAll(points, i -> i == INTERVALS ? range.outerHi : range.outerLo + step * i);
        further = Curve.zero(points);
        fresh = IntStream.rangeClosed(0, INTERVALS).toArray();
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
        Curve slack = new Curve(further.points(), total().values().clone());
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

    /** The most points after so many passes. */
    static int mostPoints(int passes) {
        return INTERVALS + 2 * (passes - 1) * VALLEYS * RADIUS;
    }

    /** Lays the points for a later pass. */
    void refine(int pass) {
        Curve slack = slack();
        double[] points = slack.refined(VALLEYS, spacing(pass), RADIUS);
        double[] sorted = slack.values().clone();
        Arrays.sort(sorted);
        IntArrayList chosen = new IntArrayList();
        for (int i = 0, old = 0; i < points.length; i++) {
            boolean isOld = old < sorted.length && points[i] == slack.points()[old];
            if (!isOld || slack.values()[old] <= sorted[sorted.length - 1 - KEPT]) {
                chosen.addInt(i);
            }
            while (old < sorted.length && slack.points()[old] <= points[i]) {
                old++;
            }
        }
        fresh = chosen.toIntArray();
        for (Message child : children) {
            child.curve = child.curve.on(points);
        }
        if (parent != null) {
            parent.curve = parent.curve.on(points);
        }
    }
}
