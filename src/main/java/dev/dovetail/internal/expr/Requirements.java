package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import java.util.BitSet;
import java.util.List;

/**
 * A subfunction's part of the {@link Restrictions}, in normal form.
 *
 * @param integers the model's numbers of its integer variables
 * @param source the whole model's, for their tolerance
 */
public record Requirements(List<Row> rows, BitSet integers, Restrictions source) {
    /** {@code body <= 0}, or {@code body = 0}, with the name of its {@link Constraint}. */
    public record Row(String name, Term body, boolean isEquation) {
        /** Whether the whole box satisfies it. */
        public boolean alwaysHolds(Restrictions source) {
            double room = isEquation ? source.innerTolerance() : 0;
            return body.isDefined() && body.hi <= room && (!isEquation || body.lo >= -room);
        }

        /** A term that has a value just where the row holds. */
        public Term asDomain(Terms terms, Restrictions source) {
            Sum room = new Sum(terms).add(Rational.MINUS_ONE, isEquation ? terms.apply(Op.ABS, body, body) : body);
            if (isEquation) {
                room.add(Rational.ONE, terms.cell(source.innerTolerance(), source.outerTolerance()));
            }
            return terms.apply(Op.SQRT, room.toTerm(), room.toTerm());
        }
    }
}
