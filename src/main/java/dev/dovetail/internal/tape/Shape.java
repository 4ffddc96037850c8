package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One operation as a function of its operands that vary, with its derivatives. Immutable.
 *
 * @param value outputs the value
 * @param firstOrder outputs the value, then the derivative in each operand
 * @param secondOrder outputs the value, then the second derivative in the first operand
 */
record Shape(Tape value, Tape firstOrder, Tape secondOrder) {
    private static final Map<Op, Shape> PLAIN = new ConcurrentHashMap<>();

    static Shape of(Instruction step) {
        return step.form == Instruction.Form.REGISTERS
                ? PLAIN.computeIfAbsent(step.op, op -> compile(step))
                : compile(step);
    }

    private static Shape compile(Instruction step) {
        Graph graph = new Graph(step.operands());
        Vertex first = graph.vertex(0);
        Vertex second = step.form == Instruction.Form.IMMEDIATE
                ? graph.enclosed(step.lo, step.hi)
                : graph.vertex(step.operands() - 1);
        Vertex value = step.polynomial != null
                ? graph.polynomial(step.polynomial, first)
                : graph.apply(step.op, first, second);
        return compile(graph, value);
    }

    /** A binary operation whose first operand is a constant. */
    static Shape ofSecond(Op op, Instruction constant) {
        Graph graph = new Graph(1);
        return compile(graph, graph.apply(op, graph.enclosed(constant.lo, constant.hi), graph.vertex(0)));
    }

    private static Shape compile(Graph graph, Vertex value) {
        Derivatives derivatives = new Derivatives(graph);
        List<Vertex> slopes = new ArrayList<>(List.of(value));
        slopes.addAll(derivatives.gradient(value));
        Vertex bend = derivatives.along(0, List.of(slopes.get(1))).get(0);
        return new Shape(
                new Tape(graph, value, List.of(value), true),
                new Tape(graph, value, slopes, true),
                new Tape(graph, value, List.of(value, bend), true));
    }
}
