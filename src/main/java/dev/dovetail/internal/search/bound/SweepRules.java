package dev.dovetail.internal.search.bound;

/**
 * What a method's sweeps do beyond the totals. Any choice keeps the minimizers; a survey must keep more, and so goes
 * without monotonicity.
 *
 * @param monotonicity whether to test monotonicity in the common variables
 * @param touchingCells whether cells that only touch count as partners, as in the paper
 */
public record SweepRules(boolean monotonicity, boolean touchingCells) {}
