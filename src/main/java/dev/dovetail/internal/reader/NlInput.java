package dev.dovetail.internal.reader;

import static dev.dovetail.internal.interval.Rounding.INF;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The fields of an AMPL .nl file. Its ten header lines are text; the rest is text or binary, as the first letter says.
 */
final class NlInput {
    private static final int HEADER_LINES = 10;

    private final Source source;
    private final String text;
    private final boolean binary;
    private final ByteBuffer bytes;
    private boolean inBody;
    private int at;

    /** Where the last field began. */
    private int mark;

    private NlInput(Source source, byte[] raw) {
        this.source = source;
        text = source.text;
        binary = text.startsWith("b");
        bytes = ByteBuffer.wrap(raw).order(ByteOrder.nativeOrder());
    }

    static NlInput of(String name, byte[] raw) {
        String text = raw[0] == 'b' ? new String(raw, StandardCharsets.ISO_8859_1) : Encodings.decode(raw);
        return new NlInput(new Source(name, text.stripLeading()), raw);
    }

    /** No Minibex model starts with g or b and a digit. */
    static boolean recognizes(byte[] raw) {
        String start =
                Encodings.decode(Arrays.copyOf(raw, Math.min(raw.length, 40))).stripLeading();
        return start.length() > 1 && "gb".indexOf(start.charAt(0)) >= 0 && Lexer.isDigit(start.charAt(1));
    }

    /** The integers on each header line, padded with zeros. */
    int[][] header() {
        int[][] lines = new int[HEADER_LINES][12];
        at = 1;
        for (int[] line : lines) {
            for (int i = 0; i < line.length && hasFieldOnLine(); i++) {
                // The first line may end with a real number, which is not needed.
                double value = real();
                if (value < 0 || value > Integer.MAX_VALUE) {
                    throw error("a count in the header is out of range");
                }
                line[i] = (int) value;
            }
            skipRestOfLine();
            if (at >= text.length()) {
                throw truncated();
            }
            at += text.startsWith("\r\n", at) ? 2 : 1;
        }
        int arithmetic = lines[5][2];
        if (arithmetic == 1 || arithmetic == 2) {
            bytes.order(arithmetic == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        inBody = true;
        return lines;
    }

    private boolean readsBinary() {
        return binary && inBody;
    }

    private boolean hasFieldOnLine() {
        while (at < text.length() && isBlank(text.charAt(at)) && !Source.isLineEnd(text.charAt(at))) {
            at++;
        }
        return at < text.length() && text.charAt(at) != '#' && !Source.isLineEnd(text.charAt(at));
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u001A';
    }

    private void skipRestOfLine() {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
    }

    /** Whether anything but blanks and comments is left. */
    boolean hasMore() {
        while (!readsBinary() && at < text.length() && !hasFieldOnLine()) {
            skipRestOfLine();
            at++;
        }
        return at < text.length();
    }

    /** The letter or digit that starts a segment, a node or a bound. */
    char key() {
        hasMore();
        return text.charAt(field(1));
    }

    int integer() {
        if (readsBinary()) {
            return bytes.getInt(field(4));
        }
        double value = real();
        if (value != (int) value) {
            throw error("expected an integer");
        }
        return (int) value;
    }

    /** An integer from 0 up to, but not including, {@code limit}. */
    int index(long limit, String what) {
        int value = integer();
        if (value < 0 || value >= limit) {
            throw error(what + " " + value + " is out of range");
        }
        return value;
    }

    int shortInteger() {
        return readsBinary() ? bytes.getShort(field(2)) : integer();
    }

    /** A double, which may be infinite. */
    double real() {
        double value = realOrNaN();
        if (Double.isNaN(value)) {
            throw error("a number is NaN");
        }
        return value;
    }

    double realOrNaN() {
        if (readsBinary()) {
            return bytes.getDouble(field(8));
        }
        String word = word();
        try {
            return Double.parseDouble(word.replace('−', '-'));
        } catch (NumberFormatException e) {
            // C's spellings.
            if (word.matches("(?i)[-+−]?(inf(inity)?|nan(\\(\\w*\\))?)")) {
                return word.matches("(?i).?nan.*") ? Double.NaN : word.matches("[-−].*") ? -INF : INF;
            }
            throw error("expected a number, found " + Source.quote(word));
        }
    }

    String name() {
        if (!readsBinary()) {
            return word();
        }
        int length = index(text.length(), "the length");
        return text.substring(field(length), at);
    }

    private String word() {
        if (!hasMore()) {
            throw truncated();
        }
        mark = at;
        while (at < text.length() && !isBlank(text.charAt(at)) && text.charAt(at) != '#') {
            at++;
        }
        return text.substring(mark, at);
    }

    private int field(int size) {
        if (size > text.length() - at) {
            throw truncated();
        }
        mark = at;
        at += size;
        return mark;
    }

    InputException errorInHeader(int line, String reason) {
        return new InputException(source.name, line, 1, reason, "");
    }

    InputException truncated() {
        mark = text.length();
        return error("the file ends too early: it is truncated");
    }

    InputException error(String reason) {
        return readsBinary()
                ? new InputException(source.name, HEADER_LINES + 1, 1, reason + " (at byte " + mark + ")", "")
                : source.error(mark, reason);
    }
}
