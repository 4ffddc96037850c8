package dev.dovetail.internal.tape;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** The vertices that some results need, as instructions in order, with a register for each. */
final class Assembly {
    /** The last use of a result, which is read after every instruction. */
    private static final int AT_THE_END = Integer.MAX_VALUE;

    private final Graph graph;
    private final boolean reuse;

    /** For each vertex, the last one that reads its register; 0 if none does. */
    private final int[] lastUse;

    private final int[] register;
    private final IntArrayList free = new IntArrayList();
    private final List<Instruction> steps = new ArrayList<>();
    private final List<Vertex> conditions = new ArrayList<>();
    private int used;
    private boolean hasSteps;
    private boolean hasKinks;

    /** The arguments are as for a {@link Tape}. */
    Assembly(Graph graph, Vertex value, List<Vertex> results, boolean reuse) {
        this.graph = graph;
        this.reuse = reuse;
        lastUse = new int[graph.size()];
        register = new int[graph.size()];
        used = graph.variables;
        findUses(results);
        emitAll(graph.reach(List.of(value)), hasChoices() ? graph.reach(conditions) : new boolean[graph.size()]);
    }

    private void findUses(List<Vertex> results) {
        for (Vertex result : results) {
            lastUse[result.id] = AT_THE_END;
        }
        for (int id = lastUse.length - 1; id > 0; id--) {
            if (lastUse[id] > 0) {
                noteOperands(graph.vertex(id));
            }
        }
    }

    private void noteOperands(Vertex v) {
        if (!v.hasOperands()) {
            return;
        }
        lastUse[v.a.id] = Math.max(lastUse[v.a.id], v.id);
        if (!Instruction.hasImmediate(v)) {
            lastUse[v.b.id] = Math.max(lastUse[v.b.id], v.id);
            lastUse[v.c.id] = Math.max(lastUse[v.c.id], v.id);
        }
        if (v.isChoice()) {
            conditions.add(v.a);
        }
    }

    private void emitAll(boolean[] guarded, boolean[] decides) {
        for (int id = 0; id < register.length; id++) {
            register[id] = id;
            if (id >= graph.variables && lastUse[id] > 0) {
                emit(graph.vertex(id), guarded[id], decides[id]);
            }
        }
    }

    private void emit(Vertex v, boolean guarded, boolean decides) {
        register[v.id] = free.isEmpty() ? used++ : free.popInt();
        Vertex second = Instruction.hasImmediate(v) ? v.a : v.b;
        Vertex third = v.isChoice() ? v.c : second;
        steps.add(new Instruction(
                v, registerOf(v), registerOf(v.a), registerOf(second), registerOf(third), guarded, decides));
        hasSteps |= v.op.isStep();
        hasKinks |= v.op.hasKink();
        release(v.a, v);
        if (second.id != v.a.id) {
            release(second, v);
        }
        if (third.id != v.a.id && third.id != second.id) {
            release(third, v);
        }
    }

    private void release(Vertex operand, Vertex reader) {
        if (reuse && lastUse[operand.id] == reader.id) {
            free.addInt(registerOf(operand));
        }
    }

    Instruction[] instructions() {
        return steps.toArray(new Instruction[0]);
    }

    int registers() {
        return used;
    }

    int registerOf(Vertex vertex) {
        return register[vertex.id];
    }

    boolean isResult(Vertex vertex) {
        return lastUse[vertex.id] == AT_THE_END;
    }

    boolean hasChoices() {
        return !conditions.isEmpty();
    }

    boolean hasSteps() {
        return hasSteps;
    }

    boolean hasKinks() {
        return hasKinks;
    }
}
