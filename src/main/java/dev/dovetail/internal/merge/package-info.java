/**
 * Says where the minimizers are, once all boxes are narrow. This is the paper's post-processing, for any tree.
 *
 * <ul>
 *   <li>A <em>final list</em> holds a subfunction's boxes at the end. The <em>join</em> combines one from each list,
 *       wherever their cells overlap, into a box of the whole tree.
 *   <li>A <em>region</em> is the hull of joined boxes that touch. However much is merged to stay within limits, the
 *       regions cover every global minimizer.
 * </ul>
 *
 * <p>No class here can make a bound false, but every one can make a region so. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.merge;

import org.jspecify.annotations.NullMarked;
