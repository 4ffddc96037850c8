package dev.dovetail.internal.reader;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes text as editors save it. */
public final class Encodings {
    private Encodings() {}

    /** By byte-order mark; else UTF-16 if every other byte is zero; else UTF-8 if it is valid; else Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = decodeWithMark(bytes);
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        return text.substring(start);
    }

    private static String decodeWithMark(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new String(bytes, Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean valid = text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
        return valid || startsWith(bytes, 0xEF, 0xBB, 0xBF) ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        boolean matches = bytes.length >= mark.length;
        for (int i = 0; matches && i < mark.length; i++) {
            matches = (bytes[i] & 0xFF) == mark[i];
        }
        return matches;
    }

    private static boolean mostlyZero(byte[] bytes, int parity) {
        int pairs = Math.min(bytes.length / 2, 200);
        int zeros = 0;
        for (int i = 0; i < pairs; i++) {
            zeros += bytes[2 * i + parity] == 0 ? 1 : 0;
        }
        return 2 * zeros > pairs;
    }
}
