/**
 * The lock-free interval index on a common variable, through which a box learns the best that the rest of the tree can
 * add to it.
 *
 * <ul>
 *   <li>A variable is always bisected at the same points, so the intervals that arise, its <em>cells</em>, form a
 *       binary trie. A cell owns its upper end but not its lower one, unless that is the variable's own. So each value
 *       lies on one path of the trie.
 *   <li>A box's <em>partners</em> are the boxes of other subfunctions whose cells are ancestors or descendants of its
 *       own. Cells that only touch are not partners: the boxes that hold a minimizer, one in each subfunction, can
 *       always be found on one path.
 *   <li>A subfunction's boxes publish their bounds into an <em>outbox</em>, which is flattened into a <em>profile</em>
 *       along the variable. The other subfunctions read that through an <em>inbox</em>.
 *   <li>On a <em>wide</em> joint, of two or three variables, a box's <em>tile</em> is the product of its cells. Its
 *       partners are the boxes whose cells are partners in each variable, and the profile is a <em>mosaic</em> of
 *       <em>patches</em>.
 * </ul>
 *
 * <p>Every class here can make a bound false. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.index;

import org.jspecify.annotations.NullMarked;
