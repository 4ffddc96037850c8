package dev.dovetail.internal.tape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answer must not depend on the thread count, so neither may the kernels. */
class KernelsTest {
    /** Links that are all alike, of a few kinds with their own polynomials, and with more of those than are made. */
    @ParameterizedTest
    @ValueSource(strings = {"x(i)^4-x(i)", "x(i)^4+floor(i/40)*x(i)^2-x(i)", "x(i)^9+i*x(i)^2-x(i)"})
    void compilingInParallelSharesAndBuildsAsOneByOneDoes(String own) {
        Tree tree = Forest.of(Cases.problem(
                        "variables x[301] in [-1,1]; minimize sum(i=1:300, sin(x(i)*x(i+1)) + " + own + ");"))
                .trees()
                .get(0);
        List<Subfunction> parts = tree.subfunctions();
        Kernels inTurn = new Kernels(true);
        List<Kernel> expected = parts.stream()
                .map(part -> inTurn.compile(part.term(), tree.modelVariables(part)))
                .toList();

        Workers workers = new Workers(4, null, new Stop(Budget.HANG_SECONDS));
        List<Term> terms = parts.stream().map(Subfunction::term).toList();
        List<Kernel> found = CompletableFuture.supplyAsync(
                        () -> new Kernels(true)
                                .compileAll(terms.size(), terms::get, s -> tree.modelVariables(parts.get(s)), workers),
                        workers::start)
                .whenComplete((kernels, failure) -> workers.shutdown())
                .join();

        assertEquals(describe(expected), describe(found));
    }

    private static List<List<Integer>> describe(List<Kernel> kernels) {
        return kernels.stream()
                .map(kernel -> List.of(kernel.term.id, kernel.firstOrder.length(), kernels.indexOf(kernel)))
                .toList();
    }
}
