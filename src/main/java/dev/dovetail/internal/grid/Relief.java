package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.upper.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One pass of dynamic programming over whole tables, for a tree with wide joints, where a {@link
 * Forecast}'s curves will not do. It finds the best node, and over each joint's nodes what the far side is worth and
 * the slack.
 */
public final class Relief {
    /** The subfunctions whose tables are held at once, for each thread. */
    private static final int BLOCK = 4;

    private final List<Subfunction> parts;
    private final List<IntArrayList> children = new ArrayList<>();
    private final Tables tables;
    private final Workers workers;

    /** For each variable: its values; a cost of each that is counted once, or null; and the slack along it. */
    private final double[][] values;

    private final double[] @Nullable [] costs;
    private final double[][] along;

    /** For each subfunction but the first, over the nodes of its first joint. */
    private final double[][] behind;

    private final double[][] slack;

    /** The number of each variable's value at the best node. */
    private final int[] best;

    /** The subfunctions that have been swept, up and then down. */
    private int swept;

    Relief(Tree tree, Tables tables, double[][] values, double[] @Nullable [] costs, Workers workers) {
        parts = tree.subfunctions();
        this.tables = tables;
        this.values = values;
        this.costs = costs;
        this.workers = workers;
        along = new double[values.length][];
        best = new int[values.length];
        behind = new double[parts.size()][];
        slack = new double[parts.size()][];
        int[] parents = tree.parents();
        for (int s = 0; s < parents.length; s++) {
            children.add(new IntArrayList());
            if (s > 0) {
                children.get(parents[s]).addInt(s);
            }
        }
    }

    boolean isDone() {
        return swept == 2 * parts.size() - 1;
    }

    /** The tables are made in parallel. The little that is done with each must be done in order. */
    void step() {
        int first = swept;
        double[][] made = new double[Math.min(BLOCK * workers.threads, 2 * parts.size() - 1 - first)][];
        workers.forEach(made.length, k -> made[k] = tables.tabulate(Math.abs(parts.size() - 1 - first - k), values));
        for (int k = 0; k < made.length && !workers.stop.isDue(); k++, swept++) {
            int s = Math.abs(parts.size() - 1 - swept);
            addFurther(s, made[k]);
            if (swept < parts.size() - 1) {
                behind[s] = least(made[k], parts.get(s), parts.get(s).joints()[0]);
            } else {
                tellChildren(s, made[k]);
            }
        }
    }

    /** A variable is a subfunction's own from here on if the one toward the root does not hold it. */
    private int firstOwn(int s) {
        return s == 0 ? 0 : parts.get(s).joints()[0].length;
    }

    private int[] jointOf(int child, Subfunction parent) {
        return parts.get(child).joint(0).stream().mapToInt(parent::coordinate).toArray();
    }

    private void addFurther(int s, double[] table) {
        Subfunction part = parts.get(s);
        for (int child : children.get(s)) {
            add(behind[child], table, part, jointOf(child, part));
        }
        for (int j = firstOwn(s); j < part.variables().length; j++) {
            double[] cost = costs[part.variables()[j]];
            if (cost != null) {
                add(cost, table, part, new int[] {j});
            }
        }
    }

    private void tellChildren(int s, double[] table) {
        Subfunction part = parts.get(s);
        if (s > 0) {
            double[] ahead = new double[slack[s].length];
            Arrays.setAll(ahead, node -> behind[s][node] < INF ? slack[s][node] - behind[s][node] : INF);
            add(ahead, table, part, part.joints()[0]);
        }
        for (int child : children.get(s)) {
            slack[child] = least(table, part, jointOf(child, part));
        }
        for (int j = firstOwn(s); j < part.variables().length; j++) {
            along[part.variables()[j]] = least(table, part, new int[] {j});
        }
        follow(s, table);
    }

    /** The joint toward the root has the first coordinates, so the nodes that agree with it are evenly spaced. */
    private void follow(int s, double[] table) {
        int[] at = parts.get(s).variables();
        int node = 0;
        int stride = 1;
        for (int j = 0; j < firstOwn(s); j++) {
            node += stride * best[at[j]];
            stride *= values[at[j]].length;
        }
        for (int rival = node; rival < table.length; rival += stride) {
            node = table[rival] < table[node] ? rival : node;
        }
        for (int position : at) {
            best[position] = node % values[position].length;
            node /= values[position].length;
        }
    }

    private void add(double[] some, double[] table, Subfunction part, int[] coordinates) {
        int[] numbers = Tables.project(part, coordinates, values);
        for (int node = 0; node < table.length; node++) {
            table[node] += some[numbers[node]];
        }
    }

    /** The least of a table for each combination of some coordinates, less the least of all. */
    private double[] least(double[] table, Subfunction part, int[] coordinates) {
        int[] at = part.variables();

        double[] least = table;
        int stride = table.length;
        for (int j = at.length - 1; j >= 0; j--) {
            int coordinate = j;
            stride /= values[at[j]].length;
            if (Arrays.stream(coordinates).noneMatch(kept -> kept == coordinate)) {
                least = Troughs.along(least, values[at[j]], stride);
            }
        }
        if (coordinates.length == 2 && coordinates[0] > coordinates[1]) {
            int rows = values[at[coordinates[0]]].length;
            double[] rising = least;
            least = new double[rising.length];
            Arrays.setAll(least, node -> rising[node / rows + node % rows * (rising.length / rows)]);
        }
        least = least.clone();
        new Curve(least, least).normalize();
        return least;
    }

    double[] point() {
        double[] point = new double[values.length];
        Arrays.setAll(point, position -> values[position][best[position]]);
        return point;
    }

    /** The slack along a variable. */
    Curve along(int position) {
        return new Curve(values[position], along[position]);
    }

    /** The values of each variable of a subfunction's first joint. */
    public double[][] axes(int s) {
        return parts.get(s).joint(0).stream().map(position -> values[position]).toArray(double[][]::new);
    }

    /** Over those: the least of the subfunction and everything behind it, less a constant. */
    public double[] behind(int s) {
        return behind[s];
    }

    /** Over those: by how much the least of the whole tree exceeds its minimum. */
    public double[] slack(int s) {
        return slack[s];
    }
}
