package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Messages.quote;

import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.table.Heading.Match;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Decides which of a formula's names are columns. It refuses a name that could as well be a parameter. */
public final class Binding {
    /** Letters that stand for data by custom, and seldom for a parameter. */
    private static final Set<String> AXES = Set.of("x", "y", "z");

    /** A fit needs a column on each side of its formula. */
    private static final int NEEDED = 2;

    private final Sheet sheet;
    private final List<Heading> headings;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Match> matches = new HashMap<>();

    private Binding(Sheet sheet) {
        this.sheet = sheet;
        headings = sheet.headers().stream().map(Heading::of).toList();
    }

    /**
     * The column of each name that has one, in the order of the names. The other names are parameters.
     *
     * @param declared the names that the user has said to be parameters
     * @throws InputException if a name's meaning is in doubt
     */
    public static Map<String, Integer> of(Sheet sheet, List<String> names, Set<String> declared) {
        for (int column = 0; column < sheet.headers().size(); column++) {
            String header = sheet.headers().get(column);
            if (declared.contains(header)) {
                throw sheet.headerError(
                        column,
                        quote(header) + " is a column of the table, and so cannot be a parameter with --var or"
                                + " --shared; give the parameter another name");
            }
        }
        return new Binding(sheet)
                .bind(names.stream()
                        .distinct()
                        .filter(name -> !declared.contains(name))
                        .map(Heading::of)
                        .toList());
    }

    /**
     * The column that an option names.
     *
     * @param role the option, such as {@code --sigma}
     * @throws InputException if there is no such column, or more than one
     */
    public static int column(Sheet sheet, String name, String role) {
        Binding binding = new Binding(sheet);
        Heading wanted = Heading.of(Cells.trim(name));
        for (Match match : Match.values()) {
            int column = binding.find(wanted, match, Set.of(), role + " " + quote(name));
            if (column >= 0) {
                return column;
            }
        }
        int meant = Misspellings.meant(wanted, binding.headings, Set.of());
        String suggestion = meant >= 0
                ? "; did you mean " + quote(sheet.headers().get(meant)) + "?"
                : Spelling.suggestion(
                        name, sheet.headers().stream().map(Messages::printable).toList());
        throw sheet.headerError(
                0,
                role + " " + quote(name) + " is not a column; the table has " + Messages.list(sheet.headers())
                        + suggestion);
    }

    /** A line for each name that is not its column's header as written. */
    public static List<String> notes(Sheet sheet, Map<String, Integer> columns) {
        List<String> notes = new ArrayList<>();
        columns.forEach((name, column) -> {
            String header = sheet.headers().get(column);
            if (!header.equals(name)) {
                notes.add(name + " is the column \"" + Messages.printable(header) + "\""
                        + (isLikeParameter(name) ? "; " + remedy(name) : ""));
            }
        });
        return List.copyOf(notes);
    }

    private Map<String, Integer> bind(List<Heading> names) {
        for (Match match : Match.values()) {
            Set<Integer> taken = Set.copyOf(columns.values());
            for (Heading name : names) {
                if (!columns.containsKey(name.written())) {
                    claim(name.written(), find(name, match, taken, quote(name.written())), match);
                }
            }
        }
        Map<String, Integer> ordered = new LinkedHashMap<>();
        for (Heading name : names) {
            Integer column = columns.get(name.written());
            if (column != null) {
                checkColumn(name.written(), column);
                ordered.put(name.written(), column);
            }
        }
        Set<Integer> used = Set.copyOf(columns.values());
        for (Heading name : names) {
            if (!columns.containsKey(name.written())) {
                checkParameter(name, used);
            }
        }
        return Collections.unmodifiableMap(ordered);
    }

    /** The one column that is not taken and matches in this way, or -1. */
    private int find(Heading name, Match match, Set<Integer> taken, String subject) {
        int[] found = IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).matches(name, match) && !taken.contains(column))
                .limit(2)
                .toArray();
        if (found.length < 2) {
            return found.length == 0 ? -1 : found[0];
        }
        String one = sheet.headers().get(found[0]);
        String other = sheet.headers().get(found[1]);
        throw sheet.headerError(
                found[1],
                subject + " could be column " + (found[0] + 1) + ", " + quote(one) + ", or column " + (found[1] + 1)
                        + ", " + quote(other) + "; rename one of them"
                        + (match == Match.EXACT || !isLikeParameter(name.written()) || subject.startsWith("-")
                                ? ""
                                : "; if neither is meant, " + remedy(name.written())));
    }

    private void claim(String name, int column, Match match) {
        if (column < 0) {
            return;
        }
        columns.forEach((rival, claimed) -> {
            if (claimed == column) {
                throw sheet.headerError(
                        column,
                        "both " + quote(rival) + " and " + quote(name) + " match the " + sheet.title(column)
                                + "; spell them alike, or make one a parameter with --var");
            }
        });
        columns.put(name, column);
        matches.put(name, match);
    }

    private void checkColumn(String name, int column) {
        Match match = matches.getOrDefault(name, Match.EXACT);
        if (match != Match.EXACT && !sheet.hasNumber(column)) {
            String cell = sheet.cells.get(0, column);
            throw sheet.error(
                    0,
                    column,
                    (NonNumbers.isMissing(cell) ? "the column has no numbers" : NonNumbers.cause(cell)) + "; if "
                            + quote(name) + " is not meant to be this column, " + remedy(name));
        }
        // Time is t by custom too, but not beside a temperature T in a table whose other names keep their case.
        boolean isTime = name.equals("t") && matches.values().stream().allMatch(Match::changesCase);
        if (match.changesCase() && isLikeParameter(name) && !isTime && columns.size() > NEEDED) {
            throw sheet.headerError(
                    column,
                    quote(name) + " could be a parameter or the " + sheet.title(column) + "; write "
                            + Messages.printable(headings.get(column).spelt()) + " for the column; " + remedy(name));
        }
    }

    private void checkParameter(Heading heading, Set<Integer> used) {
        String name = heading.written();
        Row rival = sheet.rival;
        if (rival != null && columns.size() < NEEDED && rival.cells().stream().anyMatch(name::equalsIgnoreCase)) {
            throw sheet.headerError(
                    0,
                    quote(name) + " is in row " + rival.number() + ", but the header is taken to be "
                            + Messages.list(sheet.headers()) + "; leave just one row of names above the numbers");
        }
        int meant = Misspellings.meant(heading, headings, used);
        if (meant >= 0) {
            Heading column = headings.get(meant);
            String spelt = column.spelt().isEmpty() ? column.written() : column.spelt();
            throw sheet.headerError(
                    meant,
                    quote(name) + " is not a column; did you mean " + quote(spelt)
                            + (spelt.equals(column.written()) ? "" : ", the " + sheet.title(meant)) + "? If not, "
                            + remedy(name));
        }
        if (columns.size() < NEEDED && (name.equals("x") || name.equals("y") || name.equals("t"))) {
            throw sheet.headerError(
                    0,
                    quote(name) + " is not a column; the table has " + Messages.list(sheet.headers())
                            + "; if none of those is meant, " + remedy(name));
        }
    }

    /** Whether it is a letter, perhaps with a number, such as c or b1. */
    private static boolean isLikeParameter(String name) {
        String stem = Misspellings.stem(name);
        return stem.length() == 1 && !AXES.contains(Heading.lower(stem));
    }

    private static String remedy(String name) {
        return "--var " + Messages.printable(name) + " makes it a parameter";
    }

    /** The headers, for a message. */
    public static String listed(Sheet sheet) {
        return Messages.list(sheet.headers());
    }
}
