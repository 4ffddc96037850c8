/**
 * Internal. Reads Minibex text and AMPL .nl files into a {@link dev.dovetail.internal.expr.Problem}. Whatever the
 * input, the outcome is a model or an {@link dev.dovetail.internal.reader.InputException}, in bounded time and memory.
 */
@NullMarked
package dev.dovetail.internal.reader;

import org.jspecify.annotations.NullMarked;
