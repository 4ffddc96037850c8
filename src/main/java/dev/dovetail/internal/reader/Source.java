package dev.dovetail.internal.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A model's text and name. It turns offsets into messages, and collects warnings. */
final class Source {
    private static final int SHOWN = 60;
    private static final int MOST_WARNINGS = 10;

    final String name;
    final String text;
    final List<String> warnings = new ArrayList<>();
    private final Set<Integer> warned = new HashSet<>();

    Source(String name, String text) {
        this.name = name;
        this.text = text;
    }

    static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029';
    }

    /** Warns once for each place, however often it is expanded. */
    void warn(int offset, String message) {
        if (warnings.size() < MOST_WARNINGS && warned.add(offset)) {
            warnings.add(error(offset, "warning: " + message).getMessage());
        }
    }

    InputException error(int offset, String reason) {
        int at = Math.min(offset, text.length());
        int line = 1;
        int start = 0;
        for (int i = 0; i < at; i++) {
            if (isLineEnd(text.charAt(i))) {
                line += text.startsWith("\r\n", i) ? 0 : 1;
                start = i + 1;
            }
        }
        int end = at;
        while (end < text.length() && end < at + SHOWN && !isLineEnd(text.charAt(end))) {
            end++;
        }
        String before = (at - start > SHOWN ? "..." : "") + printable(text.substring(Math.max(start, at - SHOWN), at));
        String excerpt = before + printable(text.substring(at, end)) + "\n"
                + " ".repeat(before.codePointCount(0, before.length())) + "^";
        return new InputException(name, line, text.codePointCount(start, at) + 1, reason, excerpt);
    }

    /** Replaces control characters, which a terminal would obey. */
    static String printable(String text) {
        StringBuilder shown = new StringBuilder(text);
        for (int i = 0; i < shown.length(); i++) {
            if (Character.isISOControl(shown.charAt(i))) {
                shown.setCharAt(i, ' ');
            }
        }
        return shown.toString();
    }

    /** A piece of the input, quoted for a message. */
    static String quote(String text) {
        return "'" + printable(text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}
