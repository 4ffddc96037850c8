/** Internal. Small helpers for text that people read. It depends on nothing else in the project. */
@NullMarked
package dev.dovetail.internal.text;

import org.jspecify.annotations.NullMarked;
