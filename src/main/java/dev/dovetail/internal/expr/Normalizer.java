package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Trigonometry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the objective as written into a {@link Term} to be minimized. Fixed variables become constants. */
public final class Normalizer {
    /** A link in a chain of sums, or of products, that nothing else uses. The chain's end takes it in at once. */
    private static final int ABSORBED = 0;

    /** A node that gets a term of its own. */
    private static final int DUE = 1;

    /** Either kind, once it has been reached. */
    private static final int VISITED = 2;

    private final Terms terms;
    private final Memo memo = new Memo();

    /** A node's mark is this plus one of those states. A lower mark is of an earlier formula. */
    private int base;

    /** The terms of the operands that the open visits have taken, and the sign of each in its sum. */
    private final List<Term> operands = new ArrayList<>();

    private final List<Rational> signs = new ArrayList<>();

    /** The sum in hand. */
    private final Sum chain;

    /** Stands for the root's user. */
    private final Visit outside = new Visit(null);

    /** An operation whose operands are being visited. One serves for all at its depth in turn. */
    private static final class Visit {
        final Visit user;
        private @Nullable Visit deeper;
        Node node = Node.ZERO;
        boolean isAbsorbed;

        /** Whether the end of the user's chain subtracts it. */
        boolean isNegated;

        /** Where its own start among the operands, and how many it has reached. */
        int first;

        int taken;

        Visit(@Nullable Visit user) {
            this.user = user != null ? user : this;
        }

        Visit deeper() {
            deeper = deeper != null ? deeper : new Visit(this);
            return deeper;
        }
    }

    /** The next number that no variable has. */
    private int unused;

    private Normalizer(Terms terms, int unused) {
        this.terms = terms;
        this.unused = unused;
        chain = new Sum(terms);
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
            normalizer.define(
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

    private void define(Node variable, Term term) {
        memo.of(variable).setTerm(variable, term);
    }

    private Term definition(Node variable) {
        return Objects.requireNonNull(memo.of(variable).term(variable), "a variable that the model does not declare");
    }

    /** Terms are made in the order of {@link Dag#inOrder}. */
    public Term convert(Node root) {
        base += VISITED + 1;
        operands.clear();
        signs.clear();
        // The constructor that copies a list has the JVM generate a lambda, which slows start-up.
        Deque<Node> pending = new ArrayDeque<>();
        pending.push(root);
        memo.of(root).setMark(root, base + DUE);
        while (!pending.isEmpty()) {
            markOperands(pending.pop(), pending);
        }
        Visit visit = reach(root, outside, false);
        while (visit.node instanceof Node.Apply node) {
            visit = step(visit, node);
        }
        return operands.get(0);
    }

    private void markOperands(Node node, Deque<Node> pending) {
        for (int i = 0; node instanceof Node.Apply user && i < user.op.arity(); i++) {
            Node operand = user.operand(i);
            Memo.Page page = memo.of(operand);
            boolean isNew = page.mark(operand) < base;
            page.setMark(operand, base + (isNew && areAlike(user, operand) ? ABSORBED : DUE));
            if (isNew) {
                pending.push(operand);
            }
        }
    }

    /** Opens a visit to a node, or else takes its term as an operand. Returns the visit to go on with. */
    private Visit reach(Node node, Visit user, boolean isNegated) {
        Memo.Page page = memo.of(node);
        int state = page.mark(node) - base;
        if (state == VISITED || !(node instanceof Node.Apply)) {
            take(node, page, operands.size(), isNegated);
            return user;
        }
        page.setMark(node, base + VISITED);
        Visit visit = user.deeper();
        visit.node = node;
        visit.isAbsorbed = state == ABSORBED;
        visit.isNegated = isNegated;
        visit.first = operands.size();
        visit.taken = 0;
        return visit;
    }

    /** Reaches a visit's next operand, or closes it. Returns the visit to go on with. */
    private Visit step(Visit visit, Node.Apply node) {
        if (visit.taken < node.op.arity()) {
            boolean subtracts = node.op == Op.NEG || (node.op == Op.SUB && visit.taken == 1);
            return reach(node.operand(visit.taken++), visit, subtracts != (visit.isAbsorbed && visit.isNegated));
        }
        if (!visit.isAbsorbed) {
            take(node, memo.of(node), visit.first, visit.isNegated);
        }
        return visit.user;
    }

    /** Puts a node's term in the place of its own operands, which are those from {@code first} on. */
    private void take(Node node, Memo.Page page, int first, boolean isNegated) {
        Term term = page.term(node);
        if (term == null) {
            term = termFor(node, first);
            page.setTerm(node, term);
        }
        for (int last = operands.size() - 1; last >= first; last--) {
            operands.remove(last);
            signs.remove(last);
        }
        operands.add(term);
        signs.add(isNegated ? Rational.MINUS_ONE : Rational.ONE);
    }

    private static boolean areAlike(Node.Apply user, Node operand) {
        return operand instanceof Node.Apply inner
                && (isLinear(user.op) ? isLinear(inner.op) : user.op == Op.MUL && inner.op == Op.MUL);
    }

    private static boolean isLinear(Op op) {
        return op == Op.ADD || op == Op.SUB || op == Op.NEG;
    }

    private Term termFor(Node node, int first) {
        if (node instanceof Node.Apply apply) {
            return operation(apply.op, first);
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
                : definition(node);
    }

    private Term operation(Op op, int first) {
        if (isLinear(op)) {
            chain.clear();
            for (int i = first; i < operands.size(); i++) {
                chain.add(signs.get(i), operands.get(i));
            }
            return chain.toTerm();
        }
        return switch (op) {
            case MUL -> terms.product(operands.subList(first, operands.size()));
            case CHI -> terms.choice(operands.get(first), operands.get(first + 1), operands.get(first + 2));
            default -> terms.apply(op, operands.get(first), operands.get(operands.size() - 1));
        };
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
                inner.define(leaf, c >= 0 ? columns[c] : definition(leaf));
            }
        }
        return inner.convert(total.body);
    }
}
