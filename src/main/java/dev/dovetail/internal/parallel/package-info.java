/** Internal. The pool of workers, the signal that stops them, and what they count. It knows nothing of boxes. */
@NullMarked
package dev.dovetail.internal.parallel;

import org.jspecify.annotations.NullMarked;
