package dev.dovetail.perf;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import java.io.IOException;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Boxes per second for a subfunction's value and gradient: in full batches, and one box at a time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OperationsPerInvocation(Lanes.WIDTH)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class TapeBenchmark {
    /** A model, and the number of its subfunction. L5P has Levy 5 first, then Price. */
    @Param({"l5p:0", "l5p:1", "eggholder-100:0", "gp3:0", "two-exponentials:0"})
    public String subfunction = "";

    private final Evaluator evaluator = new Evaluator();
    private Kernel kernel;
    private Lanes[] boxes;
    private Lanes[] single;
    private Lanes[] outputs;

    /** Boxes a thousandth of the domain wide, as in the middle of a search. */
    @Setup
    public void compile() throws IOException {
        String[] parts = subfunction.split(":", 2);
        Problem problem = ModelReader.read(Models.file(parts[0])).problem();
        Tree tree = Forest.of(problem).trees().get(0);
        Subfunction part = tree.subfunctions().get(Integer.parseInt(parts[1]));
        int[] variables = tree.modelVariables(part);
        kernel = new Kernels(true).compile(part.term(), variables);
        boxes = Lanes.atLeast(new Lanes[0], variables.length, Lanes.WIDTH);
        single = Lanes.atLeast(new Lanes[0], variables.length, 1);
        outputs = Lanes.atLeast(new Lanes[0], variables.length + 1, Lanes.WIDTH);
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < variables.length; j++) {
            Bounds bounds = problem.bounds(variables[j]);
            for (int lane = 0; lane < Lanes.WIDTH; lane++) {
                double lo = random.nextDouble(bounds.outerLo, bounds.outerHi);
                boxes[j].set(lane, lo, lo + (bounds.outerHi - bounds.outerLo) / 1000);
            }
        }
    }

    @Benchmark
    public Lanes[] batch() {
        evaluator.firstOrder(kernel, boxes, Lanes.WIDTH, outputs);
        return outputs;
    }

    @Benchmark
    public Lanes[] oneAtATime() {
        for (int lane = 0; lane < Lanes.WIDTH; lane++) {
            for (int j = 0; j < single.length; j++) {
                single[j].set(0, boxes[j].lo[lane], boxes[j].hi[lane]);
            }
            evaluator.firstOrder(kernel, single, 1, outputs);
        }
        return outputs;
    }
}
