/**
 * What a search knows between two rounds, which is all that a checkpoint or the merge needs to read.
 *
 * <ul>
 *   <li>A <em>work list</em> holds one subfunction's live boxes. Together, the lists of a tree cover every minimizer,
 *       unless there is a floor.
 *   <li>A <em>side</em> is a subfunction's part of the index on one of its common variables.
 *   <li>A <em>port</em> is where it speaks and listens at a joint. A list is <em>wide</em> if one of its joints has
 *       several variables, and it then has a <em>face</em> for each.
 *   <li>The <em>certificate</em> holds the lower bound, the upper bound, the <em>witness</em>, a point whose value is
 *       at most the upper bound, and the <em>floor</em>, the least bound of any box dropped for being within the
 *       tolerance. It is the only place where they are kept.
 * </ul>
 *
 * <p>Can make a bound false: {@code Certificate}, which adds bounds up; {@code WorkList}, which files new boxes in
 * their cells; {@code Side} and {@code Face}, which give an index its range; and {@code BoxCursor}, which reads them
 * out. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.search.state;

import org.jspecify.annotations.NullMarked;
