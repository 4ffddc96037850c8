/**
 * Carries out a plan: takes the boxes that are due from their lists, halves them, runs the rules on the halves, and
 * files the survivors. Whichever boxes and coordinates the plan names, the halves cover what was taken.
 *
 * <ul>
 *   <li>To <em>bisect</em> is to cut a box in two across one coordinate. A common variable is cut where its cell is.
 *   <li>To <em>file</em> a box is to store it with its bounds, in the smallest cells of the index that hold it.
 * </ul>
 *
 * <p>Can make a bound false: {@code Bisector}, {@code Knife}, {@code Filing}, {@code FenceFiling}, and {@code
 * Splitter}, which hands the rules their cutoffs. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search.split;

import org.jspecify.annotations.NullMarked;
