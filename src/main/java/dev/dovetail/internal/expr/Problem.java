package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Regularity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model: variables in declaration order, an objective over them, whether it is to be maximized, and what
 * restricts them.
 *
 * @param defined the objective variable of "minimize t subject to t = f(x)", if the model had that form
 */
public record Problem(
        List<Node.Unknown> variables,
        Node objective,
        boolean maximize,
        @Nullable Defined defined,
        Restrictions restrictions) {
    /** A variable that stands for a formula. The objective was written as {@code weight * variable + offset}. */
    public record Defined(Node.Unknown variable, Node value, Rational weight, Node offset) {
        /** The variable's value, given the objective's. */
        public double at(double objective) {
            Enclosure constant = Objects.requireNonNull(offset.constant());
            return (objective - Enclosure.middle(constant.lo, constant.hi)) / weight.nearest();
        }
    }

    public Problem(List<Node.Unknown> variables, Node objective, boolean maximize) {
        this(variables, objective, maximize, null, Restrictions.NONE);
    }

    /** The same objective, under other restrictions. */
    public Problem subjectTo(Restrictions others) {
        return new Problem(variables, objective, maximize, defined, others);
    }

    public Problem {
        variables = List.copyOf(variables);
    }

    /** Given a box, by the ends of each variable, sets the defined variable's to an enclosure of its formula there. */
    public void encloseDefined(double[] lo, double[] hi) {
        if (defined == null) {
            return;
        }
        Map<Node, Enclosure> ranges = new HashMap<>();
        for (int v = 0; v < lo.length; v++) {
            ranges.put(variables.get(v), Enclosure.of(lo[v], hi[v], Regularity.SMOOTH));
        }
        Enclosure value = Objects.requireNonNull(
                Dag.enclose(defined.value, variable -> Objects.requireNonNull(ranges.get(variable)))
                        .get(defined.value));
        lo[variables.indexOf(defined.variable)] = value.lo;
        hi[variables.indexOf(defined.variable)] = value.hi;
    }

    public Bounds bounds(int variable) {
        return variables.get(variable).bounds;
    }
}
