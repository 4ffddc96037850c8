package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** Words faults and warnings, so that nothing from a file can flood or command a terminal. */
final class Messages {
    private static final int SHOWN = 40;
    private static final int LISTED = 20;

    private Messages() {}

    /** The column counts cells, from 0. */
    static InputException error(String file, int line, int column, String reason) {
        return new InputException(file, line, column + 1, reason, "");
    }

    /** Whoever shows it adds the word "warning". */
    static String warning(String file, int line, int column, String reason) {
        return file + ":" + line + ":" + (column + 1) + ": " + reason;
    }

    static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(SHOWN).forEach(c -> shown.appendCodePoint(isPrintable(c) ? c : ' '));
        return shown + (text.codePointCount(0, text.length()) > SHOWN ? "..." : "");
    }

    private static boolean isPrintable(int c) {
        int type = Character.getType(c);
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.LINE_SEPARATOR
                && type != Character.PARAGRAPH_SEPARATOR;
    }

    static String quote(String text) {
        return "'" + printable(text) + "'";
    }

    /** The first few of the texts that are not empty, quoted. */
    static String list(List<String> texts) {
        List<String> all = texts.stream().filter(text -> !text.isEmpty()).toList();
        return all.stream().limit(LISTED).map(Messages::quote).collect(Collectors.joining(", "))
                + (all.size() > LISTED ? " and " + Numbers.count(all.size() - LISTED) + " more" : "");
    }

    static String count(int count, String noun) {
        return Numbers.count(count, noun, noun + "s");
    }
}
