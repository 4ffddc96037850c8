/**
 * Internal. The parallel search, in rounds: {@link dev.dovetail.internal.search.Search} shares the tolerance among the
 * trees, and {@link dev.dovetail.internal.search.TreeSearch} runs a round on each that needs one.
 *
 * <p>What a round does depends only on the state at its start, never on timing: lists are cut into tasks by their
 * contents, shared values are minima or sums of integers, and the upper bound is read once, between rounds.
 */
@NullMarked
package dev.dovetail.internal.search;

import org.jspecify.annotations.NullMarked;
