package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.search.state.Side;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a side under constraints may keep of its earlier profiles, and where it is heard to have boxes. */
class RememberedProfileTest {
    private final Memory memory = new Memory(1 << 24);
    private final Side side = new Side(Bounds.of(0, 8), true, memory);

    /** Publishes equal pieces, each with a constant. */
    private void say(double... constants) {
        side.outgoing.clear(0);
        for (int k = 0; k < constants.length; k++) {
            side.outgoing.append(8.0 * (k + 1) / constants.length, constants[k], constants[k], constants[k], 0, 0);
        }
        side.remember();
    }

    @Test
    void aPieceIsRaisedOnlyByOneThatCoversIt() {
        say(1, 5);
        say(0, 0, 0, 0);
        assertEquals(5, side.outgoing.constant(2));

        say(0);
        assertTrue(side.outgoing.constant(0) <= 1);
    }

    @Test
    void trimmingKillsOnlyThePiecesInWhichTheOtherSideHasNoBox() {
        say(INF, INF, INF, 7, INF, INF, 7, 7);
        Profile cut = new Profile(memory);
        cut.clear(0);
        for (int k = 1; k <= 4; k++) {
            cut.append(2 * k, k, k, k, 0, 0);
        }
        cut.trimTo(side.outgoing);

        assertEquals(
                List.of(INF, 2.0, INF, 4.0),
                IntStream.range(0, cut.size()).mapToObj(cut::constant).toList());
    }

    @Test
    void theLivePartOfACellSpansAllLivePieces() {
        say(INF, 1, INF, 1, 1, INF, 1, INF);
        Inbox inbox = new Inbox();
        inbox.deliver(side.outgoing, side.cells, false);
        double from = Layout.slopeLo(inbox.live(CellTree.ROOT));
        double to = Layout.slopeHi(inbox.live(CellTree.ROOT));

        assertTrue(from <= 0.125 && from > 0.12 && to >= 0.875 && to < 0.88, from + " to " + to);
    }
}
