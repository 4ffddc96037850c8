package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.BatchEstimator;
import dev.dovetail.internal.tape.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subfunctions at every combination of some values of their variables, in plain doubles. A <em>node</em> is such a
 * combination, and in any combination the first coordinate changes fastest.
 */
public final class Tables {
    private final List<Subfunction> parts;
    private final List<Kernel> kernels;
    private final Workers workers;
    private final PerThread<BatchEstimator> estimators = new PerThread<>(BatchEstimator::new);

    public Tables(List<Subfunction> parts, List<Kernel> kernels, Workers workers) {
        this.parts = parts;
        this.kernels = kernels;
        this.workers = workers;
    }

    /** For each node of a subfunction, the number of its combination of some coordinates. */
    public static int[] project(Subfunction part, int[] coordinates, double[][] values) {
        int[] strides = new int[part.variables().length];
        int stride = 1;
        for (int j : coordinates) {
            strides[j] = stride;
            stride *= values[part.variables()[j]].length;
        }
        int nodes = 1;
        for (int position : part.variables()) {
            nodes *= values[position].length;
        }
        int[] numbers = new int[nodes];
        for (int j = 0, known = 1; j < strides.length; j++) {
            int more = known * values[part.variables()[j]].length;
            for (int node = known; node < more; node++) {
                numbers[node] = numbers[node - known] + strides[j];
            }
            known = more;
        }
        return numbers;
    }

    /**
     * A subfunction's value at each of its nodes, infinite where it has none. It is evaluated only for the coordinates
     * that it reads.
     *
     * @param values those of each of the tree's variables
     */
    public double[] tabulate(int s, double[][] values) {
        Subfunction part = parts.get(s);
        int[] read = IntStream.range(0, part.variables().length)
                .filter(j -> !part.carried().get(j))
                .toArray();
        double[] found = new double
                [Arrays.stream(read)
                        .map(j -> values[part.variables()[j]].length)
                        .reduce(1, (a, b) -> a * b)];
        double[][] points = new double[part.variables().length][Lanes.WIDTH];
        for (int from = 0; from < found.length && !workers.stop.isDue(); from += Lanes.WIDTH) {
            int count = Math.min(Lanes.WIDTH, found.length - from);
            int stride = 1;
            for (int j : read) {
                spread(values[part.variables()[j]], stride, from, count, points[j]);
                stride *= values[part.variables()[j]].length;
            }
            double[] estimates = estimators.get().run(kernels.get(s).value, points, count);
            for (int lane = 0; lane < count; lane++) {
                found[from + lane] = Double.isFinite(estimates[lane]) ? estimates[lane] : INF;
            }
        }
        workers.tally().add(Count.EFFORT, found.length);
        return part.carried().isEmpty()
                ? found
                : Arrays.stream(project(part, read, values))
                        .mapToDouble(node -> found[node])
                        .toArray();
    }

    private static void spread(double[] values, int stride, int from, int count, double[] lanes) {
        int value = from / stride % values.length;
        int left = stride - from % stride;
        for (int lane = 0; lane < count; lane++) {
            lanes[lane] = values[value];
            if (--left == 0) {
                left = stride;
                value = value + 1 < values.length ? value + 1 : 0;
            }
        }
    }
}
