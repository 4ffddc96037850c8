package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Writes a formula as an offset plus some of its variables, each times a factor that reads none of them. */
final class Separation {
    private static final int FREE = 0;
    private static final int AFFINE = 1;
    private static final int OTHER = 2;

    private Separation() {}

    /** Many private variables in which all the formulas are affine at once, rising. */
    static int[] linear(List<Body> bodies, int commons) {
        BitSet forward = greedy(bodies, commons, false);
        BitSet backward = greedy(bodies, commons, true);
        BitSet larger = backward.cardinality() > forward.cardinality() ? backward : forward;
        return larger.stream().toArray();
    }

    private static BitSet greedy(List<Body> bodies, int commons, boolean backward) {
        int n = bodies.get(0).variables();
        BitSet linear = new BitSet();
        for (int step = commons; step < n; step++) {
            int j = backward ? n - 1 - step + commons : step;
            linear.set(j);
            for (int b = 0; b < bodies.size() && linear.get(j); b++) {
                linear.set(j, degrees(bodies.get(b), linear)[bodies.get(b).root().id] <= AFFINE);
            }
        }
        return linear;
    }

    private static int[] degrees(Body body, BitSet linear) {
        int[] degrees = new int[body.root().id + 1];
        for (int id = 0; id < degrees.length; id++) {
            Vertex v = body.graph().vertex(id);
            int a = degrees[v.a.id];
            int b = degrees[v.b.id];
            if (!v.hasOperands()) {
                degrees[id] = linear.get(id) ? AFFINE : FREE;
            } else if (v.isChoice()) {
                degrees[id] = a == FREE ? Math.max(b, degrees[v.c.id]) : OTHER;
            } else {
                degrees[id] = switch (v.op) {
                    case ADD, SUB -> Math.max(a, b);
                    case MUL -> Math.min(a + b, OTHER);
                    case DIV -> b == FREE ? a : OTHER;
                    default -> a == FREE && b == FREE ? FREE : OTHER;
                };
            }
        }
        return degrees;
    }

    /**
     * The factor of each linear variable, and then the offset. Wherever the formula is defined they are too, and add up
     * to it.
     */
    static List<Vertex> parts(Body body, int[] linear) {
        BitSet set = new BitSet();
        for (int j : linear) {
            set.set(j);
        }
        int[] degrees = degrees(body, set);
        List<Vertex> parts = new ArrayList<>();
        for (int j = 0; j <= linear.length; j++) {
            parts.add(part(body.graph(), degrees, j < linear.length ? linear[j] : -1));
        }
        return parts;
    }

    /** The last vertex's factor of one variable, or for -1 its offset. */
    private static Vertex part(Graph graph, int[] degrees, int variable) {
        Vertex zero = graph.constant(0);
        Vertex[] parts = new Vertex[degrees.length];
        for (int id = 0; id < parts.length; id++) {
            Vertex v = graph.vertex(id);
            if (degrees[id] != AFFINE) {
                parts[id] = variable < 0 ? v : zero;
            } else if (!v.hasOperands()) {
                parts[id] = graph.constant(id == variable ? 1 : 0);
            } else if (v.isChoice()) {
                boolean none = parts[v.b.id].isExactly(0) && parts[v.c.id].isExactly(0);
                parts[id] = none ? zero : graph.choice(v.a, parts[v.b.id], parts[v.c.id]);
            } else if (v.op == Op.ADD || v.op == Op.SUB) {
                parts[id] = combine(graph, v.op, parts[v.a.id], parts[v.b.id]);
            } else {
                boolean first = degrees[v.a.id] == AFFINE;
                parts[id] = combine(graph, v.op, parts[first ? v.a.id : v.b.id], first ? v.b : v.a);
            }
        }
        return parts[parts.length - 1];
    }

    /** An operation, simplified where an operand is 0. That can only widen its domain. */
    private static Vertex combine(Graph graph, Op op, Vertex a, Vertex b) {
        return switch (op) {
            case ADD -> graph.plus(a, b);
            case SUB -> b.isExactly(0) ? a : graph.plus(a, graph.times(b, -1));
            case MUL -> a.isExactly(0) || b.isExactly(0) ? graph.constant(0) : graph.times(a, b);
            case DIV -> a.isExactly(0) ? a : graph.apply(op, a, b);
            default -> graph.apply(op, a, b);
        };
    }

    /**
     * A formula with a vertex in place of one variable. If two results are the same vertex, the formulas are equal
     * wherever both are smooth.
     */
    static Vertex substitute(Graph graph, Vertex root, int variable, Vertex value) {
        boolean[] reached = graph.reach(List.of(root));
        Vertex[] copies = new Vertex[root.id + 1];
        for (int id = 0; id < copies.length; id++) {
            Vertex v = graph.vertex(id);
            if (!reached[id] || !v.hasOperands()) {
                copies[id] = id == variable ? value : v;
            } else if (v.isChoice()) {
                copies[id] = graph.choice(copies[v.a.id], copies[v.b.id], copies[v.c.id]);
            } else if (v.op == Op.POW && copies[v.b.id].isExactly(0)) {
                copies[id] = graph.constant(1);
            } else {
                copies[id] = combine(graph, v.op, copies[v.a.id], copies[v.b.id]);
            }
        }
        return copies[root.id];
    }
}
