package dev.dovetail.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.SegmentSolver;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.cut.Remote;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A segment that has been shipped is the same in every field that a search reads, and gives the same result. */
class ShippedSegmentsTest {
    private static final Settings SETTINGS = new Settings(Parts.full(), 1e-6, 1e-6, 0, Map.of());

    static Stream<String> models() {
        return Stream.of(
                Cases.varied(70)
                        .replace("[-6,6]", "[-2*pi,19/3]")
                        .replace("/40);", "/40 + ifelse(x(i) < pi/i, 0, 1e-30) + sqrt(x(i)+6)/9 + x(i)^3/999);"),
                Cases.ring(70, "[-6,6]", "(2+sin(7*I))*sin(2*A-B+I)*cos(3*B+I^2) + (A-B)^2/40"),
                Cases.band(80),
                "variables x[130] in [-3,3]; u in [0,9]; minimize u/9 + sum(i=1:130, sin(2*x(i)+i*i) + x(i)^2/20);"
                        + " constraints for i=1:129; x(i+1)-x(i) in [-0.7,0.5]; end u = x(7)^2; integer(x(9)); end");
    }

    /** Those of the first turn. */
    private static List<SegmentJob> jobs(String model) {
        List<SegmentJob> jobs = new ArrayList<>();
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        Search search = new Search(
                Forest.of(Cases.problem(model)), SETTINGS, workers, new Memory(1 << 28), Observer.NONE, false);
        search.offload(new Remote() {
            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public Order place(List<SegmentJob> placed) {
                jobs.addAll(placed);
                throw new CancellationException();
            }
        });
        assertThrows(CancellationException.class, search::run);
        workers.shutdown();
        return jobs;
    }

    private static List<Object> fields(Term root) {
        return root.inOrder().stream()
                .<Object>map(term -> List.of(
                        List.of(term.id, term.kind, term.op, term.variable, term.number, term.operands, term.weights),
                        List.of(term.lo, term.hi, term.regularity, term.isConstant)))
                .toList();
    }

    private static List<Object> fields(Requirements own) {
        return own == null
                ? List.of()
                : List.of(
                        own.rows().stream()
                                .map(row -> List.of(fields(row.body()), row.isEquation(), row.isExact()))
                                .toList(),
                        own.integers(),
                        List.of(own.source().innerTolerance(), own.source().outerTolerance()),
                        fields(own.uncharged()));
    }

    private static List<Object> fields(Subfunction part) {
        return List.of(
                fields(part.term()),
                Arrays.toString(part.variables()),
                part.commons(),
                Arrays.deepToString(part.joints()),
                part.carried(),
                fields(part.requirements()));
    }

    private static List<Object> solve(List<SegmentJob> jobs, int place) {
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        SegmentSearch.Result result = new SegmentSolver(jobs, SETTINGS, workers, new Memory(1 << 28)).solve(place);
        workers.shutdown();
        assertTrue(Double.isFinite(result.lower()));
        return List.of(result.lower(), Arrays.toString(result.point()), workers.total(Count.BOXES));
    }

    @ParameterizedTest
    @MethodSource("models")
    void segmentsArriveWhole(String model) {
        List<SegmentJob> sent = jobs(model);
        List<SegmentJob> arrived = Parcels.open(Parcels.wrap(ShippedSegments.of(sent)), ShippedSegments.class)
                .unpack();
        assertTrue(sent.size() > 3);
        assertEquals(sent.size(), arrived.size());
        for (int k = 0; k < sent.size(); k++) {
            SegmentJob before = sent.get(k);
            SegmentJob after = arrived.get(k);
            assertArrayEquals(before.variables(), after.variables());
            for (int i = 0; i < before.variables().length; i++) {
                assertTrue(before.bounds().get(i).isSameAs(after.bounds().get(i)));
            }
            assertEquals(
                    before.subfunctions().stream()
                            .map(ShippedSegmentsTest::fields)
                            .toList(),
                    after.subfunctions().stream()
                            .map(ShippedSegmentsTest::fields)
                            .toList());
        }
        assertEquals(solve(sent, sent.size() - 1), solve(arrived, sent.size() - 1));
    }
}
