package dev.dovetail.internal.merge;

import dev.dovetail.internal.interval.Enclosure;
import java.util.ArrayList;
import java.util.List;

/** Finds the groups of touching boxes, by union-find over a tree of bounding boxes, in near-linear time. */
final class Grouping {
    private static final int LEAF = 8;

    /** The boxes {@code order[from..to)}. */
    private static final class Cluster {
        final int from;
        final int to;
        final int hull;
        final List<Cluster> halves = new ArrayList<>(2);
        boolean connected;

        Cluster(int from, int to, int hull) {
            this.from = from;
            this.to = to;
            this.hull = hull;
        }
    }

    private final Boxes boxes;
    private final Boxes hulls;
    private final double gap;
    private final int[] order;
    private final int[] leader;

    private Grouping(Boxes boxes, double gap) {
        this.boxes = boxes;
        this.gap = gap;
        hulls = new Boxes(boxes.dimension);
        order = new int[boxes.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        leader = order.clone();
    }

    /**
     * Each box's group, numbered in order of first appearance. Boxes within {@code gap} of each other count as
     * touching.
     */
    static int[] touching(Boxes boxes, double gap) {
        Grouping grouping = new Grouping(boxes, gap);
        if (boxes.size() > 0) {
            grouping.build(0, boxes.size(), 0);
        }
        return grouping.numbered();
    }

    /** The same, for at most {@code limit} groups of boxes that lie near each other. */
    static int[] atMost(Boxes boxes, int limit) {
        Grouping grouping = new Grouping(boxes, 0);
        grouping.share(0, boxes.size(), limit);
        return grouping.numbered();
    }

    private int[] numbered() {
        int[] groups = new int[order.length];
        int count = 0;
        for (int box = 0; box < groups.length; box++) {
            groups[box] = find(box) == box ? count++ : groups[find(box)];
        }
        return groups;
    }

    private void share(int from, int to, int limit) {
        if (limit == 1) {
            for (int i = from + 1; i < to; i++) {
                unite(order[from], order[i]);
            }
        } else if (to - from > limit) {
            int middle = partition(from, to, hull(from, to));
            int first = Math.min(middle - from, Math.max(limit / 2, limit - (to - middle)));
            share(from, middle, first);
            share(middle, to, limit - first);
        }
    }

    private int hull(int from, int to) {
        int hull = hulls.add();
        for (int i = from; i < to; i++) {
            hulls.include(hull, boxes, order[i]);
        }
        return hull;
    }

    /** Cuts across the hull's widest side, or failing that anywhere. */
    private int partition(int from, int to, int hull) {
        int widest = 0;
        for (int j = 1; j < boxes.dimension; j++) {
            widest = hulls.hi(hull, j) - hulls.lo(hull, j) > hulls.hi(hull, widest) - hulls.lo(hull, widest)
                    ? j
                    : widest;
        }
        double cut = Enclosure.middle(hulls.lo(hull, widest), hulls.hi(hull, widest));
        int middle = from;
        for (int i = from; i < to; i++) {
            int box = order[i];
            if (0.5 * boxes.lo(box, widest) + 0.5 * boxes.hi(box, widest) < cut) {
                order[i] = order[middle];
                order[middle++] = box;
            }
        }
        return middle == from || middle == to ? (from + to) >>> 1 : middle;
    }

    private Cluster build(int from, int to, int depth) {
        Cluster cluster = new Cluster(from, to, hull(from, to));
        if (to - from <= LEAF) {
            link(cluster, cluster);
            cluster.connected = true;
            for (int i = from + 1; i < to; i++) {
                cluster.connected &= find(order[i]) == find(order[from]);
            }
            return cluster;
        }
        int middle = depth < 200 ? partition(from, to, cluster.hull) : (from + to) >>> 1;
        Cluster first = build(from, middle, depth + 1);
        Cluster second = build(middle, to, depth + 1);
        cluster.halves.add(first);
        cluster.halves.add(second);
        link(first, second);
        cluster.connected = areOne(first, second);
        return cluster;
    }

    private boolean areOne(Cluster a, Cluster b) {
        return a.connected && b.connected && find(order[a.from]) == find(order[b.from]);
    }

    private void link(Cluster a, Cluster b) {
        if (!hulls.isNear(a.hull, b.hull, gap) || areOne(a, b)) {
            return;
        }
        Cluster larger = a.to - a.from >= b.to - b.from ? a : b;
        for (Cluster half : larger.halves) {
            link(half, larger.equals(a) ? b : a);
        }
        for (int i = a.from; larger.halves.isEmpty() && i < a.to; i++) {
            for (int k = b.from; k < b.to; k++) {
                if (boxes.isNear(order[i], order[k], gap)) {
                    unite(order[i], order[k]);
                }
            }
        }
    }

    private int find(int start) {
        int box = start;
        while (leader[box] != box) {
            leader[box] = leader[leader[box]];
            box = leader[box];
        }
        return box;
    }

    /** The first box of a group leads it. */
    private void unite(int a, int b) {
        int first = find(a);
        int second = find(b);
        leader[Math.max(first, second)] = Math.min(first, second);
    }
}
