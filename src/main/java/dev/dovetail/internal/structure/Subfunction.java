package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;

/**
 * A part of the objective that meets the rest only in single variables.
 *
 * @param variables positions in the tree's list: the common variables first, led by the one toward the root
 * @param commons how many of them are common
 */
public record Subfunction(Term term, int[] variables, int commons) {}
