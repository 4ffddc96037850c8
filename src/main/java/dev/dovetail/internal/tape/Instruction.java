package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Polynomial;
import org.jspecify.annotations.Nullable;

/** One step of a tape. Operands and the result are register numbers. */
final class Instruction {
    /** Where the operands come from. */
    enum Form {
        /** Loads [lo, hi]. */
        CONSTANT,
        /** {@code op(a, b)}. */
        REGISTERS,
        /** {@code op(a, [lo, hi])}. */
        IMMEDIATE,
        /** {@code polynomial(a)}. */
        POLYNOMIAL
    }

    final Form form;
    final Op op;
    final int result;
    final int a;
    final int b;
    final double lo;
    final double hi;

    /** A factor as a quotient of doubles, so that the scalar path makes 30/10 exactly 3; otherwise 0. */
    final double numerator;

    final double denominator;
    final @Nullable Polynomial polynomial;

    /** Whether this is part of the function's value, so that its regularity is the function's. */
    final boolean guarded;

    /** The variables that cannot safely be lowered, and raised, where this step is next to a jump or an edge. */
    final long blocksDown;

    final long blocksUp;

    Instruction(Vertex v, int result, int a, int b, boolean guarded) {
        this.result = result;
        this.a = a;
        this.b = b;
        this.guarded = guarded;
        boolean negation = v.isScaled() && v.b.isExactly(-1);
        op = negation ? Op.NEG : v.op;
        polynomial = v.polynomial;
        if (v.isConstant() || polynomial != null) {
            form = v.isConstant() ? Form.CONSTANT : Form.POLYNOMIAL;
        } else {
            form = hasImmediate(v) && !negation ? Form.IMMEDIATE : Form.REGISTERS;
        }
        lo = v.b.lo;
        hi = v.b.hi;
        numerator = v.isScaled() ? v.b.numerator : 0;
        denominator = v.isScaled() ? v.b.denominator : 0;
        // A logarithm is smooth wherever it is defined, so only a move that may lower its operand is unsafe.
        boolean openEdge = op == Op.LN || op == Op.XLNX;
        long all = v.a.rises | v.a.falls | v.b.rises | v.b.falls;
        blocksDown = openEdge ? v.a.rises : all;
        blocksUp = openEdge ? v.a.falls : all;
    }

    /** Whether the second operand is a constant that needs no register. */
    static boolean hasImmediate(Vertex v) {
        return v.kind == Vertex.Kind.OPERATION && v.op.arity() == 2 && v.b.isConstant();
    }
}
