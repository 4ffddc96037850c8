/** Internal. Arguments about a whole tree's formula that need no boxes: they bound it, or confine its minimizers. */
@NullMarked
package dev.dovetail.internal.presolve;

import org.jspecify.annotations.NullMarked;
