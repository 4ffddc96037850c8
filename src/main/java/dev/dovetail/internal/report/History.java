package dev.dovetail.internal.report;

import dev.dovetail.Progress;
import java.util.ArrayList;
import java.util.List;

/** The bounds over time, thinned out so that any run keeps a few hundred points. */
public final class History {
    private static final int MOST = 600;

    private List<Progress> points = new ArrayList<>();
    private double spacing;

    public void add(Progress progress) {
        int size = points.size();
        if (size >= 2 && points.get(size - 1).seconds() - points.get(size - 2).seconds() < spacing) {
            points.remove(size - 1);
        }
        points.add(progress);
        if (points.size() > MOST) {
            List<Progress> all = points;
            points = new ArrayList<>();
            spacing = 2 * progress.seconds() / MOST;
            for (Progress point : all) {
                if (points.isEmpty()
                        || point.seconds() - points.get(points.size() - 1).seconds() >= spacing) {
                    points.add(point);
                }
            }
        }
    }

    List<Progress> points() {
        return points;
    }
}
