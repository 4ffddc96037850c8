package dev.dovetail.internal.table;

import java.text.Normalizer;
import java.util.Locale;

/**
 * A header in the forms that a formula's name may take.
 *
 * @param whole its letters and digits
 * @param bare the same without its unit
 * @param spelt a name for it that a formula can use
 */
record Heading(String written, String whole, String bare, String spelt) {
    /** How nearly a name matches, from the best to the worst. */
    enum Match {
        EXACT,
        WHOLE,
        BARE,
        WHOLE_IN_ANY_CASE,
        BARE_IN_ANY_CASE;

        boolean changesCase() {
            return this == WHOLE_IN_ANY_CASE || this == BARE_IN_ANY_CASE;
        }
    }

    static Heading of(String written) {
        String plain = plain(written);
        String bare = plain.substring(0, unitStart(plain));
        String spelt = bare.replaceAll("[^\\p{L}\\p{N}]++", "_").replaceAll("^_|_$", "");
        return new Heading(written, squeeze(plain), squeeze(bare), spelt);
    }

    /** A unit follows the first word, in brackets, after a slash or after a comma and a space. */
    private static int unitStart(String header) {
        boolean hasWord = false;
        for (int at = 0; at < header.length(); at++) {
            char c = header.charAt(at);
            if (hasWord && ("([{/".indexOf(c) >= 0 || header.startsWith(", ", at))) {
                return at;
            }
            hasWord |= Character.isLetterOrDigit(c);
        }
        return header.length();
    }

    /** Without accents, and with subscripts as plain digits. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    }

    private static String squeeze(String text) {
        StringBuilder kept = new StringBuilder();
        text.codePoints().filter(Character::isLetterOrDigit).forEach(kept::appendCodePoint);
        return kept.toString();
    }

    static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    boolean matches(Heading name, Match match) {
        if (name.whole.isEmpty() && match != Match.EXACT) {
            return false;
        }
        return switch (match) {
            case EXACT -> !written.isEmpty() && written.equals(name.written);
            case WHOLE -> whole.equals(name.whole);
            case BARE -> bare.equals(name.whole);
            case WHOLE_IN_ANY_CASE -> whole.equalsIgnoreCase(name.whole);
            case BARE_IN_ANY_CASE -> bare.equalsIgnoreCase(name.whole);
        };
    }
}
