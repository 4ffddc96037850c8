/**
 * Cuts a long tree into short ones that are searched apart: each on one worker, against its own gap, and in memory that
 * is free again when it is done.
 *
 * <ul>
 *   <li>A <em>cut</em> parts a subfunction, with all that lies behind it, from the rest, at the common variable that it
 *       hangs on. The <em>segments</em> are what is left between cuts.
 *   <li>A cut's <em>exchange function</em> of that variable is added to the segment on the root's side, and taken from
 *       the other. It is a guess at what makes both sides want the same value.
 *   <li>A segment's <em>loss</em> is its value at the tree's witness, less its lower bound. The losses add up to the
 *       gap.
 *   <li>A ring is first <em>opened</em> into a chain. Its <em>seam</em> is a cut between two copies of one variable,
 *       and is never healed.
 * </ul>
 *
 * <p>Can make a bound false: {@code OpenTree}, which copies the boxes; {@code Cuts}, which gives the segments their
 * signs; {@code SegmentSearch}; {@code Agenda}, which matches results to segments; and {@code CutSearch}, which adds
 * their bounds up. {@code Crowding}, {@code Planning} and the planners, with their places, shares and exchange
 * functions, only guess. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search.cut;

import org.jspecify.annotations.NullMarked;
