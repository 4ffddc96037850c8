package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Polynomial;
import org.jspecify.annotations.Nullable;

/** A variable, a constant or an operation in a {@link Graph}. Operands beyond its arity repeat the last. */
final class Vertex {
    /** What a vertex is. */
    enum Kind {
        VARIABLE,
        CONSTANT,
        OPERATION,
        POLYNOMIAL
    }

    final int id;
    final Kind kind;
    final Op op;
    final Vertex a;
    final Vertex b;
    final Vertex c;

    /** A constant's enclosure. */
    double lo;

    double hi;

    /** A constant as a quotient of two doubles, where that is known and its enclosure is not a point; else 0. */
    double numerator;

    double denominator;

    @Nullable
    Polynomial polynomial;

    /** The variables with which the value may rise, and fall, as bits of {@link Tape#bit}. */
    long rises;

    long falls;

    /** The derivative of a polynomial, once it has been made. */
    @Nullable
    Vertex slope;

    Vertex(int id, Kind kind, Op op, @Nullable Vertex a, @Nullable Vertex b, @Nullable Vertex c) {
        this.id = id;
        this.kind = kind;
        this.op = op;
        this.a = a == null ? this : a;
        this.b = b == null ? this : b;
        this.c = c == null ? this.b : c;
    }

    boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    boolean isExactly(double value) {
        return isConstant() && lo == value && hi == value;
    }

    /** Whether this is {@code a} times the constant {@code b}. */
    boolean isScaled() {
        return kind == Kind.OPERATION && op == Op.MUL && b.isConstant();
    }

    /** Whether it is an absolute value or a square, or such a one scaled up or down. */
    boolean isNeverNegative() {
        return op == Op.ABS || op == Op.SQR || (isScaled() && b.lo > 0 && a.isNeverNegative());
    }

    boolean hasOperands() {
        return kind == Kind.OPERATION || kind == Kind.POLYNOMIAL;
    }

    boolean isChoice() {
        return op == Op.CHI;
    }
}
