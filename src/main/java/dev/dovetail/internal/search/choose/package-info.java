/**
 * The guesses of the search: which boxes to split, where to cut them, and which point to try. They decide the speed, so
 * they are free to be wrong, and are kept where they cannot reach a bound. This package sees the search only through
 * the read-only views that it declares, and answers with plans and tickets; a test holds it to that.
 *
 * <ul>
 *   <li>A box's <em>total</em> is a lower bound on the whole tree over the points whose part lies in the box.
 *   <li>Its <em>slack</em> is how far that total is above the best one.
 *   <li>Its <em>error</em> is how far its own bound falls short of its subfunction, by an estimate.
 *   <li>A <em>plan</em> says which boxes a round is to split.
 *   <li>A box's <em>ticket</em> holds its slack and error, and the coordinate to cut. A box is <em>due</em> if the plan
 *       splits it.
 *   <li>A <em>grain</em> is how finely the variable that closes a ring is split; see {@code Tie}.
 * </ul>
 *
 * <p>No class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search.choose;

import org.jspecify.annotations.NullMarked;
