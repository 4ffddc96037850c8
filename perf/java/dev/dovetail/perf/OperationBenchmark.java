package dev.dovetail.perf;

import dev.dovetail.internal.interval.BatchOps;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per interval for each kernel operation, on both paths. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Lanes.WIDTH)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class OperationBenchmark {
    @Param({"ADD", "MUL", "DIV", "SQR", "SQRT", "EXP", "LN", "SIN", "COS", "POW"})
    public Op op = Op.ADD;

    private final Lanes a = new Lanes(Lanes.WIDTH);
    private final Lanes b = new Lanes(Lanes.WIDTH);
    private final Lanes result = new Lanes(Lanes.WIDTH);
    private final BatchOps batch = new BatchOps((lane, level) -> {});
    private final Enclosure scalar = new Enclosure();

    @Setup
    public void fill() {
        SplittableRandom random = new SplittableRandom(1);
        for (Lanes operand : List.of(a, b)) {
            for (int lane = 0; lane < Lanes.WIDTH; lane++) {
                double lo = random.nextDouble(0.1, 20);
                operand.set(lane, lo, lo + random.nextDouble());
            }
        }
    }

    @Benchmark
    public Lanes batch() {
        batch.apply(op, a, b, result, Lanes.WIDTH);
        return result;
    }

    @Benchmark
    public Lanes scalar() {
        for (int lane = 0; lane < Lanes.WIDTH; lane++) {
            ScalarOps.apply(op, a.lo[lane], a.hi[lane], b.lo[lane], b.hi[lane], scalar);
            result.set(lane, scalar.lo, scalar.hi);
        }
        return result;
    }
}
