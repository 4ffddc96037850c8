/**
 * Internal. Small dense linear algebra in plain doubles, on arrays that the caller reuses, so that nothing is allocated
 * per box. Its results only choose multipliers and preconditioners; the rules that use them hold for any values.
 */
@NullMarked
package dev.dovetail.internal.linear;

import org.jspecify.annotations.NullMarked;
