package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Trigonometry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Turns the objective as written into a {@link Term} to be minimized. Fixed variables become constants. */
public final class Normalizer {
    private final Terms terms;
    private final IdentityHashMap<Node, Term> done = new IdentityHashMap<>();

    /** Links in a chain of sums, or of products, that nothing else uses. The end of the chain takes them in at once. */
    private final Set<Node> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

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
            normalizer.done.put(
                    problem.variables().get(i),
                    only != null ? normalizer.convert(only) : terms.leaf(kind, i, bounds.outerLo, bounds.outerHi));
        }
        return normalizer;
    }

    /** The objective as it is minimized. */
    public Term objective(Problem problem) {
        Term objective = convert(problem.objective());
        return problem.maximize() ? terms.scale(Rational.MINUS_ONE, objective) : objective;
    }

    public Term convert(Node root) {
        List<Node> order = Node.inOrder(root);
        markAbsorbed(order);
        for (Node node : order) {
            if (!absorbed.contains(node) && !done.containsKey(node)) {
                done.put(node, termFor(node));
            }
        }
        return termOf(root);
    }

    private void markAbsorbed(List<Node> order) {
        absorbed.clear();
        Set<Node> used = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Node node : order) {
            if (node instanceof Node.Apply user) {
                markUse(user, user.a, used);
                if (user.op.arity() >= 2) {
                    markUse(user, user.b, used);
                }
                if (user.op.arity() == 3) {
                    markUse(user, user.c, used);
                }
            }
        }
    }

    private void markUse(Node.Apply user, Node operand, Set<Node> used) {
        if (operand instanceof Node.Apply link) {
            boolean alike = isLinear(user.op) ? isLinear(link.op) : user.op == Op.MUL && link.op == Op.MUL;
            if (used.add(link) && alike) {
                absorbed.add(link);
            } else {
                absorbed.remove(link);
            }
        }
    }

    private static boolean isLinear(Op op) {
        return op == Op.ADD || op == Op.SUB || op == Op.NEG;
    }

    private Term termOf(Node node) {
        return Objects.requireNonNull(done.get(node), "a variable that the model does not declare");
    }

    private Term termFor(Node node) {
        if (node instanceof Node.Apply apply) {
            if (isLinear(apply.op) || apply.op == Op.MUL) {
                return chain(apply);
            }
            return apply.op == Op.CHI
                    ? terms.choice(termOf(apply.a), termOf(apply.b), termOf(apply.c))
                    : terms.apply(apply.op, termOf(apply.a), termOf(apply.b));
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
                : termOf(node);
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
        for (Node node : Node.inOrder(total.body)) {
            if (node instanceof Node.Unknown leaf) {
                int c = total.columns.indexOf(leaf);
                inner.done.put(leaf, c >= 0 ? columns[c] : termOf(leaf));
            }
        }
        return inner.convert(total.body);
    }

    private record Link(Node node, boolean negated) {}

    private Term chain(Node.Apply end) {
        Sum sum = new Sum(terms);
        List<Term> factors = new ArrayList<>();
        Deque<Link> pending = new ArrayDeque<>();
        pushOperands(end, false, pending);
        while (!pending.isEmpty()) {
            Link link = pending.pop();
            if (link.node instanceof Node.Apply apply && absorbed.contains(apply)) {
                pushOperands(apply, link.negated, pending);
            } else if (end.op == Op.MUL) {
                factors.add(termOf(link.node));
            } else {
                sum.add(link.negated ? Rational.MINUS_ONE : Rational.ONE, termOf(link.node));
            }
        }
        return end.op == Op.MUL ? terms.product(factors) : sum.toTerm();
    }

    private static void pushOperands(Node.Apply apply, boolean negated, Deque<Link> pending) {
        if (apply.op != Op.NEG) {
            pending.push(new Link(apply.b, negated != (apply.op == Op.SUB)));
        }
        pending.push(new Link(apply.a, negated != (apply.op == Op.NEG)));
    }
}
