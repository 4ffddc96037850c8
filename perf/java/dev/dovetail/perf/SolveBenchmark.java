package dev.dovetail.perf;

import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Seconds per solve, by thread count: a short chain and a long one, a star, the paper's two subfunctions, and one dense
 * subfunction.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@Fork(1)
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 3, time = 2)
public class SolveBenchmark {
    @Param({
        "eggholder-100",
        "varied-chain",
        "varied-ring",
        "two-hubs-100",
        "star-200",
        "gp3",
        "dense-waves",
        "dispatch-13",
        "control-100"
    })
    public String name = "";

    @Param({"1", "2"})
    public int threads;

    private Model model;

    @Setup
    public void read() throws IOException {
        model = Model.read(Models.file(name));
    }

    @Benchmark
    public Result solve() {
        return Solver.solve(model, Options.defaults().withThreads(threads));
    }
}
