package dev.dovetail.internal.table;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a row of units from a row of names. */
final class Units {
    private static final int LONGEST = 30;
    private static final String SIMPLE = "([pnuµμmcdhkMG]?(s|m|g|l|L|M|mol|Hz|N|Pa|J|W|V|A|K|eV|Ω|Ohm|bar|Bq|Gy|Sv|S)"
            + "|m[TFH]|[pnuµμ]F|h|d|°[CF]?|%|‰|dB|(?i:secs?|seconds?|mins?|minutes?|hrs?|hours?|days?|weeks?|months?"
            + "|years?|yr|deg ?[CF]?|degrees?|celsius|kelvin|rad|rpm|pp[mb]|psi|atm|torr|mmHg|ft|lbs?|counts|cp[sm]"
            + "|a\\.?u\\.?|R[FL]U|units?|volts?|met(er|re)s?|grams?|percent|USD|EUR))(\\^?-?\\d|[²³]|⁻[¹²³])?";
    private static final Pattern UNIT =
            Pattern.compile("\\(.*\\)|\\[.*]|(1/)?" + SIMPLE + "([/*·. ]" + SIMPLE + "){0,3}");

    /** Such as s or V, or m2. They are names as often as units. */
    private static final Pattern LETTER = Pattern.compile("\\p{L}\\d?");

    private Units() {}

    /** Whether the row's cells are all units, or half are and one of those could hardly be a name. */
    static boolean fill(Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !NonNumbers.isMissing(cell)).toList();
        List<String> units = cells.stream()
                .filter(cell -> cell.length() <= LONGEST && UNIT.matcher(cell).matches())
                .toList();
        if (units.isEmpty() || row.numbers() > 0) {
            return false;
        }
        return units.size() == cells.size()
                || (2 * units.size() >= cells.size() && units.stream().anyMatch(Units::isNoName));
    }

    /** Whole words, such as day or counts, are good names too. */
    private static boolean isNoName(String unit) {
        boolean isWord = unit.length() > 2 && unit.chars().allMatch(Character::isLetter);
        return !LETTER.matcher(unit).matches() && (!isWord || unit.equals("min") || unit.equals("sec"));
    }
}
