/**
 * Reads a table as people save it, finds the columns that a formula names, and gives their numbers exactly. Whatever
 * the input, the outcome is a table or an {@link dev.dovetail.internal.reader.InputException}, in bounded time and
 * memory. Where a guess could change a number, the table is refused.
 *
 * <ul>
 *   <li>A <em>sheet</em> is the cells as text. A <em>selection</em> is the numbers in some of its columns.
 *   <li>A <em>row</em> is numbered as in a spreadsheet. A quoted cell can make it span several <em>lines</em>.
 *   <li>The <em>sample</em> is the first rows of a file, and the <em>layout</em> is what they show: the separator, the
 *       header, and where the <em>body</em> starts.
 *   <li>A <em>mark</em> is a decimal point or comma. It is <em>doubtful</em> where it could group thousands: 1,234.
 * </ul>
 *
 * <p>Every class here can make a bound false, by reading other data than were written, except {@code Messages} and
 * {@code Misspellings}. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.table;

import org.jspecify.annotations.NullMarked;
