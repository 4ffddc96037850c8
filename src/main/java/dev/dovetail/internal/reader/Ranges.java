package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.reader.Syntax.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the ranges of variables: intervals, vectors of intervals, and constants that name them or an infinity. */
final class Ranges {
    private final Source source;
    private final Expander expander;
    private final Map<String, Matrix<Bounds>> named = new HashMap<>();
    private final Map<String, Integer> infinities = new HashMap<>();

    Ranges(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    /** Takes the definition of a constant if it is a range or an infinity, and says whether it did. */
    boolean define(String name, Syntax value) {
        if (infinity(value) != 0) {
            infinities.put(name, infinity(value));
            expander.defineRange(name);
            return true;
        }
        Syntax first = value;
        while (first.form() == Form.ROW || first.form() == Form.COLUMN) {
            first = first.part(0);
        }
        if (first.form() != Form.INTERVAL) {
            return false;
        }
        Matrix<Bounds> ranges = read(value);
        named.put(name, ranges);
        Node only = ranges.isScalar() ? ranges.at(0, 0).only() : null;
        if (only != null) {
            expander.define(name, Matrix.scalar(only));
        } else {
            expander.defineRange(name);
        }
        return true;
    }

    Matrix<Bounds> read(Syntax syntax) {
        try {
            Matrix<Bounds> known = syntax.form() == Form.NAME ? named.get(syntax.text()) : null;
            if (known != null) {
                expander.algebra.spend(known.cells().size());
                return known;
            }
            if (syntax.form() == Form.INTERVAL) {
                return Matrix.scalar(new Bounds(end(syntax.part(0), -1), end(syntax.part(1), 1)));
            }
            if (syntax.form() != Form.ROW && syntax.form() != Form.COLUMN) {
                throw new IllegalArgumentException("expected a range in square brackets, such as [0, 1]");
            }
            List<Matrix<Bounds>> parts = new ArrayList<>();
            for (Syntax part : syntax.parts()) {
                parts.add(read(part));
            }
            Matrix<Bounds> joined = Matrix.join(parts, syntax.form() == Form.ROW);
            expander.algebra.spend(joined.cells().size());
            return joined;
        } catch (IllegalArgumentException e) {
            throw source.error(syntax.offset(), String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Node end(Syntax syntax, int side) {
        int infinity = infinity(syntax);
        if (infinity == -side) {
            throw new IllegalArgumentException(Bounds.REVERSED);
        }
        return infinity == 0 ? expander.scalar(syntax) : null;
    }

    /** 1 for plus infinity, -1 for minus infinity, and 0 for anything else. */
    private int infinity(Syntax syntax) {
        if (syntax.form() == Form.NEGATION) {
            return -infinity(syntax.part(0));
        }
        if (syntax.form() != Form.NAME) {
            return 0;
        }
        boolean builtIn = syntax.text().equalsIgnoreCase("oo") && !expander.isDeclared(syntax.text());
        return infinities.getOrDefault(syntax.text(), builtIn ? 1 : 0);
    }
}
