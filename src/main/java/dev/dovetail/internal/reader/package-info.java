/**
 * Turns what users write into a problem: Minibex text, a formula from the command line, or an AMPL .nl file. Whatever
 * the input, the outcome is a model or an {@link dev.dovetail.internal.reader.InputException}, in bounded time and
 * memory.
 *
 * <ul>
 *   <li><em>Syntax</em> is a parsed expression. To <em>expand</em> it is to resolve its names and unroll its sums and
 *       calls.
 *   <li>A <em>typed</em> formula comes from the command line. A <em>routine</em> is a function that the model defines.
 * </ul>
 *
 * <p>Every class here can make a bound false, by reading another problem than was written, except {@code Limits} and
 * {@code InputException}. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.reader;

import org.jspecify.annotations.NullMarked;
