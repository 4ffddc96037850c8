/**
 * Arguments about a whole tree's formula that need no boxes. They settle what bisection cannot: flat directions, and
 * variables with no bounds.
 *
 * <ul>
 *   <li>A variable is <em>vast</em> if its range is endless or nearly so.
 *   <li>To <em>confine</em> it is to prove a radius outside which every point is worse than one that is known.
 * </ul>
 *
 * <p>Every class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.presolve;

import org.jspecify.annotations.NullMarked;
