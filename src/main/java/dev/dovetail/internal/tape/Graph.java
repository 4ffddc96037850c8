package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Calculus;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Polynomial;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.internal.tape.Vertex.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Kernel operations on a subfunction's variables, each made once. Two constants are one vertex only if they are the
 * same real number, never just because their enclosures agree; so {@code v * v} really is a square.
 */
final class Graph implements Calculus<Vertex> {
    private final List<Vertex> vertices = new ArrayList<>();
    private final Long2ObjectHashMap<Vertex> operations = new Long2ObjectHashMap<>();
    private final Long2ObjectHashMap<Vertex> doubles = new Long2ObjectHashMap<>();
    private final Map<Rational, Vertex> fractions = new HashMap<>();
    private final Map<List<Vertex>, Vertex> choices = new HashMap<>();
    private final Enclosure folded = new Enclosure();

    /** The variables are the first vertices. */
    final int variables;

    Graph(int variables) {
        this.variables = variables;
        for (int i = 0; i < variables; i++) {
            add(Kind.VARIABLE, Op.ADD, null, null).rises = Tape.bit(i);
        }
    }

    int size() {
        return vertices.size();
    }

    Vertex vertex(int id) {
        return vertices.get(id);
    }

    private Vertex add(Kind kind, Op op, @Nullable Vertex a, @Nullable Vertex b) {
        return add(new Vertex(vertices.size(), kind, op, a, b, null));
    }

    private Vertex add(Vertex vertex) {
        vertices.add(vertex);
        vertex.rises =
                vertex.a.rises | vertex.a.falls | vertex.b.rises | vertex.b.falls | vertex.c.rises | vertex.c.falls;
        vertex.falls = vertex.rises;
        return vertex;
    }

    /** A constant of its own, known only by its enclosure. */
    Vertex enclosed(double lo, double hi) {
        Vertex vertex = add(Kind.CONSTANT, Op.ADD, null, null);
        vertex.lo = lo;
        vertex.hi = hi;
        return vertex;
    }

    @Override
    public Vertex constant(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        Vertex vertex = doubles.get(bits);
        if (vertex == null) {
            vertex = enclosed(value, value);
            doubles.put(bits, vertex);
        }
        return vertex;
    }

    Vertex constant(Rational value) {
        Vertex vertex = fractions.get(value);
        if (vertex == null) {
            double lo = value.down();
            double hi = value.up();
            vertex = lo == hi ? constant(lo) : enclosed(lo, hi);
            if (lo < hi && value.isQuotientOfDoubles()) {
                vertex.numerator = value.numerator().doubleValue();
                vertex.denominator = value.denominator().doubleValue();
            }
            fractions.put(value, vertex);
        }
        return vertex;
    }

    Vertex polynomial(Polynomial polynomial, Vertex argument) {
        Vertex vertex = add(Kind.POLYNOMIAL, Op.ADD, argument, argument);
        vertex.polynomial = polynomial;
        return vertex;
    }

    /** {@code chi(condition, then, otherwise)}. */
    Vertex choice(Vertex condition, Vertex then, Vertex otherwise) {
        List<Vertex> key = List.of(condition, then, otherwise);
        Vertex vertex = choices.get(key);
        if (vertex == null) {
            vertex = add(new Vertex(vertices.size(), Kind.OPERATION, Op.CHI, condition, then, otherwise));
            choices.put(key, vertex);
        }
        return vertex;
    }

    /** The operation as it stands. It is folded only on constants for which it is proved to be defined. */
    @Override
    public Vertex apply(Op op, Vertex a, Vertex b) {
        long key = (long) op.ordinal() << 58 | (long) a.id << 29 | b.id;
        Vertex vertex = operations.get(key);
        if (vertex != null) {
            return vertex;
        }
        if (a.isConstant() && b.isConstant()) {
            ScalarOps.apply(op, a.lo, a.hi, b.lo, b.hi, folded);
            if (Regularity.isDefined(folded.regularity)) {
                vertex = folded.lo == folded.hi ? constant(folded.lo) : enclosed(folded.lo, folded.hi);
            }
        }
        if (vertex == null) {
            vertex = add(Kind.OPERATION, op, a, b);
            traceDirections(vertex);
        }
        operations.put(key, vertex);
        return vertex;
    }

    private static void traceDirections(Vertex v) {
        if (v.op == Op.ADD || v.op == Op.SUB) {
            v.rises = v.a.rises | (v.op == Op.ADD ? v.b.rises : v.b.falls);
            v.falls = v.a.falls | (v.op == Op.ADD ? v.b.falls : v.b.rises);
        } else if (v.isScaled() && (v.b.lo > 0 || v.b.hi < 0)) {
            v.rises = v.b.lo > 0 ? v.a.rises : v.a.falls;
            v.falls = v.b.lo > 0 ? v.a.falls : v.a.rises;
        }
    }

    /** A sum, with a constant operand second, and a factor that both share taken out. */
    @Override
    public Vertex plus(Vertex a, Vertex b) {
        if (a.isExactly(0) || b.isExactly(0)) {
            return a.isExactly(0) ? b : a;
        } else if (a.isConstant() || b.isConstant()) {
            return b.isConstant() ? apply(Op.ADD, a, b) : apply(Op.ADD, b, a);
        } else if (a.isScaled() && b.isScaled() && a.b.id == b.b.id) {
            return times(apply(Op.ADD, a.a, b.a), a.b);
        } else if (b.isScaled() && b.b.isExactly(-1)) {
            return apply(Op.SUB, a, b.a);
        } else if (a.isScaled() && a.b.isExactly(-1)) {
            return apply(Op.SUB, b, a.a);
        }
        return a.id < b.id ? apply(Op.ADD, a, b) : apply(Op.ADD, b, a);
    }

    /** A product, with its constant factors gathered last. A zero factor stays, to keep the other's domain. */
    @Override
    public Vertex times(Vertex a, Vertex b) {
        if (a.isExactly(1) || b.isExactly(1)) {
            return a.isExactly(1) ? b : a;
        } else if (a.isConstant() && !b.isConstant()) {
            return times(b, a);
        } else if (b.isConstant()) {
            return a.isScaled() ? times(a.a, apply(Op.MUL, a.b, b)) : apply(Op.MUL, a, b);
        } else if (a.isScaled() || b.isScaled()) {
            return a.isScaled() ? times(times(a.a, b), a.b) : times(times(a, b.a), b.b);
        } else if (a.id == b.id) {
            return apply(Op.SQR, a);
        }
        return a.id < b.id ? apply(Op.MUL, a, b) : apply(Op.MUL, b, a);
    }

    @Override
    public long integer(Vertex constant) {
        return (long) constant.lo;
    }

    @Override
    public Vertex power(Vertex base, long exponent) {
        if (exponent < 0) {
            return reciprocal(power(base, -exponent));
        }
        return exponent == 1
                ? base
                : exponent == 2 ? apply(Op.SQR, base) : apply(Op.POWI, base, constant((double) exponent));
    }

    /** Which vertices the roots depend on, themselves included. */
    boolean[] reach(List<Vertex> roots) {
        boolean[] reached = new boolean[size()];
        for (Vertex root : roots) {
            reached[root.id] = true;
        }
        for (int id = size() - 1; id >= 0; id--) {
            if (reached[id]) {
                reached[vertex(id).a.id] = true;
                reached[vertex(id).b.id] = true;
                reached[vertex(id).c.id] = true;
            }
        }
        return reached;
    }
}
