/**
 * Puts a result into words and pictures, for the terminal and for a page that stands alone. It is built on the public
 * API.
 *
 * <p>No class here can make a bound false, but {@code Wording}, {@code HtmlReport}, {@code History} and {@code Chart}
 * can show one wrongly. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.report;

import org.jspecify.annotations.NullMarked;
