/**
 * Internal. Saves a search and takes it up again. A checkpoint holds only facts that any version can use: the live
 * boxes, the best points and the lower bounds. All else is evaluated afresh. docs/checkpoint-format.md gives the
 * layout.
 */
@NullMarked
package dev.dovetail.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
