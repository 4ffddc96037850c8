/**
 * The parallel search, put together from four kinds of part: {@code state} holds the boxes and the certificate, {@code
 * bound} and {@code split} prove, and {@code choose} guesses.
 *
 * <ul>
 *   <li>A <em>tree</em> is a set of subfunctions that meet at <em>joints</em>, each of one common variable or a few;
 *       those that have a variable are its <em>holders</em>. Its <em>root</em> is a joint near its middle, and its
 *       <em>leaves</em> are furthest from that.
 *   <li>The <em>tolerance</em> is the gap between the bounds that the user allows.
 *   <li>A <em>survey</em> bounds the objective at every value of each common variable, for the report's curves.
 *   <li>A <em>round</em> gives every box its total, splits those that are due, and raises the lower bound. {@code
 *       TreeSearch.round} is the main loop; {@code Search} shares the tolerance among the trees and runs their rounds.
 *   <li>A <em>method</em> is a set of {@code Parts}, chosen once. No round asks which one it is running.
 * </ul>
 *
 * <p>What a round does depends only on the state at its start, never on timing: lists are cut into tasks by their
 * contents, shared values are minima or sums of integers, and the upper bound is read once, between rounds.
 *
 * <p>Can make a bound false: {@code TreeSearch}, which orders the steps and takes up earlier work; {@code Companion},
 * which hands the live boxes to a second search; {@code Restricted}, which says what a point must satisfy; {@code
 * Search}, which joins the trees' certificates and witnesses; and for a survey's curves, {@code Parts} and {@code
 * PointSearch}, which must leave it without an upper bound. {@code Settings} cannot, but it decides the status.
 * Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search;

import org.jspecify.annotations.NullMarked;
