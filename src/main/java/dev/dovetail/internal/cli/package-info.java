/**
 * The command line, built on the public API alone. Its flags, JSON fields and exit codes are a public contract; its
 * classes are not.
 *
 * <p>Arguments are parsed from one table, {@link dev.dovetail.internal.cli.Flag}, which also gives the help and the
 * shell completion. A parsing library would take longer to start than a small model takes to solve.
 *
 * <p>No class here can make a bound false, but {@code JsonAnswer}, {@code TextAnswer}, {@code ProgressLine}, {@code
 * BoxesCsv} and {@code Ampl} can show one wrongly. Internal: it may change in any release.
 */
@NullMarked
package dev.dovetail.internal.cli;

import org.jspecify.annotations.NullMarked;
