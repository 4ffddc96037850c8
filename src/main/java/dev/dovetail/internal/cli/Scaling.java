package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.Statistics;
import dev.dovetail.internal.text.Numbers;
import java.io.PrintStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** {@code dovetail scaling}: one model at several thread counts, in one process. */
final class Scaling {
    /**
     * Solves are repeated for so long before any is timed. Each runs to its end, since a search reaches new code as it
     * goes.
     */
    private static final double WARM_UP_SECONDS = 3;

    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(30);

    private static final int REPEATS = 3;

    /** A run that takes longer than this is made once. */
    private static final double LONG_SECONDS = 20;

    private Scaling() {}

    static int run(Arguments arguments, Terminal terminal) {
        List<Integer> counts = counts(arguments);
        Options options = OptionsReader.read(arguments, Set.of(Flag.THREADS));
        long begun = System.nanoTime();
        Source source = Source.load(arguments, terminal);
        Model model = source.model();
        long start = System.nanoTime();
        for (int run = 0; run < 50 && System.nanoTime() - start < WARM_UP_SECONDS * 1e9; run++) {
            solve(model, arguments.has(Flag.TIMEOUT) ? options : options.withTimeout(LONGEST_WARM_UP));
        }
        Table table = new Table("rrrrrrl");
        table.row("threads", "seconds", "speed-up", "efficiency", "steals", "boxes", "status");
        List<Statistics> fastest = new ArrayList<>();
        for (int threads : counts) {
            Result result = fastest(model, options.withThreads(threads));
            Statistics cost = result.statistics();
            fastest.add(cost);
            // By the rate of boxes, which is the same as by time unless a limit cuts the runs short.
            Statistics first = fastest.get(0);
            double speedUp =
                    first.seconds() / cost.seconds() * ((double) (cost.boxes() + 1) / (double) (first.boxes() + 1));
            table.row(
                    Integer.toString(threads),
                    Numbers.fixed(cost.seconds(), 3),
                    Numbers.fixed(speedUp, 2),
                    Numbers.fixed(100 * speedUp * counts.get(0) / threads, 0) + "%",
                    Numbers.count(cost.steals()),
                    Numbers.count(cost.boxes()),
                    result.status().toString());
        }
        table.print(terminal.out(), "");
        if (counts.contains(1)) {
            project(fastest.get(counts.indexOf(1)), reading(source, (start - begun) / 1e9), terminal.out());
        }
        return 0;
    }

    private static Result solve(Model model, Options options) {
        try {
            return Solver.solve(model, options);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static Result fastest(Model model, Options options) {
        Result best = solve(model, options);
        for (int run = 1; run < REPEATS && best.statistics().seconds() < LONG_SECONDS; run++) {
            Result next = solve(model, options);
            best = next.statistics().seconds() < best.statistics().seconds() ? next : best;
        }
        return best;
    }

    /** The seconds to read the model, timed like the solves: the fastest of a few, where it can be read again. */
    private static double reading(Source source, double first) {
        double least = first;
        for (int run = 0;
                run < REPEATS && source.file() != null && Files.isRegularFile(source.file()) && first < LONG_SECONDS;
                run++) {
            long start = System.nanoTime();
            Source.ofFile(source.file());
            least = Math.min(least, (System.nanoTime() - start) / 1e9);
        }
        return least;
    }

    private static List<Integer> counts(Arguments arguments) {
        List<Integer> counts = new ArrayList<>();
        if (!arguments.has(Flag.THREADS)) {
            int cores = Runtime.getRuntime().availableProcessors();
            for (int threads = 1; threads < cores; threads *= 2) {
                counts.add(threads);
            }
            counts.add(cores);
            return counts;
        }
        try {
            for (String count : arguments.text(Flag.THREADS).split(",", -1)) {
                counts.add(OptionsReader.integer(count));
                // Refuses a count that is out of range before anything has run.
                Options.defaults().withThreads(OptionsReader.integer(count));
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException("--threads " + arguments.text(Flag.THREADS) + ": " + e.getMessage());
        }
        return counts;
    }

    /**
     * Brent's bound: p cores take no longer than the span plus the rest of the work over p. Reading the model is serial
     * too.
     */
    private static void project(Statistics single, double reading, PrintStream out) {
        double work = reading + single.seconds();
        double span = reading + single.spanSeconds().orElseThrow();
        out.println("\nOn one thread: work " + Numbers.fixed(work, 3) + " s, span " + Numbers.fixed(span, 3) + " s, "
                + Numbers.fixed(100 * (reading + single.serialSeconds().orElseThrow()) / work, 1)
                + "% outside parallel work. Each includes " + Numbers.fixed(reading, 3) + " s to read the model.");
        StringJoiner projection = new StringJoiner(", ");
        for (int cores = 8; cores <= 64; cores *= 2) {
            projection.add(Numbers.fixed(work / (span + (work - span) / cores), 1) + " on " + cores);
        }
        out.println("Projected speed-up, not measured, and ignoring memory bandwidth: " + projection + " cores.");
    }
}
