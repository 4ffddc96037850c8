/**
 * Internal. The lists of live boxes, packed into recycled pages of longs: no object per box, and nothing to collect.
 */
@NullMarked
package dev.dovetail.internal.boxes;

import org.jspecify.annotations.NullMarked;
