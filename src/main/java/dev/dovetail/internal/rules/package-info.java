/**
 * The rules that bound, narrow and discard the boxes of one subfunction. Each is one class behind {@link
 * dev.dovetail.internal.rules.Rule}, with its proof.
 *
 * <ul>
 *   <li>A <em>batch</em> is the boxes that go through the rules together, and its <em>subject</em> is their
 *       subfunction.
 *   <li>A coordinate is <em>private</em> if no other subfunction holds it, so that the objective depends on it only
 *       through this one.
 *   <li>The <em>cutoff</em> is a value that the subfunction cannot exceed at a minimizer.
 * </ul>
 *
 * <p>All rules keep one invariant: none removes any part of any minimizer.
 *
 * <p>A subfunction that has constraints or integers gets its own list of rules, from {@code Constraints}. A bound on
 * the subfunction over a whole box holds at its feasible points too, so the rules that only bound are among them.
 * {@code Monotonicity} and {@code Newton} move a private variable freely, and are not; {@code Sliding} takes their
 * place. A subfunction that has none keeps all the rules, even in a tree that has: nothing but bounds holds its private
 * variables.
 *
 * <p>The infimum need not be attained. <em>Minimizer</em> then means, here and in the search, a sequence of points
 * whose values tend to the infimum. By Ekeland's principle, one can be chosen whose k-th point minimizes the objective
 * plus the distance from that point times a factor that tends to 0. Take a subsequence in which every coordinate is
 * monotone. Its tail then lies in one cell at each level of an index, and in one box of each of finitely many lists. A
 * rule may discard a box only for a reason that holds with some margin throughout it: a bound above the cutoff, or a
 * derivative that is bounded away from 0. Such a box cannot hold that tail. A rule that narrows a box to stationary
 * points may lose the tail, but then keeps its limit in those coordinates, in which the subfunction is Lipschitz there;
 * moving them to the limit gives another such sequence.
 *
 * <p>Can make a bound false: every rule, and {@code Batch}, {@code Centres}, {@code Quadric}, {@code Goal}, {@code
 * Subject}, {@code Fences}, {@code Linearization}, {@code Constraints} and {@code Recipe}, which carry their results
 * and set their order. {@code Payoff} and {@code Feature} only switch rules on and off, and {@code Turns}, {@code
 * Pivoting}, {@code Blame} and {@code Smear} only choose. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.rules;

import org.jspecify.annotations.NullMarked;
