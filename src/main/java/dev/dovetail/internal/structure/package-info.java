/**
 * Finds the parts into which an objective falls, since the time to solve depends on the largest.
 *
 * <ul>
 *   <li>Variables that share a summand are joined. Each biconnected component of that graph is a <em>subfunction</em>.
 *   <li>A <em>common</em> variable is held by several subfunctions, and a <em>private</em> one by a single one.
 *   <li>A <em>tree</em> is a set of subfunctions connected by common variables. The <em>forest</em> is all the trees
 *       and a constant.
 * </ul>
 *
 * <p>Every class here can make a bound false, by losing a summand or a variable, except {@code Obstacles}, which only
 * advises. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.structure;

import org.jspecify.annotations.NullMarked;
