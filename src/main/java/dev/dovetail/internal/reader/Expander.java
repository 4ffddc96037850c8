package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns parsed expressions into nodes: resolves names, and expands operators, indexed sums and calls. */
final class Expander {
    /**
     * A level of brackets is up to so many levels here: a choice, conditions, a sum, signs, products, a power, a call.
     */
    private static final int LEVELS_PER_BRACKET = 12;

    /** What {@code *} and {@code /} mean between two vectors. */
    enum Products {
        /** As in Ibex. */
        MATRIX,
        /** Inside {@code sum(...)} and the like, where NumPy's meaning and Ibex's would both give an answer. */
        AMBIGUOUS,
        /** Inside {@code np.sum(...)} and the like. */
        ELEMENTWISE
    }

    final Algebra algebra = new Algebra();
    final Names names;
    final Ranges ranges;
    Products products = Products.MATRIX;

    private final Source source;
    private final Functions functions;
    private final Numerals numerals = new Numerals(algebra);
    private final Calls calls;
    private int depth;

    Expander(Source source) {
        this.source = source;
        names = new Names(source);
        functions = new Functions(source, algebra);
        ranges = new Ranges(source, this);
        calls = new Calls(source, this, functions);
    }

    Node scalar(Syntax syntax) {
        Matrix<Node> value = expand(syntax);
        if (!value.isScalar()) {
            throw source.error(syntax.offset(), "expected a scalar, but this is " + value.shape());
        }
        return value.cell(0);
    }

    /** The value of an index, a size or the limit of a sum. */
    long integer(Syntax syntax) {
        long kept = algebra.limits.kept();
        Rational value = scalar(syntax).exact();
        algebra.limits.release(kept);
        if (value == null || !value.isInteger()) {
            throw source.error(syntax.offset(), "expected a constant integer");
        }
        if (value.numerator().bitLength() > 60) {
            throw source.error(syntax.offset(), "this integer is too large for an index, a size or a limit");
        }
        return value.numerator().longValue();
    }

    Matrix<Node> expand(Syntax syntax) {
        if (++depth > LEVELS_PER_BRACKET * (Limits.NESTING + 1)) {
            throw source.error(syntax.offset(), Limits.tooDeep());
        }
        try {
            algebra.limits.work(1);
            return evaluate(syntax);
        } catch (IllegalArgumentException e) {
            throw source.error(syntax.offset(), String.valueOf(e.getMessage()));
        } finally {
            depth--;
        }
    }

    List<Matrix<Node>> expand(List<Syntax> parts) {
        List<Matrix<Node>> values = new ArrayList<>(parts.size());
        for (Syntax part : parts) {
            values.add(expand(part));
        }
        return values;
    }

    private Matrix<Node> evaluate(Syntax syntax) {
        return switch (syntax.form()) {
            case NUMBER -> Matrix.scalar(numerals.of(syntax.text()));
            case NAME -> named(syntax);
            case SUM -> sum(syntax);
            case PRODUCT -> product(syntax);
            case NEGATION -> negation(syntax.part(0));
            case POWER -> power(syntax);
            case COMPARISON -> functions.apply("", syntax.text(), expand(syntax.parts()));
            case AND, OR, NOT ->
                functions.apply("", syntax.form().name().toLowerCase(Locale.ROOT), expand(syntax.parts()));
            case CHOICE -> calls.choice("ifelse", syntax.parts());
            case TRANSPOSE -> algebra.copied(expand(syntax.part(0)).transposed());
            case CALL -> calls.isCall(syntax) ? calls.call(syntax) : select(syntax, 1);
            case INDEX -> select(syntax, 0);
            case LOOP -> loop(syntax);
            case ROW, COLUMN -> join(syntax);
            case INTERVAL, BALL -> ranges.literal(syntax);
            case MEMBERSHIP -> throw new IllegalArgumentException("'in' can only be a whole constraint");
            case RANGE, FACTOR -> throw new IllegalArgumentException("a range a:b can only be an index");
        };
    }

    /** A loop's counter takes room only once a formula holds it. */
    private Matrix<Node> named(Syntax syntax) {
        Matrix<Node> value = names.value(syntax, ranges.isReading());
        algebra.limits.keep(value.cell(0).exact() != null && names.locals.containsKey(syntax.text()) ? 2 : 0);
        return value;
    }

    private Matrix<Node> negation(Syntax operand) {
        if (operand.form() == Form.NUMBER && !operand.text().startsWith("-")) {
            return Matrix.scalar(numerals.of("-" + operand.text()));
        }
        Matrix<Node> value = expand(operand);
        return algebra.each(Op.NEG, value, value);
    }

    private Matrix<Node> sum(Syntax syntax) {
        Matrix<Node> result = expand(syntax.part(0));
        for (int i = 1; i < syntax.parts().size(); i++) {
            result = algebra.each(Op.ADD, result, expand(syntax.part(i)));
        }
        return result;
    }

    private Matrix<Node> product(Syntax syntax) {
        Matrix<Node> result = expand(syntax.part(0));
        for (Syntax part : syntax.parts().subList(1, syntax.parts().size())) {
            String operator = part.form() == Form.FACTOR ? part.text() : "*";
            Matrix<Node> next = expand(part.form() == Form.FACTOR ? part.part(0) : part);
            if (next.isScalar() || operator.startsWith(".") || products == Products.ELEMENTWISE) {
                result = algebra.each(operator.endsWith("/") ? Op.DIV : Op.MUL, result, next);
            } else if (operator.equals("/")) {
                throw source.error(
                        part.offset(), "cannot divide by " + next.shape() + "; ./ divides element by element");
            } else if (products == Products.AMBIGUOUS && result.hasShapeOf(next) && next.columns() == 1) {
                throw source.error(part.offset(), "this product of two vectors is ambiguous: write a.*b or dot(a, b)");
            } else {
                result = algebra.multiply(result, next);
            }
        }
        return result;
    }

    private Matrix<Node> power(Syntax syntax) {
        List<Matrix<Node>> operands = expand(syntax.parts());
        for (Matrix<Node> operand : syntax.text().equals("^") ? operands : List.<Matrix<Node>>of()) {
            if (!operand.isScalar()) {
                throw new IllegalArgumentException(
                        "^ takes scalars, not " + operand.shape() + "; .^ goes element by element");
            }
        }
        return functions.apply("", "pow", operands);
    }

    private Matrix<Node> join(Syntax syntax) {
        if (products != Products.MATRIX && source.isDecimalRow(syntax)) {
            source.warn(syntax.part(1).offset() - 1, "this comma makes a row vector; a decimal needs a point");
        }
        List<Matrix<Node>> parts = new ArrayList<>();
        for (Syntax part : syntax.parts()) {
            parts.add(algebra.copied(expand(part)));
        }
        return Matrix.join(parts, syntax.form() == Form.ROW);
    }

    private Matrix<Node> loop(Syntax syntax) {
        String index = syntax.part(0).text();
        long first = integer(syntax.part(1));
        long last = integer(syntax.part(2));
        if (last - first > Limits.TERMS) {
            throw new IllegalArgumentException(Limits.tooLarge());
        }
        boolean sum = syntax.text().equals("sum");
        Matrix<Node> outer = names.locals.get(index);
        Matrix<Node> result = Matrix.scalar(sum ? Node.ZERO : Node.ONE);
        for (long i = first; i <= last; i++) {
            algebra.limits.work(2);
            names.locals.put(index, Matrix.scalar(Node.number(Rational.of(i))));
            Matrix<Node> term = expand(syntax.part(3));
            result = i == first ? term : sum ? algebra.each(Op.ADD, result, term) : algebra.multiply(result, term);
        }
        if (outer == null) {
            names.locals.remove(index);
        } else {
            names.locals.put(index, outer);
        }
        return result;
    }

    /** One index picks a vector's entries or a matrix's rows; two pick rows and columns. */
    private Matrix<Node> select(Syntax syntax, int origin) {
        Matrix<Node> value = expand(syntax.part(0));
        int count = syntax.parts().size() - 1;
        if (count == 0 && value.cell(0).equals(Node.PI)) {
            // A spreadsheet's PI().
            return value;
        }
        if (count == 0 || count > 2) {
            throw new IllegalArgumentException(
                    (count == 0 ? "no index" : "too many indices") + " for " + value.shape());
        }
        if (value.isScalar() && origin == 1 && !isConstantInteger(syntax.part(1))) {
            throw source.error(syntax.part(1).offset() - 1, "missing '*' before '(': only a vector takes an index");
        }
        boolean alongRow = count == 1 && value.rows() == 1;
        int[] rows = alongRow ? new int[] {0, 0} : range(syntax, 1, origin, value.rows());
        int[] columns = alongRow || count == 2
                ? range(syntax, count, origin, value.columns())
                : new int[] {0, value.columns() - 1};
        return algebra.copied(value.block(rows[0], rows[1], columns[0], columns[1]));
    }

    private boolean isConstantInteger(Syntax syntax) {
        Rational value = syntax.form() == Form.RANGE
                ? Rational.ONE
                : expand(syntax).cell(0).exact();
        return value != null && value.isInteger();
    }

    private int[] range(Syntax indexed, int which, int origin, int size) {
        Syntax index = indexed.part(which);
        boolean isRange = index.form() == Form.RANGE;
        if (isRange && index.parts().isEmpty()) {
            return new int[] {0, size - 1};
        }
        if (isRange && origin == 0 && source.isTyped) {
            source.warn(index.offset(), "x[a:b] includes b, as in Ibex and unlike Python");
        }
        long first = integer(isRange ? index.part(0) : index);
        long last = isRange ? integer(index.part(1)) : first;
        if (first < origin || last >= size + origin || first > last) {
            String name = indexed.part(0).form() == Form.NAME ? indexed.part(0).text() : "x";
            throw source.error(
                    index.offset(),
                    "index " + (isRange ? first + ":" + last : first) + " is out of range: " + name
                            + (origin == 1 ? "(i)" : "[i]") + " runs from " + origin + " to " + (size - 1 + origin));
        }
        return new int[] {(int) first - origin, (int) last - origin};
    }
}
