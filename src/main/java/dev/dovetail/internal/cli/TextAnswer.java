package dev.dovetail.internal.cli;

import dev.dovetail.Constraint;
import dev.dovetail.Enclosures;
import dev.dovetail.FitResult;
import dev.dovetail.Region;
import dev.dovetail.Result;
import dev.dovetail.Statistics;
import dev.dovetail.Status;
import dev.dovetail.Variable;
import dev.dovetail.internal.report.ConstraintWording;
import dev.dovetail.internal.report.FitWording;
import dev.dovetail.internal.report.Wording;
import dev.dovetail.internal.text.Numbers;
import java.io.PrintStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The answer for people. */
final class TextAnswer {
    private static final int SHOWN_VARIABLES = 20;
    private static final int SHOWN_PARAMETERS = 200;
    private static final int SHOWN_REGIONS = 10;
    private static final int SHOWN_CONSTRAINTS = 10;

    private TextAnswer() {}

    static void write(Result result, PrintStream out) {
        Table table = new Table("ll");
        List<Variable> variables = result.model().variables();
        table.row("status", result.status().toString());
        if (result.status() != Status.INFEASIBLE) {
            table.row(Wording.optimum(result.model()), Wording.enclosure(result));
        }
        double[] point = result.point().orElse(new double[0]);
        for (int v = 0; v < Math.min(point.length, SHOWN_VARIABLES); v++) {
            table.row(v == 0 ? "point" : "", variables.get(v).name() + " = " + Numbers.exact(point[v]));
        }
        if (point.length > SHOWN_VARIABLES) {
            table.row("", "and " + Numbers.count(point.length - SHOWN_VARIABLES) + " more; --json has them all");
        }
        if (Wording.lacksFeasiblePoint(result)) {
            table.row("point", "none found");
        }
        if (result.pointBox().isPresent()) {
            table.row("rigor", ConstraintWording.pointBox(result.pointBox().get()));
        }
        if (point.length > 0 && !result.model().constraints().isEmpty()) {
            constraints("active", ConstraintWording.inequalitiesFirst(result.activeConstraints()), table);
        }
        if (!result.conflict().isEmpty()) {
            constraints("conflict", result.conflict(), table);
        }
        if (result.enclosures().isPresent()) {
            regions(result.enclosures().get(), variables, table);
        }
        table.row("structure", result.structure().toString());
        table.row("time", result.statistics().toString());
        table.print(out, "");
    }

    private static void constraints(String label, List<Constraint> constraints, Table table) {
        List<String> names = ConstraintWording.names(constraints, SHOWN_CONSTRAINTS);
        table.row(label, names.isEmpty() ? "no constraint" : names.get(0));
        for (int c = 1; c < names.size(); c++) {
            table.row("", names.get(c) + (c == SHOWN_CONSTRAINTS ? "; --json has them all" : ""));
        }
    }

    static void write(FitResult fit, PrintStream out) {
        List<List<String>> rows = FitWording.parameters(fit);
        Table parameters = new Table("lrrl");
        rows.stream().limit(1 + SHOWN_PARAMETERS).forEach(row -> parameters.row(row.toArray(new String[0])));
        parameters.print(out, "");
        if (rows.size() > 1 + SHOWN_PARAMETERS) {
            out.println("and " + Numbers.count(rows.size() - 1L - SHOWN_PARAMETERS) + " more; --json has them all");
        }
        out.println();
        Table table = new Table("ll");
        FitWording.summary(fit).forEach(row -> table.row(row.toArray(new String[0])));
        Result result = fit.result();
        result.enclosures()
                .ifPresent(enclosures -> regions(enclosures, result.model().variables(), table));
        table.print(out, "");
        out.println("\n" + FitWording.proof(fit));
        out.println(FitWording.ranges(fit));
    }

    private static void regions(Enclosures enclosures, List<Variable> variables, Table table) {
        List<Region> regions = enclosures.regions();
        table.row("regions", Wording.regions(enclosures, regions.size()));
        for (int r = 0; r < Math.min(regions.size(), SHOWN_REGIONS); r++) {
            table.row("", (r + 1) + ": " + Wording.region(regions.get(r), variables, 4));
        }
        if (regions.size() > SHOWN_REGIONS) {
            table.row("", "and " + Numbers.count(regions.size() - SHOWN_REGIONS) + " more; --json has them all");
        }
    }

    static void writeStatistics(Statistics statistics, PrintStream out) {
        out.println();
        Table work = new Table("lr");
        work.row("effort", Numbers.count(statistics.effort()));
        work.row("rounds", Numbers.count(statistics.rounds()));
        work.row("steals", Numbers.count(statistics.steals()));
        work.row("most live boxes", Numbers.count(statistics.peakLiveBoxes()));
        work.row("most bytes held", Numbers.count(statistics.peakBytes()));
        work.print(out, "");

        out.println("\ndiscarded by");
        Table discards = new Table("lr");
        statistics.discards().forEach((rule, count) -> discards.row(rule, Numbers.count(count)));
        discards.print(out, "  ");

        out.println("\nboxes by thread");
        Table threads = new Table("lr");
        for (int t = 0; t < statistics.boxesByThread().size(); t++) {
            threads.row(
                    Integer.toString(t + 1),
                    Numbers.count(statistics.boxesByThread().get(t)));
        }
        threads.print(out, "  ");

        out.println();
        Table histograms = new Table("l" + "r".repeat(12));
        boolean first = true;
        for (Map.Entry<String, Map<Integer, Long>> histogram :
                statistics.histograms().entrySet()) {
            if (first) {
                histograms.row(cells("percentile", histogram.getValue().keySet()));
            }
            first = false;
            histograms.row(cells(histogram.getKey(), histogram.getValue().values()));
        }
        histograms.print(out, "");
    }

    private static String[] cells(String label, Collection<? extends Number> values) {
        return Stream.concat(Stream.of(label), values.stream().map(value -> Numbers.count(value.longValue())))
                .toArray(String[]::new);
    }
}
