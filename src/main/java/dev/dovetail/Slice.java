package dev.dovetail;

/**
 * A proved bound on the objective while one variable is held within a range.
 *
 * @param range the variable's values, which may exclude the lower end unless that is the variable's own
 * @param bound a lower bound on the objective there; an upper bound if the model is a maximization
 */
public record Slice(Interval range, double bound) {}
