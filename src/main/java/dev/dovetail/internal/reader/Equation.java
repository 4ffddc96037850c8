package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The formula of a fit, such as {@code y = a*exp(-k*x)}. Its names need no declarations.
 *
 * @param names an unknown for each name, in the order of first use. Those that were declared have their ranges
 * @param declared the names that were
 */
public record Equation(Node left, Node right, List<Node.Unknown> names, Set<String> declared, List<String> warnings) {
    /**
     * Reads one.
     *
     * @param declarations as on the command line
     * @param headers the table's, which win over the built-in constants
     * @throws InputException if it is wrong
     */
    public static Equation read(String formula, List<String> declarations, List<String> headers) {
        String text = formula.contains("=") ? formula : formula.replace('~', '=');
        FormulaReader typed = new FormulaReader(text, declarations, false);
        return ModelReader.withLargeStack(() -> read(typed, headers));
    }

    /** An error in the formula as a whole. */
    public static InputException error(String formula, String reason) {
        return new Source(List.of("formula"), List.of(formula), true).error(0, reason);
    }

    private static Equation read(FormulaReader typed, List<String> headers) {
        Source source = typed.source;
        int slashes = source.text.indexOf("//");
        if (slashes >= 0) {
            throw typed.floorDivision(slashes);
        }
        MinibexReader reader = typed.declared();
        Tokens tokens = reader.parser.tokens;
        Syntax left = reader.parser.expression();
        if (!tokens.accept("=")) {
            throw tokens.atEnd() || tokens.sees("==")
                    ? source.error(tokens.offset(), "expected '=', as in y = a*x + b, with the measured column first")
                    : tokens.unexpected("an operator or '='");
        }
        Syntax right = reader.parser.conditional();
        tokens.accept(";");
        if (!tokens.atEnd()) {
            throw tokens.unexpected("an operator");
        }
        Map<String, Node.Unknown> declared = new LinkedHashMap<>();
        reader.declarations.variables.forEach(variable -> declared.put(variable.name, variable));
        Set<String> used = new LinkedHashSet<>();
        collect(left, Set.of(), name -> declared.containsKey(name) || headers.contains(name), used);
        collect(right, Set.of(), name -> declared.containsKey(name) || headers.contains(name), used);
        refuseUnused(source, declared.keySet(), used);
        List<Node.Unknown> names = new ArrayList<>();
        for (String name : used) {
            names.add(declared.containsKey(name) ? declared.get(name) : new Node.Unknown(name, Bounds.FREE));
            reader.expander.names.define(name, Matrix.scalar(names.get(names.size() - 1)));
        }
        return new Equation(
                reader.objective(left),
                reader.resolved(reader.objective(right), right),
                names,
                declared.keySet(),
                List.copyOf(source.warnings));
    }

    private static void refuseUnused(Source source, Set<String> declared, Set<String> used) {
        for (String name : declared) {
            if (!used.contains(name)) {
                String stem = name.replaceFirst("[(\\[].*", "");
                throw source.error(
                        source.text.indexOf(stem, source.start(1)),
                        stem.equals(name)
                                ? "the formula has no " + Source.quote(name) + Spelling.suggestion(name, used)
                                : "a parameter is one number, and has the same range in every group");
            }
        }
    }

    /** Adds the names that stand for values. An e that is only ever raised to a power is Euler's number. */
    private static void collect(Syntax syntax, Set<String> counters, Predicate<String> isOwn, Set<String> names) {
        List<Syntax> parts = syntax.parts();
        Set<String> inner = counters;
        int first = 0;
        if (syntax.form() == Syntax.Form.NAME) {
            if (!counters.contains(syntax.text()) && (isOwn.test(syntax.text()) || !isBuiltIn(syntax.text()))) {
                names.add(syntax.text());
            }
        } else if (syntax.form() == Syntax.Form.LOOP) {
            inner = new HashSet<>(counters);
            inner.add(syntax.part(0).text());
        } else if (!parts.isEmpty() && parts.get(0).form() == Syntax.Form.NAME) {
            String head = parts.get(0).text();
            boolean euler = syntax.form() == Syntax.Form.POWER && head.equals("e") && !isOwn.test(head);
            first = euler || syntax.form() == Syntax.Form.CALL ? 1 : 0;
        }
        for (Syntax part : parts.subList(first, parts.size())) {
            collect(part, inner, isOwn, names);
        }
    }

    private static boolean isBuiltIn(String name) {
        String word = Vocabulary.word(name);
        boolean qualified = !Vocabulary.library(name).isEmpty();
        return word.equals("pi") || ((word.equals("e") || word.equals("tau")) && (qualified || name.equals("ℯ")));
    }
}
