package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each name stands for: the model's own names first, and then the built-in ones. */
final class Names {
    /** Euler's number. */
    static final Node E = Node.apply(Op.EXP, Node.ONE);

    private final Source source;
    private final Map<String, Matrix<Node>> globals = new HashMap<>();
    private final Map<String, Routine> routines = new HashMap<>();

    /** Constants that hold an interval, and so have a meaning in ranges alone. */
    private final Set<String> uncertain = new HashSet<>();

    /** Constants that name an infinity, with its sign. */
    private final Map<String, Integer> infinities = new HashMap<>();

    /** The parameters and assignments of the function that is running, and the counters of loops. */
    Map<String, Matrix<Node>> locals = new HashMap<>();

    /** The temporary symbols of the constraints that no formula has used yet. */
    final Set<String> unread = new HashSet<>();

    Names(Source source) {
        this.source = source;
    }

    boolean isDeclared(String name) {
        return globals.containsKey(name) || routines.containsKey(name) || infinities.containsKey(name);
    }

    boolean isValue(String name) {
        return locals.containsKey(name) || globals.containsKey(name);
    }

    boolean isUncertain(String name) {
        return uncertain.contains(name) && !locals.containsKey(name);
    }

    void define(String name, Matrix<Node> value) {
        globals.put(name, value);
    }

    void defineUncertain(String name, Matrix<Node> value) {
        globals.put(name, value);
        uncertain.add(name);
    }

    void defineInfinity(String name, int sign) {
        infinities.put(name, sign);
    }

    void define(String name, Routine routine) {
        routines.put(name, routine);
    }

    @Nullable
    Routine routine(String name) {
        return routines.get(name);
    }

    /** 1 for plus infinity, -1 for minus infinity, and 0 for anything else. */
    int infinity(Syntax syntax) {
        if (syntax.form() == Syntax.Form.NEGATION) {
            return -infinity(syntax.part(0));
        }
        String name = syntax.text();
        if (syntax.form() != Syntax.Form.NAME || isDeclared(name) || isValue(name)) {
            return syntax.form() == Syntax.Form.NAME ? infinities.getOrDefault(name, 0) : 0;
        }
        String word = Vocabulary.word(name);
        return word.equals("oo") || word.equals("inf") ? 1 : word.equals("negative_infinity") ? -1 : 0;
    }

    /** @param inRange whether an interval may stand here */
    Matrix<Node> value(Syntax syntax, boolean inRange) {
        String name = syntax.text();
        Matrix<Node> value = locals.get(name);
        value = value != null || (!inRange && uncertain.contains(name)) ? value : globals.get(name);
        if (value != null) {
            unread.remove(name);
            return value;
        }
        if (uncertain.contains(name) || infinity(syntax) != 0) {
            throw new IllegalArgumentException(
                    Source.quote(name) + " is not a number, so it can only be used in a variable's range");
        }
        String word = Vocabulary.word(name);
        if (word.equals("pi")) {
            return Matrix.scalar(Node.PI);
        } else if (word.equals("tau") && !Vocabulary.library(name).isEmpty()) {
            return Matrix.scalar(Node.apply(Op.ADD, Node.PI, Node.PI));
        } else if (word.equals("e") && !name.equals("E")) {
            if (name.equals("e")) {
                source.warn(
                        syntax.offset(), "e is not declared, so it is Euler's number; to say so, write exp(x) for e^x");
            }
            return Matrix.scalar(E);
        }
        throw new IllegalArgumentException(notAValue(name, word));
    }

    /** A hint for a name that may be a slip for one of the model's own; empty if none is near. */
    String suggestion(String name) {
        return Spelling.suggestion(name, globals.keySet());
    }

    private String notAValue(String name, String word) {
        if (word.equals("sum") || word.equals("prod")) {
            return "write this as " + word + "(i=1:n, ...)";
        }
        if (Functions.has(word) || routines.containsKey(name)) {
            return Source.quote(name)
                    + " is a function: its argument needs brackets; or if it is a variable, declare it";
        }
        List<String> known = own();
        known.add("pi");
        String hint = Spelling.suggestion(name, known);
        return "unknown name " + Source.quote(name)
                + (hint.isEmpty() && source.isTyped ? "; each variable must be declared" : hint);
    }

    /** The message for a call of something that does not exist. */
    String notAFunction(String name) {
        return "unknown name " + Source.quote(name) + Vocabulary.advice(name, own(), Functions.words());
    }

    private List<String> own() {
        List<String> known = new ArrayList<>(locals.keySet());
        known.addAll(globals.keySet());
        known.addAll(routines.keySet());
        return known;
    }
}
