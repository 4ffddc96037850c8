package dev.dovetail;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A real variable with a name and a range. Two variables are the same only if they are the same object. */
public final class Variable extends Expr {
    final Node.Unknown unknown;

    Variable(Node.Unknown unknown) {
        super(unknown);
        this.unknown = unknown;
    }

    /** Returns a new variable that ranges over all the reals. */
    public static Variable of(String name) {
        return of(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns a new variable between two bounds, either of which may be infinite.
     *
     * @throws IllegalArgumentException if no number lies between them
     */
    public static Variable of(String name, double lower, double upper) {
        return new Variable(new Node.Unknown(Objects.requireNonNull(name), Bounds.of(lower, upper)));
    }

    /**
     * Returns a new variable between two exact constants, such as {@link Expr#PI}.
     *
     * @throws IllegalArgumentException if they are not constants, or are reversed
     */
    public static Variable of(String name, Expr lower, Expr upper) {
        return new Variable(new Node.Unknown(Objects.requireNonNull(name), new Bounds(lower.node, upper.node)));
    }

    /** Returns the name. */
    public String name() {
        return unknown.name;
    }

    /** Returns the range, rounded outward to doubles. */
    public Interval range() {
        return new Interval(unknown.bounds.outerLo, unknown.bounds.outerHi);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && unknown.equals(that.unknown);
    }

    @Override
    public int hashCode() {
        return unknown.hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
