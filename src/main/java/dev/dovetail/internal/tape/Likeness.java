package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table in a sum that was written out. Formulas that differ only in their numbers become one {@link Body},
 * with a column for each number that differs.
 */
final class Likeness {
    /** The first formula of a shape, and the constants of each formula, in the order of that one's vertices. */
    private record Kind(Graph graph, Vertex root, List<Vertex> steps, List<double[]> numbers) {}

    private final Map<IntArrayList, Kind> kinds = new LinkedHashMap<>();

    void add(Graph graph, Vertex root) {
        boolean[] reached = graph.reach(List.of(root));
        int[] place = new int[reached.length];
        List<Vertex> steps = new ArrayList<>();
        IntArrayList shape = new IntArrayList();
        for (int id = 0; id < reached.length; id++) {
            Vertex v = graph.vertex(id);
            place[id] = id < graph.variables ? id : graph.variables + steps.size();
            if (reached[id] && id >= graph.variables) {
                steps.add(v);
                shape.addInt(v.isConstant() ? -1 : v.op.ordinal());
                shape.addInt(place[v.a.id]);
                shape.addInt(hasFixedOrder(v) ? (int) v.b.lo : place[v.b.id]);
                shape.addInt(hasFixedOrder(v) ? 0 : place[v.c.id]);
            }
        }
        shape.addInt(place[root.id]);
        double[] ends = new double[2 * steps.size()];
        for (int s = 0; s < steps.size(); s++) {
            ends[2 * s] = steps.get(s).lo;
            ends[2 * s + 1] = steps.get(s).hi;
        }
        kinds.putIfAbsent(shape, new Kind(graph, root, steps, new ArrayList<>()));
        Objects.requireNonNull(kinds.get(shape)).numbers.add(ends);
    }

    /** Whether its second operand is an integer that cannot be a column. */
    private static boolean hasFixedOrder(Vertex v) {
        return v.op == Op.POWI || v.op == Op.POLYGAMMA || v.op == Op.SINC_SLOPE;
    }

    List<Body> bodies() {
        List<Body> bodies = new ArrayList<>();
        for (Kind kind : kinds.values()) {
            bodies.add(body(kind));
        }
        return bodies;
    }

    private static Body body(Kind kind) {
        List<Lanes> columns = new ArrayList<>();
        int[] column = new int[kind.steps.size()];
        for (int s = 0; s < column.length; s++) {
            Lanes values = kind.steps.get(s).isConstant() ? varying(kind.numbers, s) : null;
            column[s] = values == null ? -1 : columns.size();
            if (values != null) {
                columns.add(values);
            }
        }
        int variables = kind.graph.variables;
        Graph graph = new Graph(variables + columns.size());
        Vertex[] copies = new Vertex[kind.graph.size()];
        for (int id = 0; id < variables; id++) {
            copies[id] = graph.vertex(id);
        }
        for (int s = 0; s < column.length; s++) {
            Vertex v = kind.steps.get(s);
            copies[v.id] = column[s] >= 0 ? graph.vertex(variables + column[s]) : copy(v, copies, graph);
        }
        return new Body(graph, copies[kind.root.id], new Rows(kind.numbers.size(), columns));
    }

    private static Vertex copy(Vertex v, Vertex[] copies, Graph graph) {
        if (v.isConstant()) {
            return v.lo == v.hi ? graph.constant(v.lo) : graph.enclosed(v.lo, v.hi);
        }
        return v.isChoice()
                ? graph.choice(copies[v.a.id], copies[v.b.id], copies[v.c.id])
                : graph.apply(v.op, copies[v.a.id], hasFixedOrder(v) ? graph.constant(v.b.lo) : copies[v.b.id]);
    }

    /** One constant in every formula; null if it has the same enclosure in all. */
    private static @Nullable Lanes varying(List<double[]> numbers, int step) {
        Lanes values = new Lanes(numbers.size());
        boolean varies = false;
        for (int row = 0; row < numbers.size(); row++) {
            values.set(row, numbers.get(row)[2 * step], numbers.get(row)[2 * step + 1]);
            varies |= values.lo[row] != values.lo[0] || values.hi[row] != values.hi[0];
        }
        return varies ? values : null;
    }
}
