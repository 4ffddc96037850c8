package dev.dovetail.internal.reader;

import dev.dovetail.internal.reader.Lexer.Token;
import dev.dovetail.internal.reader.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Parses Minibex expressions by recursive descent, with what other languages add to them. Where languages read the same
 * text differently, it warns or refuses.
 */
final class Parser {
    private static final Set<String> RELATIONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    final Tokens tokens;
    private final Source source;
    private final Limits size = new Limits();
    private int depth;

    /** A bracket that opens here may hold a whole constraint. */
    private int constraintStart = -1;

    Parser(Source source, int piece) {
        this.source = source;
        tokens = new Tokens(source, piece);
    }

    private Syntax node(Form form, int offset, String text, List<Syntax> parts) {
        try {
            size.keep(form == Form.NUMBER ? 4 : 1);
        } catch (IllegalArgumentException e) {
            throw source.error(offset, String.valueOf(e.getMessage()));
        }
        return new Syntax(form, offset, text, List.copyOf(parts));
    }

    private Syntax node(Form form, int offset, Syntax... parts) {
        return node(form, offset, "", List.of(parts));
    }

    private Syntax leaf(Form form) {
        return node(form, tokens.offset(), tokens.take(), List.of());
    }

    private Syntax chain(Form form, int offset, List<Syntax> parts) {
        return parts.size() == 1 ? parts.get(0) : node(form, offset, "", parts);
    }

    private void enter() {
        if (++depth > Limits.NESTING) {
            throw source.error(tokens.offset(), Limits.tooDeep());
        }
    }

    /** An expression, a condition, or a choice between two by a condition. */
    Syntax conditional() {
        int start = tokens.offset();
        Syntax first = either();
        boolean conditionFirst = tokens.accept("?");
        if (!conditionFirst && !tokens.accept("if")) {
            return first;
        }
        enter();
        Syntax second = conditional();
        tokens.expect(conditionFirst ? ":" : "else");
        Syntax otherwise = conditional();
        depth--;
        return node(Form.CHOICE, start, conditionFirst ? first : second, conditionFirst ? second : first, otherwise);
    }

    /** A condition that may also be {@code a = b}, which reads as {@code ==}, or {@code a in range}. */
    Syntax constraint() {
        constraintStart = tokens.offset();
        Syntax left = conditional();
        int at = tokens.offset();
        boolean isRelation = left.form() == Form.COMPARISON || left.form() == Form.AND || left.form() == Form.OR;
        if (isRelation) {
            return left;
        }
        if (tokens.accept("in")) {
            return node(Form.MEMBERSHIP, at, left, expression());
        }
        if (!tokens.accept("=")) {
            return left;
        }
        if (tokens.offset() == at + 1 && (tokens.sees("<") || tokens.sees(">"))) {
            throw source.error(at, "write this as " + tokens.text() + "=");
        }
        return node(Form.COMPARISON, at, "==", List.of(left, expression()));
    }

    private Syntax either() {
        int start = tokens.offset();
        List<Syntax> parts = new ArrayList<>(List.of(both()));
        while (tokens.accept("|") || tokens.accept("or")) {
            parts.add(both());
        }
        return chain(Form.OR, start, parts);
    }

    /** {@code a < b < c} is {@code a < b and b < c}. */
    private Syntax both() {
        int start = tokens.offset();
        List<Syntax> parts = new ArrayList<>();
        do {
            Syntax left = expression();
            if (!seesRelation()) {
                parts.add(left);
            }
            while (seesRelation()) {
                int at = tokens.offset();
                String relation = tokens.take();
                Syntax right = expression();
                parts.add(node(Form.COMPARISON, at, relation, List.of(left, right)));
                left = right;
            }
        } while (tokens.accept("&") || tokens.accept("and"));
        return chain(Form.AND, start, parts);
    }

    private boolean seesRelation() {
        return tokens.sees(Token.SYMBOL) && RELATIONS.contains(tokens.text());
    }

    /** Arithmetic alone: it ends before a comparison that is not in brackets. */
    Syntax expression() {
        int start = tokens.offset();
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        while (seesSign()) {
            int at = tokens.offset();
            terms.add(tokens.take().equals("-") ? node(Form.NEGATION, at, product()) : product());
        }
        return chain(Form.SUM, start, terms);
    }

    private boolean seesSign() {
        return tokens.sees("+") || tokens.sees("-");
    }

    private Syntax product() {
        int start = tokens.offset();
        List<Syntax> factors = new ArrayList<>(List.of(signed("")));
        while (tokens.sees("*") || tokens.sees("/") || tokens.sees(".*") || tokens.sees("./")) {
            int at = tokens.offset();
            String operator = tokens.take();
            Syntax operand = signed(operator);
            factors.add(operator.equals("*") ? operand : node(Form.FACTOR, at, operator, List.of(operand)));
        }
        return chain(Form.PRODUCT, start, factors);
    }

    /** The operand of an operator, which is empty at the start of a product. */
    private Syntax signed(String operator) {
        int start = tokens.offset();
        boolean hasSign = seesSign();
        boolean negative = false;
        while (seesSign()) {
            negative ^= tokens.take().equals("-");
        }
        Syntax operand = postfix();
        if (tokens.seesImpliedProduct()) {
            operand = implied(operand, operator);
        } else if (!operator.endsWith("^")) {
            operand = powers(operand, operator.equals("**"));
        }
        boolean goesOn = tokens.sees("*") || tokens.sees("/") || tokens.sees("^");
        if (hasSign && goesOn && (operator.equals("/") || operator.equals("^"))) {
            source.warn(
                    start,
                    "this sign goes with the one operand after it, but Ibex takes in the rest of the product;"
                            + " add brackets to say which you mean");
        }
        return negative ? node(Form.NEGATION, start, operand) : operand;
    }

    /** {@code 5x^2} is {@code 5*(x^2)}. */
    private Syntax implied(Syntax number, String operator) {
        int at = tokens.offset();
        if (operator.endsWith("/")) {
            throw source.error(at, "this is ambiguous: for 1/2x, write 1/(2*x) or (1/2)*x");
        }
        if (operator.endsWith("^") || operator.equals("**")) {
            throw source.error(at, "this is ambiguous: for a^2x, write a^(2*x) or a^2*x");
        }
        Syntax factor = powers(postfix(), false);
        if (factor.form() == Form.NAME && factor.text().equalsIgnoreCase("e")) {
            throw source.error(at, "this is ambiguous: write a number as 2e-3 with no spaces, or a product as 2*e");
        }
        return node(Form.PRODUCT, number.offset(), number, factor);
    }

    /**
     * {@code **} groups to the right, and the others to the left. An exponent of {@code **} takes only more of that.
     */
    private Syntax powers(Syntax base, boolean onlyStars) {
        Syntax result = base;
        for (int count = 0; tokens.sees("**") || (!onlyStars && seesCaret()); count++) {
            int at = tokens.offset();
            if (count == 1) {
                source.warn(at, "a^b^c is read as (a^b)^c, as in Ibex; add brackets to say which you mean");
            }
            String operator = tokens.sees(Token.SUPERSCRIPT) ? "" : tokens.take();
            int outside = depth;
            if (onlyStars) {
                enter();
            }
            Syntax exponent = operator.isEmpty() ? leaf(Form.NUMBER) : signed(operator);
            depth = outside;
            result = node(Form.POWER, at, operator, List.of(result, exponent));
        }
        return result;
    }

    private boolean seesCaret() {
        return tokens.sees("^") || tokens.sees(".^") || tokens.sees(Token.SUPERSCRIPT);
    }

    private Syntax postfix() {
        boolean number = tokens.sees(Token.NUMBER);
        Syntax result = atom();
        while (true) {
            int at = tokens.offset();
            if (result.form() == Form.NUMBER && tokens.sees("(")) {
                if (number && tokens.seesImpliedProduct()) {
                    return result;
                }
                throw source.error(at, "missing '*' before '('");
            } else if (tokens.accept("(")) {
                enter();
                result = call(result);
                close();
            } else if (tokens.accept("[")) {
                enter();
                result = node(Form.INDEX, result.offset(), result, index());
                tokens.expect("]");
                depth--;
            } else if (tokens.accept("'")) {
                result = node(Form.TRANSPOSE, at, result);
            } else {
                return result;
            }
        }
    }

    private Syntax call(Syntax callee) {
        List<Syntax> parts = new ArrayList<>(List.of(callee));
        if (tokens.sees(")")) {
            return node(Form.CALL, callee.offset(), "", parts);
        }
        parts.add(index());
        String word = Vocabulary.word(callee.text());
        if ((word.equals("sum") || word.equals("prod")) && parts.get(1).form() == Form.NAME && tokens.accept("=")) {
            Syntax first = expression();
            tokens.expect(":");
            Syntax last = expression();
            tokens.expect(",");
            return node(Form.LOOP, callee.offset(), word, List.of(parts.get(1), first, last, conditional()));
        }
        if ((word.equals("sum") || word.equals("prod")) && tokens.accept("for")) {
            return generator(callee.offset(), word, parts.get(1));
        }
        while (tokens.accept(",")) {
            parts.add(index());
        }
        return node(Form.CALL, callee.offset(), "", parts);
    }

    /** Python's {@code for i in range(a, b)}, which leaves b out, or Julia's {@code for i in a:b}. */
    private Syntax generator(int start, String word, Syntax body) {
        Syntax index = tokens.name();
        if (!tokens.accept("=")) {
            tokens.expect("in");
        }
        Syntax first = expression();
        if (tokens.accept(":")) {
            return node(Form.LOOP, start, word, List.of(index, first, expression(), body));
        }
        int count = first.parts().size() - 1;
        if (first.form() != Form.CALL || !first.part(0).text().equals("range") || count < 1 || count > 2) {
            throw source.error(first.offset(), "expected range(n), range(a, b) or a:b");
        }
        Syntax one = node(Form.NUMBER, start, "1", List.of());
        Syntax last = node(Form.SUM, first.part(count).offset(), first.part(count), node(Form.NEGATION, start, one));
        return node(
                Form.LOOP,
                start,
                word,
                List.of(index, count == 2 ? first.part(1) : node(Form.NUMBER, start, "0", List.of()), last, body));
    }

    private void close() {
        if (!tokens.accept(")")) {
            throw tokens.unexpected("an operator or ')'");
        }
        depth--;
    }

    private Syntax index() {
        int start = tokens.offset();
        if (tokens.accept(":")) {
            return node(Form.RANGE, start);
        }
        Syntax first = conditional();
        return tokens.accept(":") ? node(Form.RANGE, start, first, expression()) : first;
    }

    private Syntax atom() {
        int start = tokens.offset();
        if (tokens.sees(Token.NUMBER)) {
            return leaf(Form.NUMBER);
        } else if (tokens.accept("[")) {
            return pair(Form.INTERVAL, start, "]");
        } else if (tokens.accept("<")) {
            return pair(Form.BALL, start, ">");
        } else if (tokens.accept("(")) {
            return bracket(start);
        } else if (tokens.accept("!")) {
            tokens.expect("(");
            return node(Form.NOT, start, bracket(start));
        } else if (!tokens.seesName()) {
            throw tokens.unexpected("a number, a name or '('");
        }
        return leaf(Form.NAME);
    }

    private Syntax pair(Form form, int start, String closing) {
        enter();
        Syntax first = expression();
        tokens.expect(",");
        Syntax second = expression();
        tokens.expect(closing);
        depth--;
        return node(form, start, first, second);
    }

    private Syntax bracket(int start) {
        enter();
        List<Syntax> parts = new ArrayList<>(List.of(start == constraintStart ? constraint() : conditional()));
        String separator = tokens.sees(",") ? "," : ";";
        while (tokens.accept(separator)) {
            if (tokens.atEnd() || (tokens.sees(Token.NAME) && !tokens.seesName())) {
                throw source.error(start, "this '(' is never closed");
            }
            parts.add(conditional());
        }
        close();
        return chain(separator.equals(",") ? Form.ROW : Form.COLUMN, start, parts);
    }
}
