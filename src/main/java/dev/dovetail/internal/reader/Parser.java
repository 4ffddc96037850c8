package dev.dovetail.internal.reader;

import dev.dovetail.internal.reader.Lexer.Token;
import dev.dovetail.internal.reader.Syntax.Form;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Parses Minibex expressions by recursive descent, and explains the mistakes that people make in them. */
final class Parser {
    private static final Set<String> KEYWORDS =
            Set.of("constants", "variables", "minimize", "maximize", "constraints", "end", "function", "return", "in");

    private final Source source;
    private final Lexer lexer;
    private final Limits size = new Limits();
    private int depth;
    private int tokensSinceDigitComma = Integer.MAX_VALUE / 2;
    private int digitComma;
    private boolean afterNumber;

    Parser(Source source) {
        this.source = source;
        lexer = new Lexer(source);
        lexer.advance();
    }

    int offset() {
        return lexer.offset;
    }

    boolean atEnd() {
        return lexer.type == Token.END;
    }

    /** Whether the next token is this symbol, or this keyword in any letter case. */
    boolean sees(String word) {
        return lexer.type != Token.SUPERSCRIPT && lexer.text.equalsIgnoreCase(word);
    }

    boolean seesName() {
        return lexer.type == Token.NAME && !KEYWORDS.contains(lexer.text.toLowerCase(Locale.ROOT));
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

    Syntax name() {
        if (!seesName()) {
            throw unexpected("a name");
        }
        return leaf(Form.NAME);
    }

    private Syntax leaf(Form form) {
        Syntax leaf = new Syntax(form, lexer.offset, lexer.text, List.of());
        take();
        return leaf;
    }

    private void take() {
        if (!size.spend(lexer.type == Token.NUMBER ? 3 : 1)) {
            throw source.error(offset(), Limits.tooLarge());
        }
        afterNumber = lexer.type == Token.NUMBER;
        lexer.advance();
        tokensSinceDigitComma++;
        if (afterNumber && isBetweenDigits(source.text, offset())) {
            digitComma = offset();
            tokensSinceDigitComma = 0;
        }
    }

    /** Whether there is a comma here that could be a decimal comma. */
    static boolean isBetweenDigits(String text, int at) {
        return at > 0
                && at + 1 < text.length()
                && text.charAt(at) == ','
                && Lexer.isDigit(text.charAt(at - 1))
                && Lexer.isDigit(text.charAt(at + 1));
    }

    static InputException decimalComma(Source source, int at) {
        return source.error(
                at, "this looks like a decimal comma; write numbers with a point and no separators: 1234.5");
    }

    /** The error for the next token, where something else was wanted. */
    InputException unexpected(String wanted) {
        if ((sees(",") || sees(";")) && tokensSinceDigitComma <= 2) {
            return decimalComma(source, digitComma);
        }
        String found = atEnd() ? "the end of the text" : Source.quote(lexer.text);
        if (afterNumber && seesName() && lexer.previousEnd == offset()) {
            return source.error(offset(), "missing '*' before " + found + ": a product is written 2*x, not 2x");
        }
        String hint = "";
        if ((sees("<") || sees(">")) && lexer.previousEnd > 0) {
            hint = "; only bounds are supported, written as x in [a, b]";
        } else if (seesName()) {
            hint = Spelling.suggestion(lexer.text, KEYWORDS);
        }
        return source.error(offset(), "expected " + wanted + ", found " + found + hint);
    }

    Syntax expression() {
        int start = offset();
        enter();
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        while (sees("+") || sees("-")) {
            int at = offset();
            boolean minus = sees("-");
            take();
            terms.add(minus ? Syntax.of(Form.NEGATION, at, product()) : product());
        }
        depth--;
        return chain(Form.SUM, start, terms);
    }

    private void enter() {
        if (++depth > Limits.NESTING) {
            throw source.error(offset(), Limits.tooDeep());
        }
    }

    private static Syntax chain(Form form, int offset, List<Syntax> parts) {
        return parts.size() == 1 ? parts.get(0) : new Syntax(form, offset, "", List.copyOf(parts));
    }

    private Syntax product() {
        int start = offset();
        List<Syntax> factors = new ArrayList<>(List.of(signed(true)));
        while (sees("*") || sees("/")) {
            int at = offset();
            boolean divides = sees("/");
            take();
            factors.add(divides ? Syntax.of(Form.DIVISOR, at, signed(true)) : signed(true));
        }
        return chain(Form.PRODUCT, start, factors);
    }

    private Syntax signed(boolean withPowers) {
        int start = offset();
        boolean negative = false;
        while (sees("+") || sees("-")) {
            negative ^= sees("-");
            take();
        }
        Syntax operand = withPowers ? power() : postfix();
        return negative ? Syntax.of(Form.NEGATION, start, operand) : operand;
    }

    private Syntax power() {
        Syntax result = postfix();
        for (int count = 0; sees("^") || lexer.type == Token.SUPERSCRIPT; count++) {
            int at = offset();
            if (count == 1) {
                source.warn(at, "a^b^c is read as (a^b)^c, as in Ibex; add brackets to say which you mean");
            }
            result = Syntax.of(Form.POWER, at, result, accept("^") ? signed(false) : leaf(Form.NUMBER));
        }
        return result;
    }

    private Syntax postfix() {
        Syntax result = atom();
        while (true) {
            int at = offset();
            if (result.form() == Form.NUMBER && sees("(")) {
                throw source.error(at, "missing '*' before '(': a product is written 2*(x+1), not 2(x+1)");
            } else if (accept("(")) {
                result = call(result);
            } else if (accept("[")) {
                result = Syntax.of(Form.INDEX, result.offset(), result, index());
                expect("]");
            } else if (accept("'")) {
                result = Syntax.of(Form.TRANSPOSE, at, result);
            } else {
                return result;
            }
        }
    }

    private Syntax call(Syntax callee) {
        List<Syntax> parts = new ArrayList<>(List.of(callee, index()));
        String word = callee.text().toLowerCase(Locale.ROOT);
        if ((word.equals("sum") || word.equals("prod")) && parts.get(1).form() == Form.NAME && accept("=")) {
            Syntax first = expression();
            expect(":");
            Syntax last = expression();
            expect(",");
            Syntax body = expression();
            close();
            return new Syntax(Form.LOOP, callee.offset(), word, List.of(parts.get(1), first, last, body));
        }
        while (accept(",")) {
            parts.add(index());
        }
        close();
        return new Syntax(Form.CALL, callee.offset(), "", List.copyOf(parts));
    }

    private void close() {
        if (!accept(")")) {
            throw unexpected("an operator or ')'");
        }
    }

    private Syntax index() {
        int start = offset();
        if (accept(":")) {
            return Syntax.of(Form.RANGE, start);
        }
        Syntax first = expression();
        return accept(":") ? Syntax.of(Form.RANGE, start, first, expression()) : first;
    }

    private Syntax atom() {
        int start = offset();
        if (lexer.type == Token.NUMBER) {
            return leaf(Form.NUMBER);
        }
        if (accept("[")) {
            Syntax lower = expression();
            expect(",");
            Syntax upper = expression();
            expect("]");
            return Syntax.of(Form.INTERVAL, start, lower, upper);
        }
        if (accept("(")) {
            List<Syntax> parts = new ArrayList<>(List.of(expression()));
            String separator = sees(",") ? "," : ";";
            while (accept(separator)) {
                if (!seesOperand()) {
                    throw source.error(start, "this '(' is never closed");
                }
                parts.add(expression());
            }
            close();
            return chain(separator.equals(",") ? Form.ROW : Form.COLUMN, start, parts);
        }
        if (!seesName()) {
            throw unexpected("a number, a name or '('");
        }
        return leaf(Form.NAME);
    }

    private boolean seesOperand() {
        return !atEnd() && (lexer.type != Token.NAME || seesName());
    }
}
