/** Internal. One solve from end to end: the pool, the search, checkpoints, the merge, and the outcome. */
@NullMarked
package dev.dovetail.internal.solve;

import org.jspecify.annotations.NullMarked;
