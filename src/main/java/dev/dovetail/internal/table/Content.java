package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.Encodings;
import dev.dovetail.internal.reader.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, and refuses what is no text table by its first bytes. */
final class Content {
    static final int MOST_BYTES = 128 << 20;

    private static final int HEAD = 4096;
    private static final String SAVE = "; save the table as CSV";
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table|meta)");
    private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*\"|\\[\\s*[\\[{])");

    private Content() {}

    static String text(String name, InputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD);
        String fault = fault(head);
        if (fault != null) {
            throw Messages.error(name, 1, 0, fault);
        }
        String text = decode(head.length < HEAD ? head : whole(name, head, in));
        // DOS programs end a file with Ctrl-Z.
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    /** UTF-32 with no byte-order mark shows by its first two characters. */
    private static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
        if (start.matches("([^\0]\0\0\0){2}|(\0\0\0[^\0]){2}")) {
            return new String(bytes, Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
        }
        return Encodings.decode(bytes);
    }

    private static byte[] whole(String name, byte[] head, InputStream in) throws IOException {
        byte[] bytes = head;
        int size = head.length;
        while (size == bytes.length && size < MOST_BYTES) {
            bytes = Arrays.copyOf(bytes, 2 * size);
            size += in.readNBytes(bytes, size, bytes.length - size);
        }
        if (size == MOST_BYTES && in.read() >= 0) {
            throw tooLarge(name);
        }
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    static InputException tooLarge(String name) {
        return Messages.error(name, 1, 0, "the file is too large: the limit is " + (MOST_BYTES >> 20) + " MiB");
    }

    private static @Nullable String fault(byte[] head) {
        String bytes = new String(head, StandardCharsets.ISO_8859_1);
        if (bytes.startsWith("PK\3\4")) {
            return "this is a workbook (.xlsx, .ods) or a zip archive, not a CSV file" + SAVE;
        }
        if (bytes.startsWith("\320\317\21\340")) {
            return "this is an Excel workbook (.xls), not a CSV file" + SAVE;
        }
        if (bytes.startsWith("\37\213")
                || bytes.startsWith("\3757zXZ")
                || bytes.startsWith("(\265/\375")
                || (bytes.startsWith("BZh") && bytes.startsWith("1AY&SY", 4))) {
            return "this file is compressed; unpack it, or save the table as CSV";
        }
        String text = decode(head);
        if (MARKUP.matcher(text).lookingAt()) {
            return "this is a web page or an XML workbook, not a CSV file" + SAVE;
        }
        if (JSON.matcher(text).lookingAt()) {
            return "this is JSON, not a CSV file" + SAVE;
        }
        if (text.startsWith("%PDF-") || text.startsWith("{\\rtf")) {
            return "this is a document (PDF, RTF), not a CSV file" + SAVE;
        }
        return isBinary(bytes, text) ? "this is a binary file, not a CSV file" + SAVE : null;
    }

    private static boolean isBinary(String bytes, String text) {
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        // Binary numbers are rich in zero bytes, and so can pass for UTF-16, but not for text with line ends.
        boolean hasNoLines = bytes.contains("\0\0\0\0") && text.indexOf('\0') >= 0 && text.indexOf('\n') < 0;
        return hasNoLines || (controls > 2 && 50 * controls > text.length());
    }
}
