package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Differentiates a graph into more vertices of the same graph.
 *
 * <p>At a kink, a first derivative encloses the slopes on all sides. Next to a jump or the edge of a domain it means
 * nothing, and the evaluator widens it. Second derivatives hold only where the function is smooth.
 */
final class Derivatives {
    private final Graph graph;
    private final Vertex zero;
    private final Vertex one;

    Derivatives(Graph graph) {
        this.graph = graph;
        zero = graph.constant(0);
        one = graph.constant(1);
    }

    /** The gradient, by a reverse sweep. */
    List<Vertex> gradient(Vertex root) {
        Vertex[] adjoints = new Vertex[Math.max(root.id + 1, graph.variables)];
        Arrays.fill(adjoints, zero);
        adjoints[root.id] = one;
        for (int id = root.id; id >= graph.variables; id--) {
            Vertex v = graph.vertex(id);
            if (v.isChoice()) {
                adjoints[v.b.id] = graph.plus(adjoints[v.b.id], choice(v, adjoints[id], zero));
                adjoints[v.c.id] = graph.plus(adjoints[v.c.id], choice(v, zero, adjoints[id]));
            } else if (v.hasOperands()) {
                adjoints[v.a.id] = graph.plus(adjoints[v.a.id], through(v, true, adjoints[id]));
                adjoints[v.b.id] = graph.plus(adjoints[v.b.id], through(v, false, adjoints[id]));
            }
        }
        return Arrays.asList(adjoints).subList(0, graph.variables);
    }

    /** The derivative of each root in one variable, by a forward sweep. */
    List<Vertex> along(int variable, List<Vertex> roots) {
        boolean[] needed = graph.reach(roots);
        Vertex[] tangents = new Vertex[needed.length];
        Arrays.fill(tangents, zero);
        tangents[variable] = one;
        for (int id = graph.variables; id < needed.length; id++) {
            Vertex v = graph.vertex(id);
            if (needed[id] && v.isChoice()) {
                tangents[id] = choice(v, tangents[v.b.id], tangents[v.c.id]);
            } else if (needed[id] && v.hasOperands()) {
                tangents[id] = graph.plus(through(v, true, tangents[v.a.id]), through(v, false, tangents[v.b.id]));
            }
        }
        List<Vertex> result = new ArrayList<>();
        for (Vertex root : roots) {
            result.add(tangents[root.id]);
        }
        return result;
    }

    /** {@code factor} times the derivative of v in its first or second operand. */
    private Vertex through(Vertex v, boolean first, Vertex factor) {
        boolean binary = v.kind == Vertex.Kind.OPERATION && v.op.arity() == 2;
        if (factor.isExactly(0) || (first ? v.a : v.b).isConstant() || !(first || binary)) {
            return zero;
        }
        Vertex partial = v.polynomial != null ? slope(v, v.polynomial) : graph.partial(v.op, v, v.a, v.b, first);
        return partial.isExactly(0) ? zero : graph.times(factor, partial);
    }

    private Vertex slope(Vertex v, Polynomial polynomial) {
        if (v.slope == null) {
            Polynomial derivative = polynomial.derivative();
            v.slope = derivative == null ? zero : graph.polynomial(derivative, v.a);
        }
        return v.slope;
    }

    /** A derivative follows the branch that is taken. The other one's may be unbounded, and is multiplied by zero. */
    private Vertex choice(Vertex v, Vertex then, Vertex otherwise) {
        return then.id == otherwise.id ? then : graph.choice(v.a, then, otherwise);
    }
}
