/**
 * Internal. Runs the search on Apache Spark. A part is a checkpoint, or a share of one; a task resumes it for a time
 * slice and returns a new one. The parts always cover every minimizer, because one is replaced only by its own result.
 */
@NullMarked
package dev.dovetail.internal.spark;

import org.jspecify.annotations.NullMarked;
