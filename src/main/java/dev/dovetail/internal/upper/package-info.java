/**
 * Internal. Upper bounds: local search finds good points in plain doubles, and intervals decide what they are worth.
 */
@NullMarked
package dev.dovetail.internal.upper;

import org.jspecify.annotations.NullMarked;
