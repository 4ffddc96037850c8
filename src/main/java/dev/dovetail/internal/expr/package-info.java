/**
 * Internal. The objective as an immutable DAG: {@link dev.dovetail.internal.expr.Node} as the user wrote it, and {@link
 * dev.dovetail.internal.expr.Term} in a normal form with shared subexpressions. Numbers are exact in both. Nothing here
 * recurses over an expression, so depth is no limit.
 */
@NullMarked
package dev.dovetail.internal.expr;

import org.jspecify.annotations.NullMarked;
