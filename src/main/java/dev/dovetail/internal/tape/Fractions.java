package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites {@code u/(u + v)} as {@code 1/(1 + v/u)} where u is positive, as in Hill's and the logistic curve. The first
 * form reads u twice, which makes its enclosures far too wide. The two have the same value and the same domain.
 */
final class Fractions {
    private final Body body;
    private final Graph graph;

    private Fractions(Body body) {
        this.body = body;
        graph = body.graph();
    }

    static Body rewrite(Body body) {
        return new Fractions(body).rewrite();
    }

    private Body rewrite() {
        Vertex[] copies = new Vertex[body.root().id + 1];
        for (int id = 0; id < copies.length; id++) {
            Vertex v = graph.vertex(id);
            if (!v.hasOperands()) {
                copies[id] = v;
            } else if (v.isChoice()) {
                copies[id] = graph.choice(copies[v.a.id], copies[v.b.id], copies[v.c.id]);
            } else {
                Vertex plainer = v.op == Op.DIV ? fraction(copies[v.a.id], copies[v.b.id]) : null;
                copies[id] = plainer != null ? plainer : graph.apply(v.op, copies[v.a.id], copies[v.b.id]);
            }
        }
        return new Body(graph, copies[body.root().id], body.rows());
    }

    private @Nullable Vertex fraction(Vertex above, Vertex below) {
        for (int side = 0; side < 2 && below.hasOperands() && below.op == Op.ADD; side++) {
            Vertex u = side == 0 ? below.a : below.b;
            Vertex rest = u.op == Op.EXP || (u.op == Op.POW && isPositive(u.a)) ? without(above, u, 0) : null;
            if (rest != null) {
                Vertex ratio = ratio(side == 0 ? below.b : below.a, u);
                return graph.times(rest, graph.reciprocal(graph.plus(ratio, graph.constant(1))));
            }
        }
        return null;
    }

    private boolean isPositive(Vertex v) {
        int column = v.id - body.variables();
        return v.isConstant()
                ? v.lo > 0
                : v.id < graph.variables && column >= 0 && body.rows().hull(column).lo > 0;
    }

    /** A product with one of its factors taken out; null if that is not among its first few. */
    private @Nullable Vertex without(Vertex product, Vertex factor, int depth) {
        if (product.id == factor.id) {
            return graph.constant(1);
        }
        for (int side = 0; side < 2 && product.op == Op.MUL && depth < 4; side++) {
            Vertex rest = without(side == 0 ? product.a : product.b, factor, depth + 1);
            if (rest != null) {
                return graph.times(rest, side == 0 ? product.b : product.a);
            }
        }
        return null;
    }

    private Vertex ratio(Vertex v, Vertex u) {
        if (u.op == Op.EXP) {
            Vertex negated = graph.times(u.a, -1);
            return v.op == Op.EXP
                    ? graph.apply(Op.EXP, graph.plus(v.a, negated))
                    : graph.times(v, graph.apply(Op.EXP, negated));
        }
        return v.op == Op.POW && v.b.id == u.b.id
                ? graph.apply(Op.POW, graph.apply(Op.DIV, v.a, u.a), u.b)
                : graph.apply(Op.DIV, v, u);
    }
}
