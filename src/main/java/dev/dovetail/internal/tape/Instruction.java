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
        POLYNOMIAL,
        /** {@code chi(a, b, c)}. */
        CHOICE
    }

    final Form form;
    final Op op;
    final int result;
    final int a;
    final int b;
    final int c;
    final double lo;
    final double hi;

    /** A factor as a quotient of doubles, so that the scalar path makes 30/10 exactly 3; otherwise 0. */
    final double numerator;

    final double denominator;
    final @Nullable Polynomial polynomial;

    /** Whether this is part of the function's value, so that its regularity is the function's. */
    final boolean guarded;

    /** Whether a condition depends on this step. Widening it by a last place could leave a choice open for ever. */
    final boolean decides;

    /** The variables that cannot safely be lowered, and raised, where this step is next to a jump or an edge. */
    final long blocksDown;

    final long blocksUp;

    /** Made when first needed. Two threads may both make it, and either will do. */
    private @Nullable Shape shape;

    Instruction(Vertex v, int result, int a, int b, int c, boolean guarded, boolean decides) {
        this.result = result;
        this.a = a;
        this.b = b;
        this.c = c;
        this.decides = decides;
        this.guarded = guarded;
        boolean negation = v.isScaled() && v.b.isExactly(-1);
        op = negation ? Op.NEG : v.op;
        polynomial = v.polynomial;
        if (v.isConstant() || polynomial != null) {
            form = v.isConstant() ? Form.CONSTANT : Form.POLYNOMIAL;
        } else if (v.isChoice()) {
            form = Form.CHOICE;
        } else {
            form = hasImmediate(v) && !negation ? Form.IMMEDIATE : Form.REGISTERS;
        }
        lo = v.b.lo;
        hi = v.b.hi;
        numerator = v.isScaled() ? v.b.numerator : 0;
        denominator = v.isScaled() ? v.b.denominator : 0;
        // A logarithm is smooth wherever it is defined, so only a move that may lower its operand is unsafe.
        boolean openEdge = op.isOpenBelow();
        // A choice jumps only with its condition.
        long all = v.a.rises | v.a.falls | (v.isChoice() ? 0 : v.b.rises | v.b.falls);
        blocksDown = openEdge ? v.a.rises : all;
        blocksUp = openEdge ? v.a.falls : all;
    }

    /** Whether the second operand is a constant that needs no register. */
    static boolean hasImmediate(Vertex v) {
        return v.kind == Vertex.Kind.OPERATION && v.op.arity() == 2 && v.b.isConstant();
    }

    /** How many registers it reads. */
    int operands() {
        return form == Form.CONSTANT ? 0 : form == Form.IMMEDIATE || form == Form.POLYNOMIAL ? 1 : op.arity();
    }

    /** Whether it is a sum, a difference or a constant multiple. */
    boolean isLinear() {
        return form != Form.CONSTANT
                && form != Form.POLYNOMIAL
                && (op == Op.ADD || op == Op.SUB || op == Op.NEG || (op == Op.MUL && form == Form.IMMEDIATE));
    }

    Shape shape() {
        Shape own = shape != null ? shape : Shape.of(this);
        shape = own;
        return own;
    }
}
