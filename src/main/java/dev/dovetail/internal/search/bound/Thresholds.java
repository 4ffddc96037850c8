package dev.dovetail.internal.search.bound;

/**
 * The values that a round compares total bounds with, fixed at its start.
 *
 * @param upper the upper bound: a box above it is discarded
 * @param enough a box at or above this needs no splitting for the present tolerance
 * @param dropsEnough whether such a box is also dropped, to save memory
 * @param typicalError the gap's share for one subfunction
 */
public record Thresholds(double upper, double enough, boolean dropsEnough, double typicalError) {}
