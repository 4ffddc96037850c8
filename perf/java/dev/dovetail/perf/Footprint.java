package dev.dovetail.perf;

import com.sun.management.ThreadMXBean;
import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Progress;
import dev.dovetail.ProgressListener;
import dev.dovetail.Solver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * Measures memory, which JMH cannot separate from the growth of the lists. For each model named, it solves twice on one
 * thread. The steady state is the rounds after the lists have been at their longest.
 */
public final class Footprint implements ProgressListener {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final long peak;
    private long heapAtStart = -1;
    private long heapAtPeak = -1;
    private long bytesAtPeak;
    private long boxesAtPeak;
    private long bytes;

    private Footprint(long peak) {
        this.peak = peak;
    }

    public static void main(String[] names) throws IOException {
        for (String name : names) {
            Model model = Model.read(Models.file(name));
            Options options = Options.defaults().withThreads(1);
            Footprint footprint =
                    new Footprint(Solver.solve(model, options).statistics().peakLiveBoxes());
            long boxes = Solver.start(model, options, footprint)
                    .result()
                    .statistics()
                    .boxes();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f bytes allocated per box in the steady state; %.1f bytes of heap per live box, of %,d%n",
                    name,
                    (double) (footprint.bytes - footprint.bytesAtPeak) / (double) (boxes - footprint.boxesAtPeak),
                    (double) (footprint.heapAtPeak - footprint.heapAtStart) / (double) footprint.peak,
                    footprint.peak);
        }
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Override
    public void onProgress(Progress progress) {
        bytes = THREADS.getCurrentThreadAllocatedBytes();
        if (heapAtStart < 0) {
            heapAtStart = liveHeap();
        } else if (heapAtPeak < 0 && progress.liveBoxes() == peak) {
            heapAtPeak = liveHeap();
            bytesAtPeak = THREADS.getCurrentThreadAllocatedBytes();
            boxesAtPeak = progress.boxes();
        }
    }
}
