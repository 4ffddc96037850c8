/**
 * Internal. Interval arithmetic, rounded outward: every other package trusts these enclosures.
 *
 * <p>An interval is two doubles with {@code lo <= hi}, {@code lo < +inf} and {@code hi > -inf}; neither is NaN. The
 * scalar path handles every case, and is exact where the result is a double. The batch path runs short loops that
 * HotSpot vectorizes, and hands the lanes that they do not cover to the scalar path.
 */
@NullMarked
package dev.dovetail.internal.interval;

import org.jspecify.annotations.NullMarked;
