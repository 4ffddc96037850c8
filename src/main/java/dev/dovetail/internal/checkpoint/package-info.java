/**
 * Saves a search, so that a long run survives a stop and opens in later releases. A <em>checkpoint</em> holds only
 * facts that any version can use: the live boxes, the best points and the lower bounds. All else is evaluated afresh.
 * docs/checkpoint-format.md gives the layout.
 *
 * <p>Can make a bound false: {@code Encoder} and {@code Decoder}, since a lower bound and a list are believed as they
 * are read; and {@code Header}, which says whose they are. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
