/**
 * Internal. The rules that bound, narrow and discard the boxes of one subfunction, a batch at a time. Each is one class
 * behind {@link dev.dovetail.internal.rules.Rule}, with its proof.
 *
 * <p>All keep one invariant: no rule removes any part of any global minimizer. A coordinate is <em>private</em> if no
 * other subfunction holds it, so that the whole objective depends on it only through this one.
 */
@NullMarked
package dev.dovetail.internal.rules;

import org.jspecify.annotations.NullMarked;
