package dev.dovetail.perf;

import dev.dovetail.internal.boxes.BoxList;
import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.CellTree;
import dev.dovetail.internal.index.Outbox;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.upper.Incumbent;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/** Operations per second on what workers share, with every core at it. Pass -t 1 for the cost without contention. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@Threads(Threads.MAX)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class ContentionBenchmark {
    private static final int RUN = 1024;

    private final Memory memory = new Memory(1L << 30);
    private final CellTree cells = new CellTree(0, 1, memory);
    private final Outbox outbox = new Outbox();
    private final Incumbent incumbent = new Incumbent();
    private final Layout layout = new Layout(2, 2, false, -1);

    /** One thread's random numbers, falling values and list. The lists share their pages. */
    @State(Scope.Thread)
    public static class Own {
        final SplittableRandom random = new SplittableRandom(System.identityHashCode(this));
        final double[] point = new double[2];
        final int[] all = IntStream.range(0, RUN).map(i -> RUN - 1 - i).toArray();
        double level;
        Shard shard;

        @Setup
        public void join(ContentionBenchmark shared) {
            synchronized (shared.memory) {
                shard = new BoxList(shared.layout, RUN, shared.memory).tail();
            }
        }

        /** About one value in ten is a new record. */
        double next() {
            return level-- + 50 * random.nextDouble();
        }
    }

    @Setup
    public void grow() {
        for (int k = 0; k < RUN; k++) {
            cells.locate((double) k / RUN, (k + 1.0) / RUN, true);
        }
        outbox.open(cells, true);
    }

    @Benchmark
    public int findCell(Own own) {
        int k = own.random.nextInt(RUN);
        return cells.locate((double) k / RUN, (k + 1.0) / RUN, true);
    }

    /** The values keep falling, so nearly every call has to write: the worst case. */
    @Benchmark
    public void publish(Own own) {
        double value = own.next();
        outbox.publish(own.random.nextInt(RUN), value, value, value, -1, 1);
    }

    @Benchmark
    public void offerUpperBound(Own own) {
        incumbent.offer(own.next(), own.point);
    }

    @Benchmark
    @OperationsPerInvocation(RUN)
    public void addAndRemoveBoxes(Own own) {
        own.shard.add(RUN);
        own.shard.remove(own.all, RUN);
    }
}
