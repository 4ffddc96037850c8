package dev.dovetail.internal.reader;

import dev.dovetail.internal.text.Excerpt;
import java.util.ArrayList;
import java.util.List;

/** Parses a list of constraints and loops over them, and gives each constraint the text that it is known by. */
final class Statements {
    /** One constraint, or a loop. */
    sealed interface Statement {}

    /**
     * A relation, {@code integer(x)}, or the definition of a temporary symbol.
     *
     * @param place its line, if the text had to be shortened; else empty
     */
    record Single(Syntax syntax, int offset, String text, String place) implements Statement {}

    /** {@code for index=first:last; body end}. */
    record Loop(Syntax index, Syntax first, Syntax last, List<Statement> body) implements Statement {}

    private final Source source;
    private final Parser parser;
    private final Tokens tokens;
    private final Names names;
    private int line = 1;
    private int countedTo;

    Statements(Source source, Parser parser, Names names) {
        this.source = source;
        this.parser = parser;
        this.names = names;
        tokens = parser.tokens;
    }

    /** Reads up to an {@code end} or the end of the text, and takes neither. */
    List<Statement> list(int depth) {
        if (depth > Limits.LOOPS) {
            throw source.error(tokens.offset(), "loops are nested too deeply: the limit is " + Limits.LOOPS);
        }
        List<Statement> statements = new ArrayList<>();
        while (!tokens.atEnd() && !tokens.sees("end")) {
            if (!tokens.accept(";")) {
                statements.add(tokens.sees("for") && !names.isDeclared(tokens.text()) ? loop(depth) : single());
            }
        }
        return statements;
    }

    private Loop loop(int depth) {
        int start = tokens.offset();
        tokens.take();
        Syntax index = tokens.name();
        tokens.expect("=");
        Syntax first = parser.expression();
        tokens.expect(":");
        Syntax last = parser.expression();
        tokens.expect(";");
        List<Statement> body = list(depth + 1);
        if (!tokens.accept("end")) {
            throw source.error(start, "this loop is never closed with 'end'");
        }
        return new Loop(index, first, last, body);
    }

    private Single single() {
        int start = tokens.offset();
        Syntax syntax = parser.constraint();
        if (!tokens.sees(";") && !tokens.sees("end") && !tokens.atEnd()) {
            throw tokens.sees("=") || tokens.sees("in")
                    ? source.error(tokens.offset(), "a second relation; end the first constraint with ';'")
                    : tokens.unexpected("an operator or ';'");
        }
        String text = plain(start, tokens.previousEnd());
        boolean needsLine = text.length() > Excerpt.LONGEST && !source.isTyped;
        return new Single(syntax, start, Excerpt.of(text), needsLine ? "line " + lineOf(start) : "");
    }

    /** The text with one space for each run of blanks, comments and control characters. */
    private String plain(int start, int end) {
        char[] text = source.text.substring(start, end).toCharArray();
        int length = 0;
        for (int at = 0; at < text.length; at++) {
            char c = text[at];
            boolean blank = c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.isISOControl(c)));
            if (c == '/' && at + 1 < text.length && (text[at + 1] == '*' || text[at + 1] == '/')) {
                at = endOfComment(start + at, end) - start - 1;
                blank = true;
            }
            if (!blank || (length > 0 && text[length - 1] != ' ')) {
                text[length++] = blank ? ' ' : c;
            }
        }
        return new String(text, 0, length);
    }

    private int endOfComment(int start, int limit) {
        if (source.text.charAt(start + 1) == '*') {
            int close = source.text.indexOf("*/", start + 2);
            return close < 0 ? limit : close + 2;
        }
        int at = start;
        while (at < limit && !Source.isLineEnd(source.text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The offsets must rise from call to call. */
    private int lineOf(int offset) {
        for (; countedTo < offset; countedTo++) {
            boolean ends = Source.isLineEnd(source.text.charAt(countedTo));
            line += ends && !source.text.startsWith("\r\n", countedTo) ? 1 : 0;
        }
        return line;
    }
}
