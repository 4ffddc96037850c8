/**
 * Writes numbers and hints for people, the same in every locale. It depends on nothing else in the project.
 *
 * <p>Can make a bound false: {@code Numbers}, which must round a printed bound outward. Internal: it may change in any
 * release.
 */
@NullMarked
package dev.dovetail.internal.text;

import org.jspecify.annotations.NullMarked;
