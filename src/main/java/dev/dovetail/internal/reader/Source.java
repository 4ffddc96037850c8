package dev.dovetail.internal.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A model's text and name. It turns offsets into messages, and collects warnings. A model from the command line comes
 * in several pieces, which lie one after another in the text; a fault is shown in its piece, as that was typed.
 */
final class Source {
    private static final int SHOWN = 60;
    private static final int MOST_WARNINGS = 10;

    final String name;
    final String text;
    final List<String> warnings = new ArrayList<>();
    private final Set<Integer> warned = new HashSet<>();

    /** Whether this is a formula from the command line, whose author need not know Ibex. */
    final boolean isTyped;

    private final List<String> names;

    /** Where each piece starts, and where one more would. A line feed parts them. */
    private final int[] starts;

    Source(String name, String text) {
        this(List.of(name), List.of(text), false);
    }

    Source(List<String> names, List<String> pieces, boolean isTyped) {
        this.names = names;
        this.isTyped = isTyped;
        name = names.get(0);
        text = pieces.size() == 1 ? pieces.get(0) : String.join("\n", pieces);
        starts = new int[pieces.size() + 1];
        for (int piece = 0; piece < pieces.size(); piece++) {
            starts[piece + 1] = starts[piece] + pieces.get(piece).length() + 1;
        }
    }

    int pieces() {
        return names.size();
    }

    int start(int piece) {
        return starts[piece];
    }

    int end(int piece) {
        return starts[piece + 1] - 1;
    }

    /** Whether there is a comma here that could be a decimal comma. */
    boolean isBetweenDigits(int at) {
        return at > 0
                && at + 1 < text.length()
                && text.charAt(at) == ','
                && Lexer.isDigit(text.charAt(at - 1))
                && Lexer.isDigit(text.charAt(at + 1));
    }

    /** Whether this is a row such as {@code (0,5)}, which may be meant as one number. */
    boolean isDecimalRow(Syntax syntax) {
        return syntax.form() == Syntax.Form.ROW
                && isBetweenDigits(syntax.part(1).offset() - 1);
    }

    InputException decimalComma(int at) {
        return error(at, "this looks like a decimal comma; write numbers with a point and no separators: 1234.5");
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

    /** Whether a warning here would be shown, for one that is costly to word. */
    boolean wouldWarn(int offset) {
        return warnings.size() < MOST_WARNINGS && !warned.contains(offset);
    }

    InputException error(int offset, String reason) {
        int at = Math.min(offset, text.length());
        int found = Arrays.binarySearch(starts, at);
        int piece = found >= 0 ? found : -found - 2;
        int line = 1;
        int start = starts[piece];
        for (int i = start; i < at; i++) {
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
        return new InputException(names.get(piece), line, text.codePointCount(start, at) + 1, reason, excerpt);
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
