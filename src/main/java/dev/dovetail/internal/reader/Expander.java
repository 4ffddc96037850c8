package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.Syntax.Form;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns parsed expressions into nodes: resolves names, and expands indexed sums and calls. */
final class Expander {
    /** A user's function. {@code shapes} holds each parameter's rows and columns. */
    record Routine(List<String> parameters, List<int[]> shapes, List<Assignment> steps, Syntax result) {}

    /** {@code name = value} in a function's body. */
    record Assignment(String name, Syntax value) {}

    private static final Map<String, Op> BUILT_IN = builtIn();

    final Algebra algebra = new Algebra();
    private final Source source;
    private final Map<String, Matrix<Node>> globals = new HashMap<>();
    private final Map<String, Routine> routines = new HashMap<>();
    private final Map<String, Node> numerals = new HashMap<>();
    private final Set<String> ranges = new HashSet<>();
    private final Set<String> running = new HashSet<>();
    private Map<String, Matrix<Node>> locals = new HashMap<>();
    private int depth;

    Expander(Source source) {
        this.source = source;
    }

    private static Map<String, Op> builtIn() {
        Map<String, Op> names = new HashMap<>();
        for (Op op : Op.values()) {
            names.put(op.name().toLowerCase(Locale.ROOT), op);
        }
        names.keySet().removeAll(Set.of("add", "sub", "mul", "div", "neg", "powi", "xlnx", "abs_slope"));
        names.put("log", Op.LN);
        return names;
    }

    boolean isDeclared(String name) {
        return globals.containsKey(name) || routines.containsKey(name) || ranges.contains(name);
    }

    void define(String name, Matrix<Node> value) {
        globals.put(name, value);
    }

    void define(String name, Routine routine) {
        routines.put(name, routine);
    }

    /** Notes a constant that names a range or an infinity, and so has no value in a formula. */
    void defineRange(String name) {
        ranges.add(name);
    }

    Node scalar(Syntax syntax) {
        Matrix<Node> value = expand(syntax);
        if (!value.isScalar()) {
            throw source.error(syntax.offset(), "expected a scalar, but this is " + value.shape());
        }
        return value.cells().get(0);
    }

    /** The value of an index, a size or the limit of a sum. */
    long integer(Syntax syntax) {
        Rational value = scalar(syntax).exact();
        if (value == null || !value.isInteger()) {
            throw source.error(syntax.offset(), "expected a constant integer");
        }
        if (value.numerator().bitLength() > 60) {
            throw source.error(syntax.offset(), "this integer is too large for an index, a size or a limit");
        }
        return value.numerator().longValue();
    }

    Matrix<Node> expand(Syntax syntax) {
        // A level of brackets is up to four levels here: a sum, a product, a sign and a power or call.
        if (++depth > 4 * Limits.NESTING) {
            throw source.error(syntax.offset(), Limits.tooDeep());
        }
        try {
            algebra.spend(1);
            return evaluate(syntax);
        } catch (IllegalArgumentException e) {
            throw source.error(syntax.offset(), String.valueOf(e.getMessage()));
        } finally {
            depth--;
        }
    }

    private Matrix<Node> evaluate(Syntax syntax) {
        return switch (syntax.form()) {
            case NUMBER -> Matrix.scalar(numeral(syntax));
            case NAME -> named(syntax);
            case SUM, PRODUCT -> chain(syntax);
            case NEGATION -> {
                Matrix<Node> operand = expand(syntax.part(0));
                yield algebra.each(Op.NEG, operand, operand);
            }
            case POWER -> Matrix.scalar(algebra.counted(Node.power(scalar(syntax.part(0)), scalar(syntax.part(1)))));
            case TRANSPOSE -> copied(expand(syntax.part(0)).transposed());
            case CALL -> call(syntax);
            case INDEX -> select(syntax, 0);
            case LOOP -> loop(syntax);
            case ROW, COLUMN -> join(syntax);
            case INTERVAL -> throw new IllegalArgumentException("an interval can only be a variable's range");
            case RANGE, DIVISOR -> throw new IllegalArgumentException("a range a:b can only be an index");
        };
    }

    private Matrix<Node> copied(Matrix<Node> value) {
        algebra.spend(value.cells().size() - 1L);
        return value;
    }

    private Node numeral(Syntax syntax) {
        Node node = numerals.get(syntax.text());
        if (node == null) {
            try {
                node = algebra.counted(Node.number(Rational.parse(syntax.text())));
            } catch (NumberFormatException e) {
                throw source.error(
                        syntax.offset(), "a number may have at most 1,000 digits, and an exponent up to 1,000");
            }
            numerals.put(syntax.text(), node);
        }
        return node;
    }

    private Matrix<Node> named(Syntax name) {
        Matrix<Node> value = locals.getOrDefault(name.text(), globals.get(name.text()));
        if (value != null) {
            return value;
        }
        String word = name.text().toLowerCase(Locale.ROOT);
        if (word.equals("pi")) {
            return Matrix.scalar(Node.PI);
        }
        if (word.equals("oo") || ranges.contains(name.text())) {
            throw new IllegalArgumentException(
                    Source.quote(name.text()) + " is not a number, so it can only be used in a variable's range");
        }
        if (BUILT_IN.containsKey(word) || routines.containsKey(name.text())) {
            throw new IllegalArgumentException(
                    Source.quote(name.text()) + " is a function: its argument needs brackets");
        }
        if (word.equals("sum") || word.equals("prod")) {
            throw new IllegalArgumentException("write this as " + word + "(i=1:n, ...)");
        }
        List<String> known = new ArrayList<>(List.of("pi", "sum", "prod"));
        for (Map<String, ?> names : List.of(locals, globals, routines, BUILT_IN)) {
            known.addAll(names.keySet());
        }
        String hint = name.text().equals("e") ? "; write e^x as exp(x)" : Spelling.suggestion(name.text(), known);
        throw new IllegalArgumentException("unknown name " + Source.quote(name.text()) + hint);
    }

    private Matrix<Node> chain(Syntax syntax) {
        Matrix<Node> result = expand(syntax.part(0));
        for (Syntax part : syntax.parts().subList(1, syntax.parts().size())) {
            if (part.form() == Form.DIVISOR) {
                result = algebra.each(Op.DIV, result, Matrix.scalar(scalar(part.part(0))));
            } else {
                Matrix<Node> next = expand(part);
                result = syntax.form() == Form.SUM ? algebra.add(result, next) : algebra.multiply(result, next);
            }
        }
        return result;
    }

    private Matrix<Node> join(Syntax syntax) {
        List<Matrix<Node>> parts = new ArrayList<>();
        for (Syntax part : syntax.parts()) {
            parts.add(copied(expand(part)));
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
        Matrix<Node> outer = locals.get(index);
        Matrix<Node> result = Matrix.scalar(sum ? Node.ZERO : Node.ONE);
        for (long i = first; i <= last; i++) {
            locals.put(index, Matrix.scalar(algebra.counted(Node.number(Rational.of(i)))));
            Matrix<Node> term = expand(syntax.part(3));
            result = i == first ? term : sum ? algebra.add(result, term) : algebra.multiply(result, term);
        }
        if (outer == null) {
            locals.remove(index);
        } else {
            locals.put(index, outer);
        }
        return result;
    }

    private Matrix<Node> call(Syntax syntax) {
        String name = syntax.part(0).form() == Form.NAME ? syntax.part(0).text() : "";
        List<Syntax> arguments = syntax.parts().subList(1, syntax.parts().size());
        if (!locals.containsKey(name) && !globals.containsKey(name)) {
            Routine routine = routines.get(name);
            if (routine != null) {
                return run(name, routine, arguments);
            }
            Op op = BUILT_IN.get(name.toLowerCase(Locale.ROOT));
            if (op != null) {
                return Matrix.scalar(builtIn(name, op, arguments));
            }
        }
        return select(syntax, 1);
    }

    private Node builtIn(String name, Op op, List<Syntax> arguments) {
        boolean many = op == Op.MIN || op == Op.MAX;
        if (!many || arguments.size() < 2) {
            checkCount(name, op.arity(), arguments);
        }
        Node result = scalar(arguments.get(0));
        if (op.arity() == 1) {
            return algebra.counted(Node.apply(op, result));
        }
        for (Syntax argument : arguments.subList(1, arguments.size())) {
            if (arguments.size() > 2 && Parser.isBetweenDigits(source.text, argument.offset() - 1)) {
                source.warn(argument.offset() - 1, "this comma separates two arguments; a decimal needs a point");
            }
            Node next = scalar(argument);
            result = algebra.counted(op == Op.POW ? Node.power(result, next) : Node.apply(op, result, next));
        }
        return result;
    }

    private void checkCount(String name, int count, List<Syntax> arguments) {
        if (arguments.size() == count) {
            return;
        }
        for (Syntax argument : arguments) {
            if (arguments.size() > count && Parser.isBetweenDigits(source.text, argument.offset() - 1)) {
                throw Parser.decimalComma(source, argument.offset() - 1);
            }
        }
        throw new IllegalArgumentException(Source.quote(name) + " takes " + count
                + (count == 1 ? " argument" : " arguments") + ", not " + arguments.size());
    }

    private Matrix<Node> run(String name, Routine routine, List<Syntax> arguments) {
        checkCount(name, routine.parameters.size(), arguments);
        Map<String, Matrix<Node>> frame = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            Matrix<Node> value = expand(arguments.get(i));
            int[] shape = routine.shapes.get(i);
            if (value.rows() != shape[0] || value.columns() != shape[1]) {
                throw source.error(
                        arguments.get(i).offset(),
                        "this is " + value.shape() + ", which is not the size of the parameter "
                                + Source.quote(routine.parameters.get(i)));
            }
            frame.put(routine.parameters.get(i), value);
        }
        if (!running.add(name)) {
            throw new IllegalArgumentException("the function " + Source.quote(name) + " calls itself");
        }
        Map<String, Matrix<Node>> caller = locals;
        locals = frame;
        for (Assignment step : routine.steps) {
            frame.put(step.name, expand(step.value));
        }
        Matrix<Node> result = expand(routine.result);
        locals = caller;
        running.remove(name);
        return result;
    }

    /** One index picks a vector's entries or a matrix's rows; two pick rows and columns. */
    private Matrix<Node> select(Syntax syntax, int origin) {
        Matrix<Node> value = expand(syntax.part(0));
        int count = syntax.parts().size() - 1;
        if (value.isScalar() && origin == 1 && !isConstantInteger(syntax.part(1))) {
            throw source.error(syntax.part(1).offset() - 1, "missing '*' before '(': only a vector takes an index");
        }
        if (count > 2) {
            throw new IllegalArgumentException("too many indices for " + value.shape());
        }
        boolean alongRow = count == 1 && value.rows() == 1;
        int[] rows = alongRow ? new int[] {0, 0} : range(syntax, 1, origin, value.rows());
        int[] columns = alongRow || count == 2
                ? range(syntax, count, origin, value.columns())
                : new int[] {0, value.columns() - 1};
        return copied(value.block(rows[0], rows[1], columns[0], columns[1]));
    }

    private boolean isConstantInteger(Syntax syntax) {
        Rational value = syntax.form() == Form.RANGE
                ? Rational.ONE
                : expand(syntax).cells().get(0).exact();
        return value != null && value.isInteger();
    }

    private int[] range(Syntax indexed, int which, int origin, int size) {
        Syntax index = indexed.part(which);
        boolean isRange = index.form() == Form.RANGE;
        if (isRange && index.parts().isEmpty()) {
            return new int[] {0, size - 1};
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
