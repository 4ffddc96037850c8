package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subfunction's part of the {@link Restrictions}, in normal form.
 *
 * @param integers the model's numbers of its integer variables
 * @param source the whole model's, for their tolerance
 * @param uncharged the subfunction without what the steps of long sums add to it
 */
public record Requirements(List<Row> rows, BitSet integers, Restrictions source, Term uncharged) {
    /**
     * A {@link Constraint} in normal form.
     *
     * @param whole if it is one step of a long sum, the row that the steps stand for
     * @param isExact whether it defines a hidden variable, and so has no tolerance
     */
    public record Row(
            String name,
            Term body,
            boolean isEquation,
            @Nullable Row whole,
            boolean isExact) {
        public Row(String name, Term body, boolean isEquation) {
            this(name, body, isEquation, null, false);
        }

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
