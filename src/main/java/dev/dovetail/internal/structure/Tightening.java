package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves into the bounds what they can say exactly: an inequality that is linear in one variable, and that an integer's
 * range ends at integers. The feasible points stay the same, and a model that has no other constraints is then searched
 * as one that never had any.
 */
final class Tightening {
    private static final Constraint NEVER = new Constraint("1 <= 0", Node.ONE, false);

    private final Problem problem;
    private final Bounds[] bounds;
    private boolean isEmpty;

    private Tightening(Problem problem) {
        this.problem = problem;
        bounds = new Bounds[problem.variables().size()];
        Arrays.setAll(bounds, problem::bounds);
    }

    /** The problem with other variables, which have the same names and numbers. */
    static Problem of(Problem problem, Runnable heartbeat) {
        Tightening tightening = new Tightening(problem);
        Restrictions restrictions = problem.restrictions();
        Normalizer normalizer = Normalizer.of(problem, new Terms(heartbeat));
        List<Constraint> left = new ArrayList<>();
        for (Constraint constraint : restrictions.constraints()) {
            if (constraint.isEquation() || !tightening.absorb(normalizer.convert(constraint.body()))) {
                left.add(constraint);
            }
        }
        restrictions.integers().forEach(tightening::round);
        return tightening.rebuild(tightening.isEmpty ? List.of(NEVER) : left);
    }

    /** Says whether the bounds now imply {@code body <= 0}. */
    private boolean absorb(Term body) {
        Term x = body.summands().get(0);
        if (body.summands().size() > 1 || x.kind != Term.Kind.VARIABLE) {
            return false;
        }
        Rational weight = body.kind == Term.Kind.SUM ? body.weights.get(0) : Rational.ONE;
        return weight.signum() != 0 && limit(x.variable, body.number.negate().over(weight), weight.signum());
    }

    /** Imposes {@code x <= end}, or with the sign -1 {@code x >= end}, if a range of doubles can say that. */
    private boolean limit(int variable, Rational end, int sign) {
        Bounds old = bounds[variable];
        int againstNear = compare(end, sign > 0 ? old.upper : old.lower, sign);
        if (againstNear != -1) {
            return againstNear >= 0;
        }
        int againstFar = -compare(end, sign > 0 ? old.lower : old.upper, -sign);
        isEmpty |= againstFar == -1;
        boolean holdsDouble = sign > 0 ? end.down() >= old.innerLo : end.up() <= old.innerHi;
        if (isEmpty || !holdsDouble || againstFar == 2 || !Double.isFinite(end.down() - end.up())) {
            return false;
        }
        bounds[variable] = sign > 0 ? new Bounds(old.lower, Node.number(end)) : new Bounds(Node.number(end), old.upper);
        return true;
    }

    /** The sign of a number less a bound, times a sign; or -2 if that is unknown. A missing bound is beyond it. */
    private static int compare(Rational number, @Nullable Node bound, int sign) {
        if (bound == null) {
            return -1;
        }
        Rational exact = bound.exact();
        if (exact != null) {
            return sign * Integer.signum(number.compareTo(exact));
        }
        Enclosure range = Objects.requireNonNull(bound.constant());
        return number.down() > range.hi ? sign : number.up() < range.lo ? -sign : -2;
    }

    private void round(int variable) {
        Bounds old = bounds[variable];
        for (int sign = -1; sign <= 1; sign += 2) {
            double outer = sign > 0 ? old.outerHi : old.outerLo;
            double inner = sign > 0 ? old.innerHi : old.innerLo;
            Node bound = sign > 0 ? old.upper : old.lower;
            // No double lies strictly between an exact end and the inner one, and so no small integer does.
            double end = bound != null && bound.exact() != null ? inner : outer;
            if (Math.abs(end) < 0x1p53) {
                limit(variable, Rational.of(sign > 0 ? Math.floor(end) : Math.ceil(end)), sign);
            }
        }
    }

    private Problem rebuild(List<Constraint> constraints) {
        Map<Node, Node> replacements = new HashMap<>();
        List<Node.Unknown> variables = new ArrayList<>();
        for (Node.Unknown old : problem.variables()) {
            Bounds range = bounds[variables.size()];
            variables.add(range.equals(old.bounds) ? old : new Node.Unknown(old.name, range));
            if (!range.equals(old.bounds)) {
                replacements.put(old, variables.get(variables.size() - 1));
            }
        }
        List<Constraint> rewritten = new ArrayList<>();
        for (Constraint old : constraints) {
            rewritten.add(new Constraint(old.name(), Dag.substitute(old.body(), replacements), old.isEquation()));
        }
        // A fixed variable is a constant to the search, which would not see whether it is an integer.
        for (int integer : problem.restrictions().integers()) {
            Node x = variables.get(integer);
            if (bounds[integer].isFixed()) {
                rewritten.add(new Constraint("integer", Node.apply(Op.SUB, x, Node.apply(Op.FLOOR, x)), false));
            }
        }
        return new Problem(variables, Dag.substitute(problem.objective(), replacements), problem.maximize())
                .subjectTo(problem.restrictions().with(rewritten));
    }
}
