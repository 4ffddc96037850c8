/**
 * Runs one solve from end to end, so that the API need only translate: the pool, the search, checkpoints, the merge and
 * the outcome. A <em>survey</em> is a short search of its own for the report's curves, and a <em>prelude</em> is work
 * done elsewhere first, as on a cluster.
 *
 * <p>Can make a bound false: {@code Run}, which reads the certificate into the outcome, and {@code Survey}, which adds
 * up the bounds of its curves. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.solve;

import org.jspecify.annotations.NullMarked;
