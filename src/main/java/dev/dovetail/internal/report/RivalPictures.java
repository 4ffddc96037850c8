package dev.dovetail.internal.report;

import dev.dovetail.Interval;
import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Rivals;
import dev.dovetail.Slice;
import dev.dovetail.Solver;
import dev.dovetail.Status;
import dev.dovetail.Structure;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws, along a few variables, by how much the objective is proved to be worse than at the best point. */
final class RivalPictures {
    private static final int PLOTTED = 6;
    private static final int NAMED = 3;
    private static final int COLUMNS = 400;

    /** A valley counts if the curve rises by this share of its usual height on the way to any lower one. */
    private static final double DEPTH = 0.05;

    private RivalPictures() {}

    /** Empty if there is nothing to draw. The options are for the searches that give the curves. */
    static String of(Result result, Options options) {
        boolean hasValue = Double.isFinite(best(result)) && result.status() != Status.UNBOUNDED;
        List<Rivals> all = hasValue && result.model().variables().size() > 1
                ? Solver.rivals(result, mainVariables(result), options)
                : List.of();
        if (all.isEmpty()) {
            return "";
        }
        return Html.text(
                        "p",
                        "If a variable is moved to another value, and the others adjust as well as they can, the"
                                + " result is proved to be worse than the best point by at least"
                                + " the height of the curve. So each"
                                + " valley is a rival. The dashed line is the best point, and a"
                                + " gap has no feasible point. Where"
                                + " the curve is below 0, it leaves open whether a point is worse.")
                + "<div class=charts>"
                + all.stream().map(rivals -> plot(result, rivals)).collect(Collectors.joining()) + "</div>\n";
    }

    private static double best(Result result) {
        return result.model().isMaximization() ? result.lower() : result.upper();
    }

    /** The common variables, or any if there are none: those that most subfunctions hold, and then an even spread. */
    private static List<Variable> mainVariables(Result result) {
        Structure structure = result.structure();
        Map<Variable, Long> holders = structure.subfunctions().stream()
                .flatMap(part -> part.variables().stream())
                .collect(Collectors.groupingBy(variable -> variable, Collectors.counting()));
        List<Variable> some =
                structure.commonVariables().isEmpty() ? result.model().variables() : structure.commonVariables();
        Stream<Variable> hubs = some.stream()
                .filter(variable -> holders.getOrDefault(variable, 0L) > 4)
                .sorted(Comparator.comparingLong(variable -> -holders.getOrDefault(variable, 0L)));
        Stream<Variable> spread =
                IntStream.range(0, PLOTTED).mapToObj(k -> some.get((int) ((some.size() - 1L) * k / (PLOTTED - 1))));
        return Stream.concat(hubs, spread).distinct().limit(PLOTTED).toList();
    }

    private static String plot(Result result, Rivals rivals) {
        double at = result.value(rivals.variable());
        Interval view = Chart.view(rivals.variable(), at);
        boolean isStepped =
                result.model().integers().contains(rivals.variable()) && view.upper() - view.lower() < COLUMNS;
        double first = isStepped ? Math.ceil(view.lower()) - 0.5 : view.lower();
        int columns = isStepped ? (int) (Math.floor(view.upper()) - first + 0.5) : COLUMNS;
        double width = isStepped ? 1 : (view.upper() - view.lower()) / COLUMNS;
        double[] edges = IntStream.rangeClosed(0, columns)
                .mapToDouble(k -> first + k * width)
                .toArray();
        double[] heights = heights(result, rivals, edges, isStepped);
        double[] sorted =
                Arrays.stream(heights).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return "";
        }
        double usual = sorted[sorted.length / 2] - sorted[0];
        List<Integer> valleys = valleys(heights, (int) Math.min((at - first) / width, columns - 1), DEPTH * usual);
        // Steep walls would flatten the valleys.
        double top = Math.max(
                sorted[0] + 2 * usual,
                valleys.isEmpty()
                        ? sorted[0]
                        : sorted[0] + 1.5 * (heights[valleys.get(valleys.size() - 1)] - sorted[0]));
        double highest = sorted[sorted.length - 1];
        Chart chart = new Chart(
                        new Interval(first, edges[columns]),
                        new Interval(Math.min(sorted[0], 0), top > sorted[0] ? Math.min(top, highest) : highest),
                        Chart::label)
                .steps("lower", edges, heights)
                .mark(at);
        String doubt = result.status() == Status.OPTIMAL ? ", perhaps as good" : ", perhaps better";
        String named = valleys.stream()
                .map(k -> (isStepped
                                ? "at " + Chart.label(edges[k] + 0.5)
                                : "near " + Numbers.near(edges[k] + width / 2, digits(view)))
                        + (heights[k] > 0 ? ", at least " + Numbers.down(heights[k], 3) + " worse" : doubt))
                .collect(Collectors.joining("; "));
        int others = rivals.free().size() - 1;
        boolean holds = rivals.free().size() < result.model().variables().size();
        return chart.figure(
                rivals.variable().name()
                        + (!holds
                                ? ""
                                : others == 0
                                        ? ", with the rest held at the best point"
                                        : ", with only the " + Numbers.count(others, "variable", "variables")
                                                + " nearest to it adjusting"),
                Html.text("p", valleys.isEmpty() ? "No other valley shows." : "Rivals: " + named + "."));
    }

    /** The least excess over the best point in each column; or for an integer, at the column's middle. */
    private static double[] heights(Result result, Rivals rivals, double[] edges, boolean isStepped) {
        double[] heights = new double[edges.length - 1];
        Arrays.fill(heights, Double.POSITIVE_INFINITY);
        double width = edges[1] - edges[0];
        for (Slice slice : rivals.slices()) {
            double nearest = (result.model().isMaximization() ? -1 : 1) * (slice.bound() - best(result));
            double excess = Double.isInfinite(slice.bound()) || nearest == 0 ? nearest : Math.nextDown(nearest);
            Interval range = slice.range();
            for (int k = (int) Math.max((range.lower() - edges[0]) / width - 1, 0);
                    k < heights.length && edges[k] <= range.upper();
                    k++) {
                if (isStepped ? range.contains(edges[k] + 0.5) : edges[k + 1] > range.lower()) {
                    heights[k] = Math.min(heights[k], excess);
                }
            }
        }
        return heights;
    }

    private static int digits(Interval view) {
        return 3 + (int) Math.max(0, Math.log10(Math.max(-view.lower(), view.upper()) / (view.upper() - view.lower())));
    }

    /** The columns of the lowest few valleys, but for the one that holds the best point. */
    static List<Integer> valleys(double[] heights, int best, double depth) {
        List<Integer> found = new ArrayList<>(List.of(best));
        List<Integer> rising = IntStream.range(0, heights.length)
                .filter(k -> Double.isFinite(heights[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> heights[k]))
                .toList();
        for (int k : rising) {
            if (found.size() <= NAMED
                    && isWalled(heights, k, -1, depth, found)
                    && isWalled(heights, k, 1, depth, found)) {
                found.add(k);
            }
        }
        return found.subList(1, found.size());
    }

    /** Whether the curve rises by so much to one side, or ends, before it comes to a lower column or a known valley. */
    private static boolean isWalled(double[] heights, int from, int way, double depth, List<Integer> known) {
        for (int k = from; k >= 0 && k < heights.length && heights[k] <= heights[from] + depth; k += way) {
            if (heights[k] < heights[from] || known.contains(k)) {
                return false;
            }
        }
        return true;
    }
}
