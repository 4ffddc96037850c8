/**
 * Runs loops on all cores, and tells them when to stop. It knows nothing of boxes.
 *
 * <ul>
 *   <li>A <em>worker</em> is a thread of the pool. A <em>stop</em> is the signal to wind up: a time limit, a cancel or
 *       a fault.
 *   <li>A <em>page</em> is a recycled array of longs, counted against the memory budget. A <em>tally</em> is one
 *       thread's counts.
 * </ul>
 *
 * <p>Can make a bound false: {@code Workers}, by skipping an item or losing a fault; {@code Stop}, which must never
 * take a stop back; {@code Memory} and {@code PerThread}, by giving two owners one thing. Internal: it may change in
 * any release.
 */
@NullMarked
package dev.dovetail.internal.parallel;

import org.jspecify.annotations.NullMarked;
