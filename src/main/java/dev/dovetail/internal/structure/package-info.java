/**
 * Finds the parts into which an objective falls, since the time to solve depends on the largest.
 *
 * <ul>
 *   <li>Variables that share a summand are joined. Each biconnected component of that graph, a <em>block</em>, is a
 *       <em>subfunction</em>; or, if that is estimated to pay, it is divided into <em>bags</em> that each are one.
 *   <li>A <em>joint</em> is the variables that neighbouring subfunctions share: one between blocks, and two or three
 *       between bags. A subfunction <em>carries</em> a variable that it holds only to pass it on.
 *   <li>A <em>common</em> variable is held by several subfunctions, and a <em>private</em> one by a single one.
 *   <li>A <em>tree</em> is a set of subfunctions connected by joints. The <em>forest</em> is all the trees and a
 *       constant.
 *   <li>A constraint joins its variables as a summand does. A <em>long sum</em> may instead be taken in <em>steps</em>,
 *       with a <em>hidden</em> variable for each partial sum.
 * </ul>
 *
 * <p>A checkpoint has a list for each subfunction, so a change to how they are found needs a migration.
 *
 * <p>Every class here can make a bound false, by losing a summand or a variable or by seeing a symmetry that is not
 * there, except {@code Obstacles}, {@code Prices}, {@code Absorption} and {@code Walk}, which only advise. Internal: it
 * may change in any release.
 */
@NullMarked
package dev.dovetail.internal.structure;

import org.jspecify.annotations.NullMarked;
