package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.internal.interval.Trigonometry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A node of the objective as it was written. Nodes compare by identity. Operations on constants are folded when the
 * result is an exact fraction; other constants keep their formula, and an enclosure of its value.
 */
public abstract sealed class Node {
    public static final Node PI = new Pi();
    public static final Node ZERO = number(Rational.ZERO);
    public static final Node ONE = number(Rational.ONE);

    /** The last hash code given out. Threads may race for it, since codes need not differ. */
    private static int lastHash;

    /** Nodes that were made together lie together in a table, which halves the time to walk a long model. */
    private final int hash = nextHash();

    private Node() {}

    private static int nextHash() {
        return ++lastHash;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public final int hashCode() {
        return hash;
    }

    /** An enclosure of the value if this is a constant; else null. The caller must not change it. */
    public abstract @Nullable Enclosure constant();

    /** The value, if this is a constant that is known exactly. */
    public @Nullable Rational exact() {
        return null;
    }

    public static Node number(Rational value) {
        return new Numeral(value);
    }

    public static Node apply(Op op, Node operand) {
        return apply(op, operand, operand);
    }

    /** A unary operation takes its operand twice. For powers, use {@link #power}. */
    public static Node apply(Op op, Node a, Node b) {
        Rational exactA = a.exact();
        Rational exactB = b.exact();
        Rational folded = exactA == null || exactB == null ? null : Folding.exact(op, exactA, exactB);
        if (folded != null) {
            return number(folded);
        }
        return of(op, a, b, b);
    }

    /** {@code chi(condition, then, otherwise)}: the first branch where the condition is at most 0, else the second. */
    public static Node choose(Node condition, Node then, Node otherwise) {
        Rational exact = condition.exact();
        return exact == null ? of(Op.CHI, condition, then, otherwise) : exact.signum() <= 0 ? then : otherwise;
    }

    /** Any operation. Operands beyond its arity repeat the last. */
    public static Node apply(Op op, Node a, Node b, Node c) {
        return op == Op.CHI ? choose(a, b, c) : apply(op, a, b);
    }

    private static Node of(Op op, Node a, Node b, Node c) {
        if (!isConstant(a) || !isConstant(b) || !isConstant(c)) {
            return new Apply(op, a, b, c, null);
        }
        Enclosure second = Objects.requireNonNull(b.constant());
        Enclosure third = op == Op.CHI ? Objects.requireNonNull(c.constant()) : second;
        Enclosure value = ScalarOps.compose(op, Objects.requireNonNull(a.constant()), second, third);
        boolean known = value.lo == value.hi && Regularity.isDefined(value.regularity);
        return known ? number(Rational.of(value.lo)) : new Apply(op, a, b, c, value);
    }

    private static boolean isConstant(Node node) {
        return node instanceof Numeral || node.constant() != null;
    }

    /**
     * A power. A constant integer exponent takes any base; any other needs a base that is not negative.
     *
     * @throws IllegalArgumentException if it cannot be decided which of the two this is
     */
    public static Node power(Node base, Node exponent) {
        Rational exact = exponent.exact();
        if (exact != null && exact.isInteger()) {
            if (exact.numerator().bitLength() > 31) {
                throw new IllegalArgumentException("an integer exponent must be below 2^31 in size");
            }
            return apply(Op.POWI, base, exponent);
        }
        Enclosure value = exact == null ? exponent.constant() : null;
        Enclosure constantBase = base.constant();
        boolean mayBeInteger = value != null && !value.isEmpty() && Math.floor(value.hi) >= value.lo;
        if (mayBeInteger && (constantBase == null || constantBase.lo <= 0)) {
            throw new IllegalArgumentException("cannot tell whether this exponent is an integer, which decides"
                    + " whether the base may be negative; write it as a number");
        }
        return apply(Op.POW, base, exponent);
    }

    /** An exact number. */
    public static final class Numeral extends Node {
        public final Rational value;

        private Numeral(Rational value) {
            this.value = value;
        }

        @Override
        public Rational exact() {
            return value;
        }

        @Override
        public Enclosure constant() {
            Enclosure enclosure = new Enclosure();
            enclosure.set(value.down(), value.up());
            return enclosure;
        }
    }

    /** The constant pi. */
    public static final class Pi extends Node {
        private Pi() {}

        @Override
        public Enclosure constant() {
            Enclosure enclosure = new Enclosure();
            enclosure.set(Trigonometry.PI_LO, Trigonometry.PI_HI);
            return enclosure;
        }
    }

    /** A variable. */
    public static final class Unknown extends Node {
        private static final AtomicLong CREATED = new AtomicLong();

        public final String name;
        public final Bounds bounds;

        /** Rises in the order in which variables are created. */
        public final long serial = CREATED.getAndIncrement();

        public Unknown(String name, Bounds bounds) {
            this.name = name;
            this.bounds = bounds;
        }

        @Override
        public @Nullable Enclosure constant() {
            return null;
        }
    }

    /**
     * A formula added up over the rows of a table. It may only be a summand of the whole objective, once and with
     * weight 1. Whoever walks that takes it for a leaf.
     */
    public static final class Total extends Node {
        /** What one row adds, which is never negative. */
        public final Node body;

        /** What stands for each column in the body. These are not variables of the model. */
        public final List<Unknown> columns;

        public final Rows rows;

        /** Whether each row is to become a formula of its own, for the rules that need one. */
        public final boolean isWrittenOut;

        public Total(Node body, List<Unknown> columns, Rows rows, boolean isWrittenOut) {
            this.body = body;
            this.columns = List.copyOf(columns);
            this.rows = rows;
            this.isWrittenOut = isWrittenOut;
        }

        @Override
        public @Nullable Enclosure constant() {
            return null;
        }

        @Override
        public String toString() {
            return "sum(" + Transcript.of(body) + ")";
        }
    }

    /** An operation. Operands beyond its arity repeat the last. */
    public static final class Apply extends Node {
        public final Op op;
        public final Node a;
        public final Node b;
        public final Node c;
        private final @Nullable Enclosure constant;

        private Apply(Op op, Node a, Node b, Node c, @Nullable Enclosure constant) {
            this.op = op;
            this.a = a;
            this.b = b;
            this.c = c;
            this.constant = constant;
        }

        Node operand(int i) {
            return i == 0 ? a : i == 1 ? b : c;
        }

        /** Whether an operand is among these nodes. */
        public boolean reads(Set<Node> nodes) {
            return nodes.contains(a) || nodes.contains(b) || nodes.contains(c);
        }

        /** The same operation, with those of its operands replaced that the map has. */
        Node over(Map<Node, Node> replacements) {
            Node first = replacements.getOrDefault(a, a);
            Node second = replacements.getOrDefault(b, b);
            return op == Op.POW ? power(first, second) : apply(op, first, second, replacements.getOrDefault(c, c));
        }

        @Override
        public @Nullable Enclosure constant() {
            return constant;
        }
    }
}
