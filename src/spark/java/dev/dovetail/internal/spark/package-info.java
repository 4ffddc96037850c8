/**
 * Runs the search on Apache Spark, for models that one server is too slow for. A <em>part</em> is a checkpoint, or a
 * share of one; a task resumes it for a <em>slice</em> of time and returns a new one. The parts always cover every
 * minimizer, because one is replaced only by its own result. A long tree is not divided into parts: its segments are
 * the tasks.
 *
 * <p>Can make a bound false: {@code Driver}, {@code Part}, {@code SliceTask} and all that is {@code Shipped}; and
 * {@code Segments} and {@code Tasks}, which match results to tasks. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.spark;

import org.jspecify.annotations.NullMarked;
