/**
 * Interval arithmetic, rounded outward: every proof in the project rests on these enclosures.
 *
 * <ul>
 *   <li>An <em>interval</em> is two doubles with {@code lo <= hi}, {@code lo < +inf} and {@code hi > -inf}; neither is
 *       NaN. An <em>enclosure</em> is one that holds every value of a function on a box.
 *   <li>Its <em>regularity</em> says whether the function is defined, continuous or smooth there.
 *   <li>The <em>scalar path</em> handles every case, one interval at a time, and is exact where it can be. The
 *       <em>batch path</em> runs short loops over many <em>lanes</em>, which HotSpot vectorizes, and hands the lanes
 *       that they do not cover to the scalar path.
 *   <li>A <em>reverse</em> operation narrows an operand, given the result.
 * </ul>
 *
 * <p>Every class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.interval;

import org.jspecify.annotations.NullMarked;
