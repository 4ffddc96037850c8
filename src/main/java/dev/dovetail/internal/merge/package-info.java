/**
 * Internal. The paper's post-processing, for any tree: joins the final lists along the common variables, applies the
 * whole function's tests, and groups what is left into regions. However much is merged to stay within limits, the
 * regions cover every global minimizer.
 */
@NullMarked
package dev.dovetail.internal.merge;

import org.jspecify.annotations.NullMarked;
