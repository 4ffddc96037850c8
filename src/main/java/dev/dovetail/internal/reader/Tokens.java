package dev.dovetail.internal.reader;

import dev.dovetail.internal.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The tokens of one piece of text, with one of lookahead, and what to say when the next is not the one wanted. */
final class Tokens {
    private static final Set<String> KEYWORDS =
            Set.of("constants", "variables", "minimize", "maximize", "constraints", "end", "function", "return", "in");

    /** These join two operands. Anywhere else they are names like any other. */
    private static final Set<String> CONNECTIVES = Set.of("if", "else", "and", "or", "for");

    private final Source source;
    private final Lexer lexer;
    private int tokensSinceDigitComma = Integer.MAX_VALUE / 2;
    private int digitComma;
    private boolean afterDecimal;
    private boolean afterOperand;

    Tokens(Source source, int piece) {
        this.source = source;
        lexer = new Lexer(source, piece);
        lexer.advance();
    }

    int offset() {
        return lexer.offset;
    }

    /** Where the token that was last taken ends. */
    int previousEnd() {
        return lexer.previousEnd;
    }

    String text() {
        return lexer.text;
    }

    boolean atEnd() {
        return lexer.type == Lexer.Token.END;
    }

    boolean sees(Lexer.Token type) {
        return lexer.type == type;
    }

    /** Whether the next token is this symbol, or this keyword in any letter case. */
    boolean sees(String word) {
        return lexer.type != Lexer.Token.SUPERSCRIPT && lexer.text.equalsIgnoreCase(word);
    }

    boolean seesName() {
        return lexer.type == Lexer.Token.NAME && !KEYWORDS.contains(lexer.text.toLowerCase(Locale.ROOT));
    }

    /** Whether the last token was a decimal number, and a name or a bracket follows it on its line. */
    boolean seesImpliedProduct() {
        return afterDecimal && seesFactor();
    }

    private boolean seesFactor() {
        return !lexer.startsLine && (sees("(") || (seesName() && !CONNECTIVES.contains(lexer.text)));
    }

    boolean accept(String word) {
        boolean found = sees(word);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected("'" + word + "'");
        }
    }

    /** Moves on, and returns the token that was next. */
    String take() {
        String taken = lexer.text;
        afterDecimal = lexer.type == Lexer.Token.NUMBER && taken.charAt(0) != '#';
        afterOperand = lexer.type != Lexer.Token.SYMBOL || sees(")") || sees("]");
        lexer.advance();
        tokensSinceDigitComma++;
        if (afterDecimal && source.isBetweenDigits(offset())) {
            digitComma = offset();
            tokensSinceDigitComma = 0;
        }
        return taken;
    }

    /** Takes a name that is being declared. */
    Syntax name() {
        if (!seesName() || lexer.text.contains(".") || lexer.text.contains(":")) {
            throw unexpected("a name");
        }
        return new Syntax(Syntax.Form.NAME, offset(), take(), List.of());
    }

    /** The error for the next token, where something else was wanted. */
    InputException unexpected(String wanted) {
        if ((sees(",") || sees(";")) && tokensSinceDigitComma <= 2) {
            return source.decimalComma(digitComma);
        }
        String found = atEnd() ? "the end of the text" : Source.quote(lexer.text);
        String hint = seesName() ? Spelling.suggestion(lexer.text, KEYWORDS) : "";
        if (hint.isEmpty() && afterOperand && seesFactor() && wanted.startsWith("an operator")) {
            return source.error(offset(), "missing '*' before " + found + ": only a number multiplies without it");
        }
        if ((sees("<") || sees(">") || sees("<=") || sees(">=")) && lexer.previousEnd > 0) {
            hint = "; a range is written x in [a, b], and other inequalities are constraints";
        } else if (sees("=") && wanted.startsWith("an operator")) {
            hint = "; to compare, write ==";
        } else if (sees("|") || sees("!")) {
            hint = sees("|") ? "; write |x| as abs(x)" : "; write n! as gamma(n+1)";
        }
        return source.error(offset(), "expected " + wanted + ", found " + found + hint);
    }
}
