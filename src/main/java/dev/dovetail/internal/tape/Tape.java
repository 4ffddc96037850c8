package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rows;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * A straight-line program from a box, in the first registers, to a list of outputs. It may have <em>loops</em>: tapes
 * with the same outputs, which are run for each row of a table and added to them.
 */
public final class Tape {
    /** The tape takes the variables, and then the columns. */
    record Loop(Tape tape, Rows rows) {}

    final List<Loop> loops;
    private final int length;

    final Instruction[] instructions;
    final int[] outputs;
    final int variables;
    final int registers;

    /** Whether a step function occurs. It turns the batch path's last-place widening into an error of a whole step. */
    final boolean hasSteps;

    /** Whether a choice occurs, so that a step's regularity counts only where its branch is taken. */
    final boolean hasChoices;

    /** Whether an operation occurs that can have a kink or a cusp. */
    public final boolean hasKinks;

    /** The register that ends with the function's value; -1 if that is not an output. */
    final int valueRegister;

    /**
     * @param value the vertex whose regularity the evaluator reports
     * @param reuse whether a register is reused after its last reading; a backward sweep needs them all kept
     */
    Tape(Graph graph, Vertex value, List<Vertex> results, boolean reuse) {
        this(graph, value, results, reuse, List.of());
    }

    Tape(Graph graph, Vertex value, List<Vertex> results, boolean reuse, List<Loop> loops) {
        this.loops = loops;
        variables = graph.variables;
        boolean[] guarded = graph.reach(List.of(value));
        int[] lastUse = lastUses(graph, results);
        List<Vertex> conditions = conditions(graph, lastUse);
        hasChoices = !conditions.isEmpty();
        boolean[] decides = hasChoices ? graph.reach(conditions) : new boolean[lastUse.length];
        int[] register = new int[lastUse.length];
        List<Instruction> steps = new ArrayList<>();
        IntArrayList free = new IntArrayList();
        int used = variables;
        boolean anyStep = false;
        boolean anyKink = false;
        for (int id = 0; id < lastUse.length; id++) {
            Vertex v = graph.vertex(id);
            register[id] = id;
            if (id < variables || lastUse[id] == 0) {
                continue;
            }
            register[id] = free.isEmpty() ? used++ : free.popInt();
            Vertex second = Instruction.hasImmediate(v) ? v.a : v.b;
            Vertex third = v.isChoice() ? v.c : second;
            steps.add(new Instruction(
                    v,
                    register[id],
                    register[v.a.id],
                    register[second.id],
                    register[third.id],
                    guarded[id],
                    decides[id]));
            anyStep |= v.op.isStep();
            anyKink |= v.op.hasKink();
            if (reuse && lastUse[v.a.id] == id) {
                free.addInt(register[v.a.id]);
            }
            if (reuse && lastUse[second.id] == id && second.id != v.a.id) {
                free.addInt(register[second.id]);
            }
            if (reuse && lastUse[third.id] == id && third.id != v.a.id && third.id != second.id) {
                free.addInt(register[third.id]);
            }
        }
        instructions = steps.toArray(new Instruction[0]);
        length = length(instructions.length, loops);
        registers = used;
        hasSteps = anyStep;
        hasKinks = anyKink;
        valueRegister = lastUse[value.id] == Integer.MAX_VALUE ? register[value.id] : -1;
        outputs = new int[results.size()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = register[results.get(i).id];
        }
    }

    private static int length(int own, List<Loop> loops) {
        long all = own;
        for (Loop loop : loops) {
            all += (long) loop.tape.length * loop.rows.count();
        }
        return (int) Math.min(all, 1 << 30);
    }

    private static List<Vertex> conditions(Graph graph, int[] lastUse) {
        List<Vertex> conditions = new ArrayList<>();
        for (int id = 0; id < lastUse.length; id++) {
            if (lastUse[id] > 0 && graph.vertex(id).isChoice()) {
                conditions.add(graph.vertex(id).a);
            }
        }
        return conditions;
    }

    /** For each vertex, the last one that reads its register; 0 if none does. */
    private static int[] lastUses(Graph graph, List<Vertex> results) {
        int[] lastUse = new int[graph.size()];
        for (Vertex result : results) {
            lastUse[result.id] = Integer.MAX_VALUE;
        }
        for (int id = lastUse.length - 1; id > 0; id--) {
            Vertex v = graph.vertex(id);
            if (lastUse[id] > 0 && v.hasOperands()) {
                lastUse[v.a.id] = Math.max(lastUse[v.a.id], id);
                if (!Instruction.hasImmediate(v)) {
                    lastUse[v.b.id] = Math.max(lastUse[v.b.id], id);
                    lastUse[v.c.id] = Math.max(lastUse[v.c.id], id);
                }
            }
        }
        return lastUse;
    }

    /** A variable's bit in a mask. Those from 63 on share one, which is safe as masks only forbid things. */
    static long bit(int variable) {
        return 1L << Math.min(variable, 63);
    }

    /** The number of operations, a measure of cost. */
    public int length() {
        return length;
    }

    public boolean hasLoops() {
        return !loops.isEmpty();
    }

    public int outputCount() {
        return outputs.length;
    }
}
