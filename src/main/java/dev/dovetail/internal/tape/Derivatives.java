package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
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
            if (v.hasOperands()) {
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
            if (needed[id] && v.hasOperands()) {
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
        Vertex partial = v.polynomial != null ? slope(v, v.polynomial) : binary ? binary(v, first) : unary(v);
        return partial.isExactly(0) ? zero : graph.times(factor, partial);
    }

    private Vertex slope(Vertex v, Polynomial polynomial) {
        if (v.slope == null) {
            Polynomial derivative = polynomial.derivative();
            v.slope = derivative == null ? zero : graph.polynomial(derivative, v.a);
        }
        return v.slope;
    }

    private Vertex binary(Vertex v, boolean first) {
        Vertex a = v.a;
        Vertex b = v.b;
        return switch (v.op) {
            case ADD -> one;
            case SUB -> first ? one : graph.constant(-1);
            case MUL -> first ? b : a;
            case DIV -> first ? graph.reciprocal(b) : graph.times(graph.times(a, graph.power(b, -2)), -1);
            case MIN, MAX -> {
                Vertex side = graph.apply(Op.ABS_SLOPE, graph.apply(Op.SUB, a, b));
                yield graph.times(graph.plus(graph.times(side, first == (v.op == Op.MAX) ? 1 : -1), one), 0.5);
            }
            case ATAN2 ->
                graph.times(first ? b : graph.times(a, -1), graph.reciprocal(graph.plus(square(a), square(b))));
            case POW ->
                first
                        ? graph.times(b, graph.apply(Op.POW, a, graph.plus(b, graph.constant(-1))))
                        : graph.times(v, graph.apply(Op.LN, a));
            case POWI -> b.lo == 0 ? zero : graph.times(graph.power(a, (long) b.lo - 1), b);
            default -> throw new IllegalArgumentException(v.op + " is not binary");
        };
    }

    private Vertex unary(Vertex v) {
        Vertex a = v.a;
        return switch (v.op) {
            case NEG -> graph.constant(-1);
            case SQR -> graph.times(a, 2);
            case SQRT -> graph.times(graph.reciprocal(v), 0.5);
            case EXP -> v;
            case LN -> graph.reciprocal(a);
            case XLNX -> graph.plus(graph.apply(Op.LN, a), one);
            case ABS -> graph.apply(Op.ABS_SLOPE, a);
            case ABS_SLOPE, SIGN, FLOOR, CEIL -> zero;
            case SIN -> graph.apply(Op.COS, a);
            case COS -> graph.times(graph.apply(Op.SIN, a), -1);
            case TAN -> graph.plus(square(v), one);
            case ASIN -> inverseRoot(oneMinusSquare(a));
            case ACOS -> graph.times(inverseRoot(oneMinusSquare(a)), -1);
            case ATAN -> graph.reciprocal(graph.plus(square(a), one));
            case SINH -> graph.apply(Op.COSH, a);
            case COSH -> graph.apply(Op.SINH, a);
            case TANH -> oneMinusSquare(v);
            case ASINH -> inverseRoot(graph.plus(square(a), one));
            case ACOSH -> inverseRoot(graph.times(oneMinusSquare(a), -1));
            case ATANH -> graph.reciprocal(oneMinusSquare(a));
            default -> throw new IllegalArgumentException(v.op + " is not unary");
        };
    }

    private Vertex square(Vertex a) {
        return graph.apply(Op.SQR, a);
    }

    private Vertex oneMinusSquare(Vertex a) {
        return graph.plus(graph.times(square(a), -1), one);
    }

    private Vertex inverseRoot(Vertex a) {
        return graph.reciprocal(graph.apply(Op.SQRT, a));
    }
}
