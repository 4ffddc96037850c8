/**
 * Finds good points, since the better the upper bound, the more boxes go. Local search guesses in plain doubles, and a
 * <em>referee</em> decides in intervals what each guess is worth. The <em>incumbent</em> is the best point so far.
 *
 * <p>Can make a bound false: {@code Objective}, which encloses the value at a point; {@code Incumbent}, which keeps a
 * value with its point; and {@code Overflow} with {@code Scaled}, which prove a value to lie beyond the doubles. The
 * others only guess. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.upper;

import org.jspecify.annotations.NullMarked;
