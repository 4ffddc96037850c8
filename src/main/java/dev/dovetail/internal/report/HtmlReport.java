package dev.dovetail.internal.report;

import dev.dovetail.Constraint;
import dev.dovetail.Enclosures;
import dev.dovetail.FitResult;
import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Progress;
import dev.dovetail.Region;
import dev.dovetail.Result;
import dev.dovetail.Slice;
import dev.dovetail.Solver;
import dev.dovetail.Statistics;
import dev.dovetail.Status;
import dev.dovetail.Structure;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One self-contained page about a solve. It has no scripts, and its policy forbids loading anything. */
public final class HtmlReport {
    private static final int PLOTTED_VARIABLES = 6;
    private static final int SHOWN_REGIONS = 100;
    private static final int SHOWN_CONSTRAINTS = 200;

    private static final String HEAD = """
            <!doctype html>
            <html lang=en>
            <meta charset=utf-8>
            <meta name=viewport content="width=device-width, initial-scale=1">
            <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1d2433; background: #fff; max-width: 980px;
                   margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
            h1 { font-size: 1.5em } h2 { font-size: 1.15em; margin-top: 1.8em; border-bottom: 1px solid #d9dee7 }
            p, figcaption { color: #4a5468 } figure { margin: 0 }
            .scroll { max-height: 22em; overflow: auto } table { border-collapse: collapse }
            th { text-align: left; font-weight: 600; vertical-align: top; min-width: 6em }
            th, td { padding: .1em 1.5em .1em 0; font-variant-numeric: tabular-nums }
            .charts { display: grid; gap: 1em 2em;
                      grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)) }
            svg { width: 100% } svg text { font-size: 11.5px; fill: #333c4f } path { fill: none; stroke-width: 1.6 }
            .grid { stroke: #e6e9ef; stroke-width: 1 } .lower { stroke: #1f63c6 } .upper { stroke: #c8590a }
            .mark { stroke: #c8590a; stroke-dasharray: 4 3 } .link { stroke: #9aa4b8 }
            .part rect { fill: #e3edfc; stroke: #1f63c6 } .common rect { fill: #fdebdc; stroke: #c8590a }
            .folded rect { fill: #fff; stroke: #7b869c; stroke-dasharray: 3 2 }
            .dots { stroke: #1f63c6; stroke-width: 5; stroke-linecap: round } .many { stroke-width: 2 }
            .bars { white-space: nowrap } meter { width: 10em }
            </style>
            """;

    private final Result result;
    private final List<Variable> variables;
    private final StringBuilder page = new StringBuilder(HEAD);

    private HtmlReport(Result result) {
        this.result = result;
        variables = result.model().variables();
    }

    /** The page. The options are for the short survey that bounds the objective along the common variables. */
    public static String of(String name, Result result, History history, Options options) {
        HtmlReport report = new HtmlReport(result);
        report.page.append(Html.text("title", "Dovetail: " + name)).append(Html.text("h1", name));
        report.answer();
        report.constraints();
        if (result.status() != Status.INFEASIBLE) {
            report.history(history.points());
        }
        report.structure();
        report.slices(options);
        result.enclosures().ifPresent(report::regions);
        report.work();
        return report.page.toString();
    }

    /** The page of a fit. */
    public static String of(String name, FitResult fit, History history) {
        HtmlReport report = new HtmlReport(fit.result());
        report.page.append(Html.text("title", "Dovetail: " + name)).append(Html.text("h1", name));
        report.page.append(Html.text("pre", fit.fit().formula()));
        report.page.append(Html.table(FitWording.parameters(fit))).append("<br>");
        report.page.append(Html.table(FitWording.summary(fit)));
        report.page.append(Html.text("p", FitWording.proof(fit) + " " + FitWording.ranges(fit)));
        report.page.append(Html.text("p", FitWording.advice(fit)));
        fit.result().warnings().forEach(warning -> report.page.append(Html.text("p", "Note: " + warning + ".")));
        report.page.append(Html.text("h2", "Data and fit")).append(FitPictures.of(fit));
        report.history(history.points());
        fit.result().enclosures().ifPresent(report::regions);
        report.work();
        return report.page.toString();
    }

    private void answer() {
        page.append(Html.table(List.of(
                List.of("status", result.status().toString()),
                List.of(Wording.optimum(result.model()), Wording.enclosure(result)),
                List.of("time", result.statistics().toString()))));
        page.append(Html.text("p", Wording.advice(result)));
        result.point().ifPresent(point -> {
            page.append(Html.text("h2", "Best point"));
            page.append(Html.table(IntStream.range(0, point.length)
                    .mapToObj(v -> List.of(variables.get(v).name(), Numbers.exact(point[v])))
                    .toList()));
        });
    }

    /** Those in conflict or active come first, since a long list is cut short. */
    private void constraints() {
        Model model = result.model();
        result.pointBox()
                .ifPresent(box -> page.append(Html.text("p", "Under rigor, " + ConstraintWording.pointBox(box) + ".")));
        if (!model.integers().isEmpty()) {
            page.append(Html.text("p", "Integers: " + Wording.names(model.integers(), SHOWN_CONSTRAINTS) + "."));
        }
        List<Constraint> all = model.constraints();
        if (all.isEmpty()) {
            return;
        }
        boolean hasPoint = result.point().isPresent();
        Set<Constraint> marked = new LinkedHashSet<>(
                hasPoint ? ConstraintWording.inequalitiesFirst(result.activeConstraints()) : result.conflict());
        page.append(Html.text("h2", "Constraints"));
        page.append(Html.text(
                "p",
                ConstraintWording.kinds(all) + "."
                        + (hasPoint ? " An active one holds the best point in; that is observed, not proved." : "")
                        + (all.size() > SHOWN_CONSTRAINTS ? " These are " + SHOWN_CONSTRAINTS + " of them." : "")));
        String mark = hasPoint ? "active" : "in conflict";
        String unmarked = hasPoint ? "slack" : "";
        page.append(Html.table(Stream.concat(marked.stream(), all.stream().filter(one -> !marked.contains(one)))
                .limit(SHOWN_CONSTRAINTS)
                .map(one -> List.of(marked.contains(one) ? mark : unmarked, one.name()))
                .toList()));
    }

    private void history(List<Progress> points) {
        page.append(Html.text("h2", "Bounds over time"));
        Interval time = new Interval(0, result.statistics().seconds());
        double[] times = DoubleStream.concat(
                        points.stream().mapToDouble(Progress::seconds), DoubleStream.of(time.upper()))
                .toArray();
        double[] lowers = points.stream().mapToDouble(Progress::lower).toArray();
        double[] uppers = points.stream().mapToDouble(Progress::upper).toArray();
        double[] gaps = points.stream()
                .mapToDouble(p -> Math.log10(p.upper() - p.lower()))
                .toArray();
        // The first bounds can be astronomical, so the axis follows the later ones.
        Interval late = Chart.range(DoubleStream.concat(
                Arrays.stream(lowers).skip(lowers.length / 4),
                Arrays.stream(uppers).skip(uppers.length / 4)));
        page.append("<div class=charts>")
                .append(new Chart(time, late, Chart::label)
                        .steps("lower", times, lowers)
                        .steps("upper", times, uppers)
                        .figure("Lower (blue) and upper (orange) bound, by seconds"))
                .append(new Chart(time, Chart.range(Arrays.stream(gaps)), power -> Numbers.near(Math.pow(10, power), 2))
                        .steps("lower", times, gaps)
                        .figure("The gap between them, on a logarithmic scale"))
                .append("</div>\n");
    }

    private void structure() {
        page.append(Html.text("h2", "Subfunctions"));
        page.append(Html.text(
                "p", result.structure() + ". Boxes are subfunctions; ovals are the variables that they share."));
        page.append(TreePicture.of(result.structure()));
    }

    /** The variables that most subfunctions hold; among equals, an even spread. */
    private List<Variable> mainVariables() {
        Structure structure = result.structure();
        Map<Variable, Long> holders = structure.subfunctions().stream()
                .flatMap(part -> part.variables().stream())
                .collect(Collectors.groupingBy(variable -> variable, Collectors.counting()));
        List<Variable> commons = structure.commonVariables();
        Stream<Variable> hubs = commons.stream()
                .filter(variable -> holders.getOrDefault(variable, 0L) > 2)
                .sorted(Comparator.comparingLong(variable -> -holders.getOrDefault(variable, 0L)));
        Stream<Variable> spread = IntStream.range(0, commons.isEmpty() ? 0 : PLOTTED_VARIABLES)
                .mapToObj(k -> commons.get((int) ((commons.size() - 1L) * k / (PLOTTED_VARIABLES - 1))));
        return Stream.concat(hubs, spread).distinct().limit(PLOTTED_VARIABLES).toList();
    }

    private void slices(Options options) {
        List<Variable> main = mainVariables();
        if (main.isEmpty() || result.status() == Status.UNDEFINED || result.status() == Status.INFEASIBLE) {
            return;
        }
        boolean maximize = result.model().isMaximization();
        page.append(Html.text("h2", "Where the rival optima are"));
        page.append(Html.text(
                "p",
                "With the variable held at a value, the objective is proved to stay " + (maximize ? "below" : "above")
                        + " the curve. The dashed line is the best point. The curves come"
                        + " from a short search of their own, so"
                        + " in a large model they lie some way off the optimum: read their shape."));
        page.append("<div class=charts>");
        Solver.slices(result.model(), main, options)
                .forEach((variable, slices) -> page.append(plot(variable, slices, maximize)));
        page.append("</div>\n");
    }

    private String plot(Variable variable, List<Slice> slices, boolean maximize) {
        double best = result.point().isPresent() ? result.value(variable) : 0;
        double reach = variable.range().upper() - variable.range().lower() < 1e6
                ? Double.MAX_VALUE
                : 10 * (1 + Math.abs(best));
        Interval across = new Interval(
                Math.max(variable.range().lower(), best - reach),
                Math.min(variable.range().upper(), best + reach));
        double[] positions = DoubleStream.concat(
                        DoubleStream.of(variable.range().lower()),
                        slices.stream().mapToDouble(slice -> slice.range().upper()))
                .toArray();
        double[] heights = slices.stream().mapToDouble(Slice::bound).toArray();
        // Steep walls would flatten the valleys, so the axis ends at three times the height of the best quarter.
        double sign = maximize ? -1 : 1;
        double[] sampled = IntStream.range(0, 200)
                .map(k -> Arrays.binarySearch(
                        positions, across.lower() + (k + 0.5) / 200 * (across.upper() - across.lower())))
                .mapToDouble(found ->
                        sign * heights[Math.min(Math.max(found >= 0 ? found : -found - 2, 0), heights.length - 1)])
                .sorted()
                .toArray();
        Interval all = Chart.range(Arrays.stream(heights).map(height -> sign * height));
        double cap = Math.min(all.upper(), all.lower() + 3 * Math.max(sampled[50] - all.lower(), 0));
        Interval up = Chart.range(DoubleStream.of(all.lower(), cap > all.lower() ? cap : all.upper())
                .map(height -> sign * height));
        Chart chart = new Chart(across, up, Chart::label).steps("lower", positions, heights);
        return (result.point().isPresent() ? chart.mark(best) : chart).figure(variable.name());
    }

    private void regions(Enclosures enclosures) {
        List<Region> regions = enclosures.regions();
        page.append(Html.text("h2", "Regions"));
        page.append(Html.text(
                "p",
                Wording.regions(enclosures, regions.size()) + "."
                        + (regions.size() > SHOWN_REGIONS
                                ? " These are the first " + SHOWN_REGIONS + "; --json has them all."
                                : "")));
        page.append(Html.table(IntStream.range(0, Math.min(regions.size(), SHOWN_REGIONS))
                .mapToObj(r -> List.of(Integer.toString(r + 1), Wording.region(regions.get(r), variables, 12)))
                .toList()));
    }

    private void work() {
        Statistics statistics = result.statistics();
        page.append(Html.text("h2", "Work")).append("<div class=charts>");
        Map<String, Long> threads = new LinkedHashMap<>();
        statistics.boxesByThread().forEach(boxes -> threads.put("thread " + (threads.size() + 1), boxes));
        bars("Boxes evaluated by each thread", threads);
        bars("Boxes discarded by each rule", statistics.discards());
        page.append("</div>\n");
    }

    private void bars(String caption, Map<String, Long> counts) {
        long most = counts.values().stream().reduce(1L, Math::max);
        page.append("<figure>" + Html.text("figcaption", caption) + "<div class=scroll><table class=bars>");
        counts.forEach((label, count) -> page.append("<tr>" + Html.text("th", label) + "<td><meter max=" + most
                + " value=" + count + "></meter>" + Html.text("td", Numbers.count(count))));
        page.append("</table></div></figure>");
    }
}
