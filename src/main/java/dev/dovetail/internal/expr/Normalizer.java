package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Trigonometry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the objective as written into a {@link Term} to be minimized. Fixed variables become constants. */
public final class Normalizer {
    private static final int PAGE = 64;

    private final Terms terms;

    /** The entries, by their nodes' hash codes. Those run in order, so the pages are full, and are met in turn. */
    private final Map<Integer, @Nullable Entry[]> pages = new HashMap<>();

    private final Deque<Link> pending = new ArrayDeque<>();

    /** The number of the walk in hand. */
    private int walk;

    /** What is known of a node. A long model has so many that each is looked up only once for each of its uses. */
    private static final class Entry {
        final Node node;

        /** Another whose node has the same hash code. */
        final @Nullable Entry twin;

        /** As in {@link Node.Apply}, once a walk has reached it. Until then, and for a leaf, they are itself. */
        Entry a = this;

        Entry b = this;
        Entry c = this;
        byte arity;

        @Nullable
        Term term;

        /** The last walk to reach it, how many of its operands that has taken, and whether it has met a use. */
        int walk;

        byte taken;
        boolean isUsed;

        /** A link in a chain of sums, or of products, that nothing else uses. The chain's end takes it in at once. */
        boolean isAbsorbed;

        Entry(Node node, @Nullable Entry twin) {
            this.node = node;
            this.twin = twin;
        }

        Term term() {
            return Objects.requireNonNull(term, "a variable that the model does not declare");
        }

        Entry operand(int i) {
            return i == 0 ? a : i == 1 ? b : c;
        }
    }

    /** The next number that no variable has. */
    private int unused;

    private Normalizer(Terms terms, int unused) {
        this.terms = terms;
        this.unused = unused;
    }

    public static Term normalize(Problem problem, Terms terms) {
        return of(problem, terms).objective(problem);
    }

    /** One for the formulas of a problem. */
    public static Normalizer of(Problem problem, Terms terms) {
        Normalizer normalizer = new Normalizer(terms, problem.variables().size());
        for (int i = 0; i < problem.variables().size(); i++) {
            Bounds bounds = problem.bounds(i);
            Node only = bounds.only();
            Term.Kind kind = bounds.isFixed() ? Term.Kind.ENCLOSED : Term.Kind.VARIABLE;
            normalizer.entry(problem.variables().get(i)).term =
                    only != null ? normalizer.convert(only) : terms.leaf(kind, i, bounds.outerLo, bounds.outerHi);
        }
        return normalizer;
    }

    /** The objective as it is minimized. */
    public Term objective(Problem problem) {
        Term objective = convert(problem.objective());
        return problem.maximize() ? terms.scale(Rational.MINUS_ONE, objective) : objective;
    }

    public Term convert(Node root) {
        Entry top = entry(root);
        for (Entry entry : inOrder(top)) {
            if (!entry.isAbsorbed && entry.term == null) {
                entry.term = termFor(entry);
            }
        }
        return top.term();
    }

    private Entry entry(Node node) {
        @Nullable Entry[] page = pages.computeIfAbsent(Math.floorDiv(node.hashCode(), PAGE), number -> new Entry[PAGE]);
        int slot = Math.floorMod(node.hashCode(), PAGE);
        Entry entry = page[slot];
        while (entry != null && !entry.node.equals(node)) {
            entry = entry.twin;
        }
        if (entry == null) {
            entry = new Entry(node, page[slot]);
            page[slot] = entry;
        }
        return entry;
    }

    /** As {@link Dag#inOrder}. It also finds those that are absorbed. */
    private List<Entry> inOrder(Entry top) {
        walk++;
        List<Entry> order = new ArrayList<>();
        Deque<Entry> stack = new ArrayDeque<>();
        reach(top, stack);
        while (!stack.isEmpty()) {
            Entry user = stack.element();
            if (user.taken < user.arity) {
                Entry operand = user.operand(user.taken++);
                reach(operand, stack);
                operand.isAbsorbed = !operand.isUsed && areAlike(user.node, operand.node);
                operand.isUsed = true;
            } else {
                order.add(stack.pop());
            }
        }
        return order;
    }

    private void reach(Entry entry, Deque<Entry> stack) {
        if (entry.walk == 0 && entry.node instanceof Node.Apply apply) {
            entry.arity = (byte) apply.op.arity();
            entry.a = entry(apply.a);
            entry.b = entry.arity > 1 ? entry(apply.b) : entry.a;
            entry.c = entry.arity > 2 ? entry(apply.c) : entry.b;
        }
        if (entry.walk != walk) {
            entry.walk = walk;
            entry.taken = 0;
            entry.isUsed = false;
            entry.isAbsorbed = false;
            stack.push(entry);
        }
    }

    private static boolean areAlike(Node user, Node operand) {
        return user instanceof Node.Apply outer
                && operand instanceof Node.Apply inner
                && (isLinear(outer.op) ? isLinear(inner.op) : outer.op == Op.MUL && inner.op == Op.MUL);
    }

    private static boolean isLinear(Op op) {
        return op == Op.ADD || op == Op.SUB || op == Op.NEG;
    }

    private Term termFor(Entry entry) {
        Node node = entry.node;
        if (node instanceof Node.Apply apply) {
            if (isLinear(apply.op) || apply.op == Op.MUL) {
                return chain(entry, apply.op == Op.MUL);
            }
            return apply.op == Op.CHI
                    ? terms.choice(entry.a.term(), entry.b.term(), entry.c.term())
                    : terms.apply(apply.op, entry.a.term(), entry.b.term());
        }
        if (node instanceof Node.Numeral numeral) {
            return terms.number(numeral.value);
        }
        if (node instanceof Node.Total total) {
            Sum sum = new Sum(terms);
            for (Node.Total part : Tabulation.simplify(total)) {
                sum.add(Rational.ONE, total(part));
            }
            return sum.toTerm();
        }
        return node instanceof Node.Pi
                ? terms.leaf(Term.Kind.ENCLOSED, -1, Trigonometry.PI_LO, Trigonometry.PI_HI)
                : entry.term();
    }

    /** A total that reads no variable is a constant, which only its rows one by one can pin down. */
    private Term total(Node.Total total) {
        int[] numbers = new int[total.columns.size()];
        Term[] columns = new Term[numbers.length];
        for (int c = 0; c < numbers.length; c++) {
            Enclosure hull = total.rows.hull(c);
            numbers[c] = unused++;
            columns[c] = terms.leaf(Term.Kind.VARIABLE, numbers[c], hull.lo, hull.hi);
        }
        Term whole = terms.total(new Term.Loop(body(total, columns), numbers, total.rows));
        if (!total.isWrittenOut && !whole.isConstant) {
            return whole;
        }
        Sum sum = new Sum(terms);
        for (int row = 0; row < total.rows.count(); row++) {
            for (int c = 0; c < columns.length; c++) {
                Lanes column = total.rows.columns().get(c);
                columns[c] = terms.cell(column.lo[row], column.hi[row]);
            }
            sum.add(Rational.ONE, body(total, columns));
        }
        return sum.toTerm();
    }

    private Term body(Node.Total total, Term[] columns) {
        Normalizer inner = new Normalizer(terms, unused);
        for (Node node : Dag.inOrder(total.body)) {
            if (node instanceof Node.Unknown leaf) {
                int c = total.columns.indexOf(leaf);
                inner.entry(leaf).term = c >= 0 ? columns[c] : entry(leaf).term();
            }
        }
        return inner.convert(total.body);
    }

    private record Link(Entry entry, boolean negated) {}

    private Term chain(Entry end, boolean isProduct) {
        pushOperands(end, false);
        if (isProduct) {
            List<Term> factors = new ArrayList<>(2);
            for (Link link = nextLink(); link != null; link = nextLink()) {
                factors.add(link.entry.term());
            }
            return terms.product(factors);
        }
        Sum sum = new Sum(terms);
        for (Link link = nextLink(); link != null; link = nextLink()) {
            sum.add(link.negated ? Rational.MINUS_ONE : Rational.ONE, link.entry.term());
        }
        return sum.toTerm();
    }

    /** The next operand of the chain in hand; null at its end. */
    private @Nullable Link nextLink() {
        Link link = pending.poll();
        for (; link != null && link.entry.isAbsorbed; link = pending.poll()) {
            pushOperands(link.entry, link.negated);
        }
        return link;
    }

    private void pushOperands(Entry link, boolean negated) {
        Op op = ((Node.Apply) link.node).op;
        if (op != Op.NEG) {
            pending.push(new Link(link.b, negated != (op == Op.SUB)));
        }
        pending.push(new Link(link.a, negated != (op == Op.NEG)));
    }
}
