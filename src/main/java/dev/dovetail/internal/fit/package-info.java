/**
 * Fits a formula to a table, by making an ordinary model of it and solving that.
 *
 * <p>{@code Design} binds the formula's names to columns and parameters, and {@code Misfit} builds the model, in which
 * the table stays data. {@code Scout} finds a good point with no starting values, from which {@code RangeChoice} makes
 * ranges where the search needs them. {@code Prover} runs the solves, {@code Appraisal} adds the statistics, and {@code
 * Confidence} the intervals.
 *
 * <p>Can make a bound false: {@code Design}, {@code Misfit}, {@code Fitter} and {@code Confidence}. Internal: it may
 * change in any release.
 */
@NullMarked
package dev.dovetail.internal.fit;

import org.jspecify.annotations.NullMarked;
