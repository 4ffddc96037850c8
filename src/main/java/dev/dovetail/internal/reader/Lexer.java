package dev.dovetail.internal.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Splits Minibex text into tokens, one at a time. The symbols of a typeset formula read as their plain forms. */
final class Lexer {
    /** The kinds of token. */
    enum Token {
        NUMBER,
        NAME,
        SYMBOL,
        /** Raised digits; the text is the exponent in plain digits. */
        SUPERSCRIPT,
        END
    }

    private static final String SYMBOLS = "+-*/^()[],;:='<>";
    private static final String TYPESET = "−–—‐‑‒﹣－×·⋅∗∙÷∕⁄’′＋";
    private static final String PLAIN = "--------*****///''+";
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static final String WORDS = "π∞∈";
    private static final List<String> SPELLED = List.of("pi", "oo", "in");

    private final Source source;
    private final String input;
    private final Map<String, String> pool = new HashMap<>();
    private int at;

    Token type = Token.END;
    String text = "";
    int offset;

    /** Where the previous token ended. */
    int previousEnd;

    Lexer(Source source) {
        this.source = source;
        input = source.text;
    }

    void advance() {
        previousEnd = at;
        skipBlanks();
        offset = at;
        char c = peek(0);
        if (at >= input.length()) {
            offset = previousEnd;
            emit(Token.END, "");
        } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            number();
        } else if (WORDS.indexOf(c) >= 0) {
            at++;
            emit(Token.NAME, SPELLED.get(WORDS.indexOf(c)));
        } else if (Character.isLetter(c) || c == '_') {
            while ((Character.isLetterOrDigit(peek(0)) || peek(0) == '_') && peek(0) != 'π') {
                at++;
            }
            emit(Token.NAME, input.substring(offset, at));
        } else if (RAISED.indexOf(c) >= 0) {
            StringBuilder digits = new StringBuilder();
            while (RAISED.indexOf(peek(0)) >= 0) {
                digits.append("0123456789-".charAt(RAISED.indexOf(input.charAt(at++))));
            }
            emit(Token.SUPERSCRIPT, digits.toString());
        } else {
            symbol(plain(c));
        }
    }

    private void symbol(char c) {
        if (SYMBOLS.indexOf(c) < 0) {
            int point = input.codePointAt(at);
            String hint = c == '#' || c == '%' ? "; comments start with //" : "";
            String shown = Source.quote(Character.toString(point));
            throw source.error(
                    at, String.format(Locale.ROOT, "unexpected character %s (U+%04X)%s", shown, point, hint));
        }
        boolean power = input.startsWith("**", at);
        at += power ? 2 : 1;
        emit(Token.SYMBOL, power ? "^" : String.valueOf(c));
    }

    private static char plain(char c) {
        int typeset = TYPESET.indexOf(c);
        return typeset < 0 ? c : PLAIN.charAt(typeset);
    }

    private void number() {
        skipDigits();
        if (peek(0) == '.') {
            at++;
            skipDigits();
        }
        String numeral = input.substring(offset, at);
        char sign = plain(peek(1));
        int marks = sign == '+' || sign == '-' ? 2 : 1;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(marks))) {
            at += marks;
            int digits = at;
            skipDigits();
            numeral += (sign == '-' ? "e-" : "e") + input.substring(digits, at);
        }
        emit(Token.NUMBER, numeral);
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            at++;
        }
    }

    private void skipBlanks() {
        while (at < input.length()) {
            char c = input.charAt(at);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || "\u0085\u200B\u2060\uFEFF".indexOf(c) >= 0) {
                at++;
            } else if (c == '\u001A'
                    && input.substring(at + 1, Math.min(at + 4, input.length())).isBlank()) {
                // DOS's end-of-file mark.
                at++;
            } else if (input.startsWith("//", at)) {
                while (at < input.length() && !Source.isLineEnd(input.charAt(at))) {
                    at++;
                }
            } else if (input.startsWith("/*", at)) {
                int end = input.indexOf("*/", at + 2);
                if (end < 0) {
                    throw source.error(at, "this comment is never closed with */");
                }
                at = end + 2;
            } else {
                return;
            }
        }
    }

    private void emit(Token newType, String newText) {
        type = newType;
        String shared = pool.size() < 100_000 ? pool.putIfAbsent(newText, newText) : pool.get(newText);
        text = shared == null ? newText : shared;
    }

    private char peek(int ahead) {
        return at + ahead < input.length() ? input.charAt(at + ahead) : '\0';
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
