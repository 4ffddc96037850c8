package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rows;
import java.util.List;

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
        Assembly assembly = new Assembly(graph, value, results, reuse);
        instructions = assembly.instructions();
        length = length(instructions.length, loops);
        registers = assembly.registers();
        hasSteps = assembly.hasSteps();
        hasChoices = assembly.hasChoices();
        hasKinks = assembly.hasKinks();
        valueRegister = assembly.isResult(value) ? assembly.registerOf(value) : -1;
        outputs = new int[results.size()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = assembly.registerOf(results.get(i));
        }
    }

    private static int length(int own, List<Loop> loops) {
        long all = own;
        for (Loop loop : loops) {
            all += (long) loop.tape.length * loop.rows.count();
        }
        return (int) Math.min(all, 1 << 30);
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
