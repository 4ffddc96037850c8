package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.agrona.collections.IntArrayList;

/**
 * Only in the Spark jar: some terms of one model, in a flat form that is quick to serialize. They arrive as exact
 * copies, with their ids and ranges, so they compile to the same tapes. Nothing is normalized again.
 *
 * @param code for each term, after its operands: its id, kind, operation, variable, regularity and number, and then its
 *     operands' ids and its weights, each list after its length
 * @param ranges two ends for each term
 */
public record ShippedTerms(int[] code, double[] ranges, FractionTable fractions) implements Serializable {
    private static final List<Term.Kind> KINDS = List.of(Term.Kind.values());
    private static final List<Op> OPS = List.of(Op.values());

    /** These terms, and all under them. */
    public static ShippedTerms of(List<Term> roots) {
        List<Term> terms = Term.inOrder(roots);
        IntArrayList code = new IntArrayList();
        DoubleBuffer ranges = DoubleBuffer.allocate(2 * terms.size());
        FractionTable fractions = new FractionTable();
        for (Term term : terms) {
            write(term, code, fractions);
            ranges.put(term.lo).put(term.hi);
        }
        return new ShippedTerms(code.toIntArray(), ranges.array(), fractions);
    }

    private static void write(Term term, IntArrayList code, FractionTable fractions) {
        if (term.loop != null) {
            throw new IllegalArgumentException("a fit to a table cannot run on a cluster");
        }
        code.addInt(term.id);
        code.addInt(term.kind.ordinal());
        code.addInt(term.op.ordinal());
        code.addInt(term.variable);
        code.addInt(term.regularity);
        code.addInt(fractions.place(term.number));
        code.addInt(term.operands.size());
        term.operands.forEach(operand -> code.addInt(operand.id));
        code.addInt(term.weights.size());
        term.weights.forEach(weight -> code.addInt(fractions.place(weight)));
    }

    /** The terms, by their ids. */
    public IntFunction<Term> unpack() {
        Map<Integer, Term> terms = new HashMap<>();
        IntFunction<Term> byId = id -> Objects.requireNonNull(terms.get(id));
        List<Rational> numbers = fractions.unpack();
        IntBuffer in = IntBuffer.wrap(code);
        Shape shape = new Shape();
        for (int at = 0; in.hasRemaining(); at += 2) {
            int id = in.get();
            Term.Kind kind = KINDS.get(in.get());
            Op op = OPS.get(in.get());
            int variable = in.get();
            Enclosure range = Enclosure.of(ranges[at], ranges[at + 1], (byte) in.get());
            Rational number = numbers.get(in.get());
            List<Term> operands = read(in, byId);
            List<Rational> weights = read(in, numbers::get);
            shape.of(kind, op, operands).weighted(weights, number).numbered(variable);
            terms.put(id, new Term(id, shape, range, null));
        }
        return byId;
    }

    private static <T> List<T> read(IntBuffer in, IntFunction<T> items) {
        List<T> list = new ArrayList<>();
        for (int left = in.get(); left > 0; left--) {
            list.add(items.apply(in.get()));
        }
        return List.copyOf(list);
    }
}
