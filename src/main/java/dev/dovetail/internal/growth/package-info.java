/**
 * Bounds a subfunction where plain intervals give infinity minus infinity, or zero over zero: on a box that has no end,
 * or that holds a pole. It keeps track of how fast each term grows or vanishes, so that like terms cancel and the
 * fastest wins.
 *
 * <ul>
 *   <li>A <em>gauge</em> is a quantity from 2 up to infinity: a variable that has no end, or one over the distance from
 *       a pole.
 *   <li>An <em>order</em> is a product of powers of gauges, of their exponentials and of their logarithms.
 *   <li>A <em>series</em> is a sum of orders times intervals. It encloses a term if, at each point where that has a
 *       value, some numbers from the intervals give it.
 * </ul>
 *
 * <p>Every class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.growth;

import org.jspecify.annotations.NullMarked;
