/**
 * Compiles a subfunction once, so that millions of boxes can be evaluated without walking a formula.
 *
 * <ul>
 *   <li>A <em>graph</em> is the subfunction in kernel operations. It is differentiated into more of the same, so one
 *       evaluator serves values, gradients and Hessians.
 *   <li>A <em>tape</em> is a straight-line program for some outputs of the graph. A <em>kernel</em> is all the tapes of
 *       one subfunction.
 *   <li>To <em>relax</em> a function on a box is to put a plane under it, step by step.
 *   <li>To <em>contract</em> a box is to narrow it by running a tape backward (HC4).
 * </ul>
 *
 * <p>Tapes are immutable; evaluators belong to one thread.
 *
 * <p>Every class here can make a bound false, except {@code Estimator} and {@code BatchEstimator}, which work in plain
 * doubles. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.tape;

import org.jspecify.annotations.NullMarked;
