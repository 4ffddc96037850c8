package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.SegmentSolver;
import dev.dovetail.internal.search.cut.Remote;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Results from elsewhere may come in any order, or not at all. Each must reach its own segment. */
class RemoteTest {
    private static final Model CHAIN = Model.parse(Cases.varied(70));
    private static Certificate local;

    private final Workers elsewhere = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
    private int delivered;

    @BeforeAll
    static void solveLocally() {
        local = CutsTest.run(CHAIN, 0, search -> {}, Observer.NONE).certificate();
    }

    @AfterEach
    void endThreads() {
        elsewhere.shutdown();
    }

    /** Delivers one result at a time, shuffled. After so many it closes, and runs {@code atClose}. */
    private final class Shuffler implements Remote {
        private final Search search;
        private final int most;
        private final Runnable atClose;

        Shuffler(Search search, int most, Runnable atClose) {
            this.search = search;
            this.most = most;
            this.atClose = atClose;
        }

        @Override
        public boolean isOpen() {
            return delivered < most;
        }

        @Override
        public Order place(List<SegmentJob> jobs) {
            SegmentSolver solver = new SegmentSolver(jobs, search.settings, elsewhere, new Memory(1 << 28));
            List<Integer> left =
                    new ArrayList<>(IntStream.range(0, jobs.size()).boxed().toList());
            Collections.shuffle(left, new Random(1));
            return new Order() {
                @Override
                public Map<Integer, SegmentSearch.Result> collect(BooleanSupplier pause, Tally tally) {
                    int place = left.remove(0);
                    if (++delivered == most) {
                        atClose.run();
                    }
                    return Map.of(place, solver.solve(place));
                }

                @Override
                public boolean isOver() {
                    return left.isEmpty() || !isOpen();
                }

                @Override
                public void cancel() {
                    left.clear();
                }
            };
        }
    }

    /** With a reason, the search stops when the remote closes. */
    private Search solve(int most, Stop.Reason reason) {
        Stop stop = new Stop(Budget.HANG_SECONDS);
        Runnable atClose = reason == null ? () -> {} : () -> stop.request(reason);
        delivered = 0;
        return CutsTest.run(
                CHAIN, 0, stop, search -> search.offload(new Shuffler(search, most, atClose)), Observer.NONE);
    }

    private static void assertLocal(Certificate found) {
        assertEquals(local.lower(), found.lower());
        assertEquals(local.upper(), found.upper());
        assertArrayEquals(local.witness(), found.witness());
    }

    @Test
    void resultsInAnyOrderGiveTheLocalAnswer() {
        assertLocal(solve(Integer.MAX_VALUE, null).certificate());
        assertTrue(delivered > 5);
    }

    @Test
    void whatAFailureLeavesIsSolvedHere() {
        assertLocal(solve(3, null).certificate());
        assertEquals(3, delivered);
    }

    @Test
    void aStopKeepsTheResultsThatHaveCome() {
        Search first = solve(1, Stop.Reason.CANCELLED);
        Search second = solve(4, Stop.Reason.CANCELLED);
        Certificate found = second.certificate();
        assertFalse(second.settings.isMetBy(found.lower(), found.upper()));
        assertTrue(first.certificate().lower() < found.lower() && found.lower() < local.lower());
    }
}
