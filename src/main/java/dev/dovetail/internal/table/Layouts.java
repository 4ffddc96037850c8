package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tries each separator on a file, and chooses the one that gives a header over rows of numbers. */
final class Layouts {
    /** Excel's way to state the separator. Saved again, it may be quoted or padded. */
    private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([^\r\n])\"?[,;\t ]*+(\r\n|\r|\n|\\z)");

    private final String name;
    private final String text;
    private final List<Sample> samples = new ArrayList<>();

    private Layouts(String name, String text) {
        this.name = name;
        this.text = text;
    }

    static Layout choose(String name, String text) {
        Layouts layouts = new Layouts(name, text);
        layouts.sample();
        return layouts.choose();
    }

    private void sample() {
        Matcher stated = STATED.matcher(text);
        if (stated.lookingAt()) {
            char symbol = stated.group(1).charAt(0);
            Separator separator = Arrays.stream(Separator.values())
                    .filter(known -> known.symbol == symbol)
                    .findAny()
                    .orElseThrow(() -> Messages.error(
                            name,
                            1,
                            0,
                            Messages.quote(stated.group(1))
                                    + " cannot be the separator; use commas, semicolons, tabs or spaces"));
            samples.add(new Sample(name, text, separator, new Row(2, 2, stated.end(), List.of())));
            return;
        }
        for (Separator separator : Separator.values()) {
            if (separator == Separator.COMMA || text.indexOf(separator.symbol) >= 0 || hasTabsFor(separator)) {
                samples.add(new Sample(name, text, separator, new Row(1, 1, 0, List.of())));
            }
        }
    }

    private boolean hasTabsFor(Separator separator) {
        return separator == Separator.SPACES && text.indexOf('\t') >= 0;
    }

    private Layout choose() {
        List<Layout> found = samples.stream()
                .map(sample -> new HeaderSearch(text, sample).find())
                .filter(Objects::nonNull)
                .toList();
        List<Layout> rivals = found.stream().filter(Layout::fits).toList();
        List<Layout> fitting = new ArrayList<>(rivals);
        fitting.removeIf(layout -> rivals.stream().anyMatch(rival -> rival.hasDataAt(layout.header())));
        Layout spaced = fitting.stream()
                .filter(layout -> layout.separator() == Separator.SPACES)
                .findAny()
                .orElse(null);
        fitting.removeIf(layout -> layout.separator() == Separator.SPACES || isAlignedByTabs(layout, spaced));
        if (fitting.size() > 1) {
            List<Layout> likely =
                    fitting.stream().filter(layout -> !isUnlikely(layout)).toList();
            if (likely.size() != 1) {
                throw ambiguous(fitting.get(0), fitting.get(1));
            }
            return likely.get(0);
        }
        if (!fitting.isEmpty()) {
            return fitting.get(0);
        }
        if (spaced != null) {
            return spaced;
        }
        return found.stream().filter(Layout::hasSeveralColumns).findFirst().orElseGet(() -> lastResort(found));
    }

    /** Whether a varying count of tabs lines the columns up, so that two tabs do not mean an empty cell. */
    private static boolean isAlignedByTabs(Layout layout, @Nullable Layout spaced) {
        return layout.separator() == Separator.TAB && spaced != null && spaced.isRegular() && !layout.isRegular();
    }

    /** Whether the separator only pads another, or is the comma of "Time, s" above a decimal comma. */
    private boolean isUnlikely(Layout layout) {
        Row data = layout.data().get(0);
        if (layout.separator() == Separator.TAB) {
            return data.cell(0).endsWith(",") || data.cell(0).endsWith(";");
        }
        return layout.separator() == Separator.COMMA
                && layout.header().hasSpacedComma(text)
                && !data.hasSpacedComma(text)
                && data.cells().stream().anyMatch(cell -> cell.contains(";") || cell.contains("\t"));
    }

    private InputException ambiguous(Layout one, Layout other) {
        return Messages.error(
                name,
                one.header().line(),
                0,
                "row " + one.header().number() + ": the separator is ambiguous: " + reading(one) + ", and "
                        + reading(other) + "; put a first line such as sep=; or sep=, above the header");
    }

    private static String reading(Layout layout) {
        return layout.separator().plural + " give the columns "
                + Messages.list(layout.header().cells());
    }

    /** A table of one column, or one with no numbers, whose faults are best told when its columns are known. */
    private Layout lastResort(List<Layout> found) {
        Sample widest = samples.stream()
                .max(Comparator.comparingInt(sample -> sample.numeric.cardinality()))
                .orElseThrow();
        boolean isSplit = widest.usual(0, Row::width) > 1 && !widest.numeric.isEmpty();
        if (!found.isEmpty() && (!isSplit || samples.size() == 1)) {
            return found.get(0);
        }
        if (!widest.numeric.isEmpty()) {
            throw noHeader(widest);
        }
        Sample sample = samples.stream()
                .filter(one -> one.usual(0, Row::width) > 1)
                .findFirst()
                .orElse(widest);
        int width = sample.usual(0, Row::width);
        for (int index = 0; index < sample.rows.size(); index++) {
            if (sample.rows.get(index).width() >= width && sample.fault == null) {
                return new Layout(sample, sample.rows.get(index), index, null);
            }
        }
        throw sample.fault != null ? sample.fault : Messages.error(name, 1, 0, "the file is empty");
    }

    private InputException noHeader(Sample sample) {
        Row first = sample.rows.stream()
                .filter(row -> sample.numbers(row) > 0)
                .findFirst()
                .orElseThrow();
        Row data = sample.rows.stream().filter(sample::isData).findFirst().orElse(first);
        String advice = sample.rows.indexOf(data) == 0
                ? "; put a row of names above it, such as x" + sample.separator.symbol + "y"
                : "; its " + Messages.count(data.width(), "cell") + ", split at " + sample.separator.plural
                        + ", need a row of names just above them, with the same separator";
        return Messages.error(
                name,
                data.line(),
                0,
                "the table has no header: the numbers start in row " + data.number() + advice.replace('\t', ' '));
    }
}
