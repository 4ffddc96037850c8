package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges, which are formulas in intervals: {@code [0,1]}, {@code 3}, {@code 2*[-1,1]} or {@code <1,0.5>}. Each
 * interval is expanded as a variable with that range, and {@link Span} then finds the ends of the formula.
 */
final class Ranges {
    private final Source source;
    private final Expander expander;
    private final Set<Node> intervals = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean reading;

    Ranges(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    /** Whether the expression that is being expanded may hold intervals. */
    boolean isReading() {
        return reading;
    }

    boolean isInterval(Node node) {
        return intervals.contains(node);
    }

    /** Expands an expression that may hold intervals. */
    Matrix<Node> expand(Syntax syntax) {
        boolean outside = reading;
        reading = true;
        Matrix<Node> value = expander.expand(syntax);
        reading = outside;
        return value;
    }

    /** The range of each cell. */
    Matrix<Bounds> read(Syntax syntax) {
        Matrix<Node> value = expand(syntax);
        try {
            List<Bounds> cells = new ArrayList<>();
            Node last = null;
            for (Node cell : value.cells()) {
                cells.add(cell.equals(last) ? cells.get(cells.size() - 1) : bounds(cell));
                last = cell;
            }
            expander.algebra.limits.keep(cells.size());
            return value.with(cells);
        } catch (IllegalArgumentException e) {
            throw source.error(syntax.offset(), String.valueOf(e.getMessage()));
        }
    }

    private Bounds bounds(Node cell) {
        if (cell instanceof Node.Unknown interval && isInterval(cell)) {
            return interval.bounds;
        }
        Span span = span(cell);
        return new Bounds(span.lower(), span.upper());
    }

    private Span span(Node cell) {
        return Span.of(cell, intervals, expander.algebra);
    }

    /** The range between two ends, either of which may be missing. */
    Bounds between(@Nullable Syntax lower, @Nullable Syntax upper) {
        return new Bounds(lower == null ? null : end(lower, -1), upper == null ? null : end(upper, 1));
    }

    /** {@code [a, b]} or {@code <centre, radius>}. */
    Matrix<Node> literal(Syntax syntax) {
        if (syntax.form() == Syntax.Form.INTERVAL) {
            return Matrix.scalar(interval(between(syntax.part(0), syntax.part(1))));
        }
        Node radius = end(syntax.part(1), 1);
        Node around = interval(radius == null ? Bounds.FREE : new Bounds(Node.apply(Op.NEG, radius), radius));
        return expander.algebra.each(Op.ADD, expander.expand(syntax.part(0)), Matrix.scalar(around));
    }

    /** An interval that is one number is that number. */
    private Node interval(Bounds bounds) {
        // In a typed formula, [2, 2] is more likely to be a list than Ibex's way of writing 2.
        Node only = reading || !source.isTyped ? bounds.only() : null;
        if (only != null) {
            return only;
        }
        if (!reading) {
            throw new IllegalArgumentException("an interval can only be a variable's range");
        }
        expander.algebra.limits.keep(4);
        Node interval = new Node.Unknown("interval", bounds);
        intervals.add(interval);
        return interval;
    }

    /** Null for an infinite end. An end that is itself an interval counts with its outer side. */
    private @Nullable Node end(Syntax syntax, int side) {
        int infinity = expander.names.infinity(syntax);
        if (infinity == -side) {
            throw new IllegalArgumentException(Bounds.REVERSED);
        }
        if (infinity != 0) {
            return null;
        }
        Span span = scalar(syntax);
        return side < 0 ? span.lower() : span.upper();
    }

    private Span scalar(Syntax syntax) {
        Matrix<Node> value = expand(syntax);
        if (!value.isScalar()) {
            throw source.error(syntax.offset(), "expected a scalar, but this is " + value.shape());
        }
        return span(value.cell(0));
    }

    /** {@code inf}, {@code sup} or {@code mid} of a constant interval. */
    Node point(String which, Syntax syntax) {
        Span span = scalar(syntax);
        Node lower = which.equals("sup") ? span.upper() : span.lower();
        Node upper = which.equals("inf") ? span.lower() : span.upper();
        if (lower == null || upper == null) {
            throw new IllegalArgumentException(
                    "the " + which + " of this interval is not a number, since an end is infinite");
        }
        Algebra algebra = expander.algebra;
        return lower.equals(upper)
                ? lower
                : algebra.apply(Op.DIV, algebra.apply(Op.ADD, lower, upper), algebra.number(2));
    }
}
