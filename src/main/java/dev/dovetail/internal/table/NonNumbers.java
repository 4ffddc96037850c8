package dev.dovetail.internal.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell that is no number means: a missing value, or a fault with a likely cause. */
final class NonNumbers {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "#na", "#nv", "<na>", "nan", "-nan", "null", "none", "nil", "missing",
            "\\n", "?", ".", "-", "--", "---", "\u2013", "\u2014");

    /** Fewer, and in their own case only, since Na, None and - are good names for groups. */
    private static final Set<String> MISSING_LABELS =
            Set.of("", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL");

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+\u2212]?(inf|infinity|\u221E)");
    private static final Pattern GROUPED =
            Pattern.compile("[-+\u2212]?\\d{1,3}([.,'\u2019 ]\\d{2,3}){1,9}([.,]\\d++)?");
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}([ T].*)?)|(\\d{1,2}:\\d\\d.*)");
    private static final Pattern WITH_UNIT = Pattern.compile("[-+\u2212]?[\\d.,]++\\h*+[\\p{L}°&&[^eE]][\\p{L}/]*+");

    private NonNumbers() {}

    static boolean isMissing(String cell) {
        return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isMissingLabel(String cell) {
        return MISSING_LABELS.contains(cell);
    }

    /** Whether the cell is neither a number nor a missing value. */
    static boolean isText(String cell) {
        return !isMissing(cell) && !Numeral.isNumber(cell);
    }

    static String cause(String cell) {
        return Messages.quote(cell) + " is not a number" + advice(cell);
    }

    private static String advice(String cell) {
        if (INFINITY.matcher(cell).matches()) {
            return " that can be fitted; empty the cell to leave the row out";
        }
        if (cell.startsWith("#")) {
            return " but a spreadsheet's error; mend it, or empty the cell to leave the row out";
        }
        if (cell.endsWith("%")) {
            return "; write it without the percent sign, as 12 or as 0.12";
        }
        if ("<>\u2264\u2265".indexOf(cell.charAt(0)) >= 0) {
            return " but a limit; give a value, or empty the cell to leave the row out";
        }
        if (DATE.matcher(cell).matches()) {
            return "; give a date or a time as a number, such as the days or seconds since the start";
        }
        if (GROUPED.matcher(cell).matches()) {
            return "; write it with no separator between the thousands";
        }
        if (cell.chars().anyMatch(c -> c >= 0x80 && Character.isDigit(c))) {
            return "; write it with the plain digits 0 to 9";
        }
        return WITH_UNIT.matcher(cell).matches() ? "; a unit belongs in the header" : "";
    }
}
