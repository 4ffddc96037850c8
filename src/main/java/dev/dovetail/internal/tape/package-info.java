/**
 * Internal. Compiles a subfunction into tapes, and runs them. A term is lowered to a graph of kernel operations, the
 * graph is differentiated into more of the same, and each set of outputs becomes one straight-line tape. So one
 * evaluator serves values, gradients and Hessians. Tapes are immutable; evaluators belong to one thread.
 */
@NullMarked
package dev.dovetail.internal.tape;

import org.jspecify.annotations.NullMarked;
