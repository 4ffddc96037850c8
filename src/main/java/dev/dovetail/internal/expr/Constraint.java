package dev.dovetail.internal.expr;

import org.jspecify.annotations.Nullable;

/**
 * One scalar constraint: {@code body <= 0}, or {@code body = 0}. It also needs its body to have a value.
 *
 * @param name what the user knows it by
 * @param link null unless it is one step of a long sum
 */
public record Constraint(
        String name,
        Node body,
        boolean isEquation,
        @Nullable Link link) {
    /**
     * A step of a long sum. Each but the last is an exact equation for a hidden variable, which holds a partial sum.
     *
     * @param whole the constraint that the steps stand for
     * @param charge to be added to what is minimized, in this step's subfunction. Those of a sum add up to 0 where its
     *     steps hold
     */
    public record Link(Constraint whole, boolean isLast, Node charge) {}

    public Constraint(String name, Node body, boolean isEquation) {
        this(name, body, isEquation, null);
    }
}
