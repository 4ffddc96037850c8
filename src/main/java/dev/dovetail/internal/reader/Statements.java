package dev.dovetail.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Parses a list of constraints and loops over them, and gives each constraint the text that it is known by. */
final class Statements {
    /** A longer text keeps its two ends, where the relation is. */
    private static final int LONGEST = 72;

    private static final int HEAD = 44;
    private static final int TAIL = 20;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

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
        String text = BLANKS.matcher(withoutComments(start, tokens.previousEnd()))
                .replaceAll(" ")
                .strip();
        if (text.length() <= LONGEST) {
            return new Single(syntax, start, text, "");
        }
        String shortened = text.substring(0, HEAD).strip() + " ... "
                + text.substring(text.length() - TAIL).strip();
        return new Single(syntax, start, shortened, source.isTyped ? "" : "line " + lineOf(start));
    }

    private StringBuilder withoutComments(int start, int end) {
        StringBuilder text = new StringBuilder();
        int at = start;
        while (at < end) {
            if (source.text.startsWith("/*", at)) {
                int close = source.text.indexOf("*/", at + 2);
                at = close < 0 ? end : close + 2;
                text.append(' ');
            } else if (source.text.startsWith("//", at)) {
                while (at < end && !Source.isLineEnd(source.text.charAt(at))) {
                    at++;
                }
            } else {
                text.append(source.text.charAt(at++));
            }
        }
        return text;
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
