package dev.dovetail.internal.expr;

/**
 * One scalar constraint: {@code body <= 0}, or {@code body = 0}. It also needs its body to have a value.
 *
 * @param name what the user knows it by
 */
public record Constraint(String name, Node body, boolean isEquation) {}
