package dev.dovetail.internal.structure;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Addends;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A constraint that is a sum of many small terms, while {@link PartialSums} rewrites it. */
final class LongSum {
    /** A shorter sum costs a subfunction less than its steps would. */
    private static final int SHORTEST = 8;

    /** The most variables in one of its terms. */
    private static final int WIDEST_TERM = 3;

    /**
     * Some of the terms added up.
     *
     * @param node what stands for them
     * @param fresh those of them that no hidden variable stands for yet
     * @param reads the variables of the node
     * @param range holds their sum at every feasible point
     * @param box the same over the whole box
     * @param count how many they are
     * @param isWhole whether their sum is an integer at every feasible point
     */
    record Piece(Node node, Node fresh, List<Integer> reads, Enclosure range, Reach box, int count, boolean isWhole) {
        /** The same terms, for which a hidden variable now stands. */
        Piece as(Node hidden, int number) {
            return new Piece(hidden, Node.ZERO, List.of(number), range, box, count, isWhole);
        }
    }

    /** Limits on a sum: on that of the finite ends of its terms, and the number of infinite ones, on each side. */
    record Reach(double lo, double loUp, int bottomless, double hi, double hiDown, int topless) {
        static Reach of(Term term) {
            double lo = term.lo > -INF ? term.lo : 0;
            double hi = term.hi < INF ? term.hi : 0;
            return new Reach(lo, lo, term.lo > -INF ? 0 : 1, hi, hi, term.hi < INF ? 0 : 1);
        }

        Reach plus(Reach other) {
            return new Reach(
                    addDown(lo, other.lo),
                    addUp(loUp, other.loUp),
                    bottomless + other.bottomless,
                    addUp(hi, other.hi),
                    addDown(hiDown, other.hiDown),
                    topless + other.topless);
        }
    }

    final Constraint constraint;

    /** One for each term that has a variable. */
    final List<Piece> terms = new ArrayList<>();

    final BitSet variables = new BitSet();

    /** What a unit of the sum is charged at. Any number will do, and a good one makes constants good bounds. */
    double price;

    private final double tolerance;
    private Node constant = Node.ZERO;
    private double offset;
    private Reach all = new Reach(0, 0, 0, 0, 0, 0);

    private LongSum(Constraint constraint, double tolerance) {
        this.constraint = constraint;
        this.tolerance = tolerance;
    }

    /** Null if the constraint is no such sum. */
    static @Nullable LongSum of(Constraint constraint, Normalizer normalizer, double tolerance, Set<Integer> integers) {
        List<Node> summands = Addends.of(constraint.body());
        LongSum sum = new LongSum(constraint, tolerance);
        for (Node summand : summands.size() < SHORTEST ? List.<Node>of() : summands) {
            Term term = normalizer.convert(summand);
            List<Integer> reads = Arrays.stream(Supports.of(term)).boxed().toList();
            if (reads.size() > WIDEST_TERM || !(term.lo <= term.hi)) {
                return null;
            }
            sum.all = sum.all.plus(Reach.of(term));
            reads.forEach(sum.variables::set);
            if (reads.isEmpty()) {
                sum.constant = Node.apply(Op.ADD, sum.constant, summand);
                sum.offset += 0.5 * term.lo + 0.5 * term.hi;
            } else {
                sum.terms.add(new Piece(
                        summand,
                        summand,
                        reads,
                        Enclosure.of(term.lo, term.hi, Regularity.SMOOTH),
                        Reach.of(term),
                        1,
                        isWhole(term, integers)));
            }
        }
        return sum.variables.cardinality() >= SHORTEST ? sum : null;
    }

    private static boolean isWhole(Term term, Set<Integer> integers) {
        return (term.kind != Term.Kind.SUM
                        || (term.number.isInteger() && term.weights.stream().allMatch(Rational::isInteger)))
                && term.summands().stream()
                        .allMatch(x -> x.kind == Term.Kind.VARIABLE && integers.contains(x.variable));
    }

    /** About the sum of the terms that have no variable. */
    double offset() {
        return offset;
    }

    /** The two as one, whose range also leaves the other terms room to meet the constraint. */
    Piece add(Piece a, Piece b) {
        Reach box = a.box.plus(b.box);
        double restLo = all.bottomless > box.bottomless ? -INF : subDown(all.lo, box.loUp);
        double restHi = all.topless > box.topless || !constraint.isEquation() ? INF : subUp(all.hi, box.hiDown);
        double room = constraint.isEquation() ? tolerance : 0;
        double lo = Math.max(addDown(a.range.lo, b.range.lo), subDown(-room, restHi));
        double hi = Math.min(addUp(a.range.hi, b.range.hi), subUp(room, restLo));
        List<Integer> reads = new ArrayList<>(a.reads);
        reads.addAll(b.reads);
        return new Piece(
                Node.apply(Op.ADD, a.node, b.node),
                Node.apply(Op.ADD, a.fresh, b.fresh),
                reads,
                Enclosure.of(lo, hi, Regularity.SMOOTH),
                box,
                a.count + b.count,
                a.isWhole && b.isWhole);
    }

    /** The step that makes a variable stand for a piece. */
    Constraint step(Piece piece, Node hidden) {
        return link(Node.apply(Op.SUB, piece.node, hidden), false, piece.fresh);
    }

    /** Holds the value of the constraint's body at every feasible point. */
    Enclosure residual() {
        double room = constraint.isEquation() ? 2 * tolerance + Double.MIN_NORMAL : 0;
        double least = all.bottomless > 0 ? -INF : all.lo;
        return Enclosure.of(
                constraint.isEquation() ? -room : Math.min(least, -Double.MIN_NORMAL), room, Regularity.SMOOTH);
    }

    /**
     * For a piece that has all the terms: the step that makes a variable stand for the whole body, and the constraint
     * on that.
     */
    List<Constraint> lastSteps(Piece piece, Node residual) {
        Node rest = Node.apply(Op.SUB, constant, residual);
        return List.of(
                link(Node.apply(Op.ADD, piece.node, rest), false, Node.apply(Op.ADD, piece.fresh, rest)),
                link(residual, true, Node.ZERO));
    }

    private Constraint link(Node body, boolean isLast, Node charged) {
        Node charge = Node.apply(Op.MUL, Node.number(Rational.of(price)), charged);
        return new Constraint(
                constraint.name(),
                body,
                !isLast || constraint.isEquation(),
                new Constraint.Link(constraint, isLast, charge));
    }
}
