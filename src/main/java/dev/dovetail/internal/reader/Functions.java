package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Conditions;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The built-in functions, applied to arguments that have been expanded. Most go cell by cell over vectors. */
final class Functions {
    private static final Map<String, Op> OPERATIONS = operations();

    /** Functions of one number that are written with others. */
    private static final Set<String> DERIVED = Set.of(
            "log", "exp2", "exp10", "sec", "csc", "cot", "sech", "csch", "coth", "sinpi", "cospi", "sind", "cosd",
            "tand", "radians", "degrees", "not");

    /** Functions of one whole vector or matrix. */
    private static final Set<String> REDUCTIONS = Set.of("sum", "prod", "mean", "norm", "length", "trace", "transpose");

    /** Functions of several arguments, with their number. */
    private static final Map<String, Integer> OTHERS =
            Map.of("ifelse", 3, "chi", 3, "clamp", 3, "and", 2, "or", 2, "dot", 2, "cross", 2);

    /** Functions that need their arguments as they were written, and so are the {@link Expander}'s. */
    private static final Set<String> UNEXPANDED = Set.of("diff", "inf", "sup", "mid");

    private final Source source;
    private final Algebra algebra;

    Functions(Source source, Algebra algebra) {
        this.source = source;
        this.algebra = algebra;
    }

    private static Map<String, Op> operations() {
        Set<Op> unnamed = EnumSet.of(
                Op.ADD,
                Op.SUB,
                Op.MUL,
                Op.DIV,
                Op.NEG,
                Op.POWI,
                Op.XLNX,
                Op.ABS_SLOPE,
                Op.HYPOT_SLOPE,
                Op.POLYGAMMA,
                Op.SINC_SLOPE,
                Op.CHI);
        Map<String, Op> names = new HashMap<>();
        for (Op op : Op.values()) {
            if (!unnamed.contains(op)) {
                names.put(op.name().toLowerCase(Locale.ROOT), op);
            }
        }
        return names;
    }

    static boolean has(String word) {
        return OPERATIONS.containsKey(word)
                || DERIVED.contains(word)
                || REDUCTIONS.contains(word)
                || OTHERS.containsKey(word)
                || UNEXPANDED.contains(word);
    }

    static List<String> words() {
        List<String> words = new ArrayList<>();
        for (Set<String> some : List.of(OPERATIONS.keySet(), DERIVED, REDUCTIONS, OTHERS.keySet(), UNEXPANDED)) {
            words.addAll(some);
        }
        return words;
    }

    /** Whether a call turns the cells of a vector into one number. */
    static boolean reduces(String word, int arguments) {
        return word.equals("dot")
                || (arguments == 1 && (REDUCTIONS.contains(word) || word.equals("min") || word.equals("max")));
    }

    /** Refuses the wrong number of arguments, and blames a decimal comma if there is one. */
    void checkCount(String name, int count, List<Syntax> arguments) {
        if (arguments.size() == count) {
            return;
        }
        for (Syntax argument : arguments) {
            if (arguments.size() > count && source.isBetweenDigits(argument.offset() - 1)) {
                throw source.decimalComma(argument.offset() - 1);
            }
        }
        String hint = Vocabulary.word(name).equals("log") && arguments.size() == 2
                ? "; languages disagree on which is the base, so write ln(x)/ln(base)"
                : "";
        throw new IllegalArgumentException(Source.quote(name) + " takes " + count
                + (count == 1 ? " argument" : " arguments") + ", not " + arguments.size() + hint);
    }

    /** Checks a call before its arguments are expanded. */
    void check(Syntax callee, String word, List<Syntax> arguments) {
        String name = callee.text();
        int given = arguments.size();
        Op op = OPERATIONS.get(word);
        int count = op != null ? op.arity() : OTHERS.getOrDefault(word, 1);
        // NumPy's max takes an axis where its maximum takes a second number.
        boolean takesAxis = Vocabulary.isOfArrays(name) && name.matches(".*\\.a?m(in|ax)");
        boolean many = op == Op.MIN
                || op == Op.MAX
                || (op == Op.HYPOT && given > 2)
                || word.equals("and")
                || word.equals("or");
        boolean second = word.equals("atan") ? !Vocabulary.isOfArrays(name) : name.equals("math.log");
        if (takesAxis) {
            checkCount(name, 1, arguments);
        } else if (!(many && given > 0)
                && !(second
                        && given == 2
                        && !source.isBetweenDigits(arguments.get(1).offset() - 1))) {
            checkCount(name, count, arguments);
        }
        for (int i = 1; many && given > 2 && i < given; i++) {
            if (source.isBetweenDigits(arguments.get(i).offset() - 1)) {
                source.warn(
                        arguments.get(i).offset() - 1, "this comma separates two arguments; a decimal needs a point");
            }
        }
        if (op == Op.SINC && source.isTyped && Vocabulary.library(name).isEmpty()) {
            source.warn(
                    callee.offset(), "sinc(x) is sin(x)/x; for the sinc of NumPy, Julia and MATLAB, write np.sinc(x)");
        }
    }

    Matrix<Node> apply(String name, String word, List<Matrix<Node>> arguments) {
        if (word.equals("cross")) {
            return algebra.cross(arguments.get(0), arguments.get(1));
        } else if (word.equals("transpose")) {
            return algebra.copied(arguments.get(0).transposed());
        } else if (reduces(word, arguments.size())) {
            return Matrix.scalar(reduce(name, word, arguments.get(0), arguments.get(arguments.size() - 1)));
        } else if (arguments.size() == 1 && arguments.get(0).isScalar()) {
            return Matrix.scalar(ofOne(name, word, arguments.get(0).cell(0)));
        }
        Matrix<Node> shape = Algebra.shapeOf(arguments, "combine");
        List<Node> cells = new ArrayList<>();
        for (int i = 0; i < shape.cells().size(); i++) {
            List<Node> operands = new ArrayList<>();
            for (Matrix<Node> argument : arguments) {
                operands.add(argument.cell(i));
            }
            cells.add(operands.size() == 1 ? ofOne(name, word, operands.get(0)) : ofSeveral(word, operands));
        }
        return shape.with(cells);
    }

    private Node reduce(String name, String word, Matrix<Node> a, Matrix<Node> b) {
        if (!a.isVector() && !word.equals("trace") && !(Vocabulary.isOfArrays(name) && !word.equals("dot"))) {
            throw new IllegalArgumentException(Source.quote(name) + " takes a vector, not " + a.shape());
        }
        if (a.isScalar() && (word.equals("min") || word.equals("max"))) {
            throw new IllegalArgumentException(Source.quote(name) + " takes a vector, or two or more arguments");
        }
        return switch (word) {
            case "sum" -> algebra.reduce(Op.ADD, a.cells());
            case "prod" -> algebra.reduce(Op.MUL, a.cells());
            case "mean" ->
                algebra.apply(
                        Op.DIV,
                        algebra.reduce(Op.ADD, a.cells()),
                        algebra.number(a.cells().size()));
            case "norm" ->
                algebra.apply(
                        Op.SQRT,
                        algebra.reduce(Op.ADD, algebra.each(Op.SQR, a, a).cells()));
            case "length" -> algebra.number(a.cells().size());
            case "trace" -> algebra.trace(a);
            case "dot" -> algebra.dot(a, b);
            default -> algebra.reduce(word.equals("min") ? Op.MIN : Op.MAX, a.cells());
        };
    }

    private Node ofOne(String name, String word, Node x) {
        return switch (word) {
            case "log" -> algebra.apply(Op.LN, x);
            case "exp2", "exp10" -> algebra.apply(Op.POW, algebra.number(word.equals("exp2") ? 2 : 10), x);
            case "sec", "sech" -> over(Node.ONE, word.equals("sec") ? Op.COS : Op.COSH, x);
            case "csc", "csch" -> over(Node.ONE, word.equals("csc") ? Op.SIN : Op.SINH, x);
            case "cot" -> over(algebra.apply(Op.COS, x), Op.SIN, x);
            case "coth" -> over(Node.ONE, Op.TANH, x);
            case "sinpi", "cospi" -> ofOne(name, word.substring(0, 3), algebra.apply(Op.MUL, Node.PI, x));
            case "sind", "cosd", "tand" -> ofOne(name, word.substring(0, 3), ofOne(name, "radians", x));
            case "radians" -> algebra.apply(Op.MUL, Node.PI, algebra.apply(Op.DIV, x, algebra.number(180)));
            case "degrees" -> algebra.apply(Op.DIV, algebra.apply(Op.MUL, x, algebra.number(180)), Node.PI);
            case "not" -> algebra.counted(Conditions.not(condition(x)));
            case "and", "or" -> condition(x);
            case "sinc" -> algebra.apply(Op.SINC, isNormalized(name) ? algebra.apply(Op.MUL, Node.PI, x) : x);
            default -> algebra.apply(Objects.requireNonNull(OPERATIONS.get(word)), x);
        };
    }

    /** In the array libraries, SciPy and Julia, sinc is {@code sin(pi x)/(pi x)}. */
    private static boolean isNormalized(String name) {
        String library = Vocabulary.library(name);
        if (library.equals("sp")) {
            throw new IllegalArgumentException("SciPy's sinc is not SymPy's; write np.sinc(x) or sinc(x)");
        }
        return !library.isEmpty() && !library.equals("sympy") && !library.equals("mpmath");
    }

    private Node over(Node numerator, Op op, Node x) {
        return algebra.apply(Op.DIV, numerator, algebra.apply(op, x));
    }

    private Node ofSeveral(String word, List<Node> x) {
        return switch (word) {
            case "ifelse" -> algebra.counted(Conditions.select(condition(x.get(0)), x.get(1), x.get(2)));
            case "chi" -> algebra.counted(Node.choose(x.get(0), x.get(1), x.get(2)));
            case "clamp" -> algebra.apply(Op.MIN, algebra.apply(Op.MAX, x.get(0), x.get(1)), x.get(2));
            case "atan" -> algebra.apply(Op.ATAN2, x.get(0), x.get(1));
            case "log" -> over(algebra.apply(Op.LN, x.get(0)), Op.LN, x.get(1));
            case "and", "or" -> connect(word.equals("and"), x);
            case "pow" -> power(x.get(0), x.get(1));
            case "<", "<=", ">", ">=", "==", "!=" -> algebra.compare(word, x.get(0), x.get(1));
            default -> algebra.reduce(Objects.requireNonNull(OPERATIONS.get(word)), x);
        };
    }

    Node power(Node base, Node exponent) {
        return base.equals(Names.E) ? algebra.apply(Op.EXP, exponent) : algebra.apply(Op.POW, base, exponent);
    }

    private Node connect(boolean all, List<Node> conditions) {
        Node result = condition(conditions.get(conditions.size() - 1));
        for (int i = conditions.size() - 2; i >= 0; i--) {
            Node next = condition(conditions.get(i));
            result = algebra.counted(all ? Conditions.and(next, result) : Conditions.or(next, result));
        }
        return result;
    }

    static Node condition(Node node) {
        if (!Conditions.isCondition(node)) {
            throw new IllegalArgumentException("a condition must be a comparison, such as x <= 0");
        }
        return node;
    }
}
