/**
 * Stores millions of live boxes with no object for each and nothing to collect, packed into recycled pages of longs.
 *
 * <ul>
 *   <li>A <em>box</em> is an interval for each variable of one subfunction, with two lower bounds on that: a constant
 *       and a <em>plane</em> in the common variables.
 *   <li>A <em>shard</em> is the run of a list that one worker takes at a time.
 *   <li>A <em>ticket</em> holds the guesses about a box: when to split it, and where.
 * </ul>
 *
 * <p>Can make a bound false: {@code BoxList}, {@code Shard} and {@code Layout}, by losing a box or rounding a slope
 * inward. {@code Ticket} cannot. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.boxes;

import org.jspecify.annotations.NullMarked;
