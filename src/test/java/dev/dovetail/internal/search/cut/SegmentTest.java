package dev.dovetail.internal.search.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Cases;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which cuts a segment blames when it disagrees with the witness. */
class SegmentTest {
    private static final int FIRST = 7;
    private static final int LAST = 9;

    private static List<Integer> blamed(double... point) {
        Tree part = Forest.of(Cases.problem("variables x[3] in [-1,1]; minimize sin(x(1)*x(2)) + sin(x(2)*x(3));"))
                .trees()
                .get(0);
        Exchange zero = new LineExchange.Builder(-1).add(1, 0, 0).build();
        List<Segment.End> ends =
                List.of(new Segment.End(FIRST, -1, new int[] {0}, zero), new Segment.End(LAST, 1, new int[] {2}, zero));
        return new Segment(new int[] {FIRST, FIRST + 1}, part, ends)
                .endsAstray(point, new double[3]).stream().map(Segment.End::cut).toList();
    }

    @Test
    void anEndThatStaysNearTheWitnessIsKept() {
        assertEquals(List.of(LAST), blamed(0.01, 1, -0.5));
    }

    @Test
    void aRivalThatRunsThroughBlamesBothEndsAndTheFurthestFirst() {
        assertEquals(List.of(LAST, FIRST), blamed(0.2, 1, -0.5));
    }

    @Test
    void aSegmentThatFoundOnlyTheWitnessBlamesEveryEnd() {
        assertEquals(List.of(FIRST, LAST), blamed(0, 0, 0));
    }
}
