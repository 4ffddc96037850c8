package dev.dovetail.internal.cli;

import dev.dovetail.Enclosures;
import dev.dovetail.Method;
import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.Statistics;
import dev.dovetail.internal.text.Numbers;
import java.util.List;
import java.util.Set;

/** {@code dovetail paper}: Table 2 of Berenguel, Casado, Hendrix, Messine and García, beside our runs of it. */
final class PaperTable {
    /** The published rows: model, width, method, enclosure, effort, search and merge seconds, Q, Q[1] and Q[2]. */
    private static final String PUBLISHED = """
            eligius 1e-2 classic -85.234328 -84.843821 2227 0.01 - 4 - -
            eligius 1e-2 asf -85.244046 -84.921886 1921 0.04 0 4 6 8
            eligius 1e-4 classic -85.001832 -84.998779 3424 0.02 - 4 - -
            eligius 1e-4 asf -85.001908 -84.999389 2929 0.05 0.01 4 6 8
            l5p 1e-2 classic -174.6145 -172.2646 3742 0.07 - 3 - -
            l5p 1e-2 asf -174.6145 -172.2646 3568 0.09 0 3 7 22
            l5p 1e-4 classic -172.2961 -172.2769 4363 0.08 - 3 - -
            l5p 1e-4 asf -172.2961 -172.2769 14894 0.52 0.06 3 77 239
            gp3 1e-1 classic -66498.05 65.118653 239683 3.21 - 8893 - -
            gp3 1e-1 asf -66169.43 65.118653 26978 2.09 1.18 6103 665 514
            gp3 1e-2 classic -4280.754 65.000372 2681671 35.45 - 68017 - -
            gp3 1e-2 asf -4280.412 65.000372 287367 161.44 51.92 52838 5013 4073
            shcbl3 1e-2 classic -171.4726 -168.6490 40846 0.73 - 48 - -
            shcbl3 1e-2 asf -171.4702 -168.6490 9723 0.41 0.02 30 62 21
            shcbl3 1e-4 classic -168.6792 -168.6566 46372 0.82 - 24 - -
            shcbl3 1e-4 asf -168.6792 -168.6566 46767 3.78 0.5 24 635 246
            """;

    private PaperTable() {}

    static int run(Arguments arguments, Terminal terminal) {
        Options options = OptionsReader.read(arguments, Set.of());
        // Untimed, so that no row pays for compiling the engine.
        for (Method method : Method.values()) {
            Solver.solve(model("gp3"), options.withMethod(method).withBoxWidth(0.03));
        }
        Table table = new Table("llllrrrrrr");
        table.row("model", "width", "method", "minimum", "effort", "search s", "merge s", "Q", "Q[1]", "Q[2]");
        for (String line : PUBLISHED.lines().toList()) {
            String[] cells = line.split(" ", -1);
            Method method = cells[2].equals("asf") ? Method.ASF : Method.CLASSIC;
            table.row(
                    cells[0],
                    cells[1],
                    cells[2] + " (paper)",
                    "[" + cells[3] + ", " + cells[4] + "]",
                    count(cells[5]),
                    cells[6],
                    cells[7],
                    count(cells[8]),
                    count(cells[9]),
                    count(cells[10]));
            measure(table, cells, method, options);
            if (method == Method.ASF) {
                measure(table, cells, Method.AUTO, options);
                table.row();
            }
        }
        table.print(terminal.out(), "");
        return 0;
    }

    private static String count(String cell) {
        return cell.equals("-") ? cell : Numbers.count(Long.parseLong(cell));
    }

    private static Model model(String name) {
        return Model.parse(Examples.text(name));
    }

    private static void measure(Table table, String[] row, Method method, Options options) {
        Result result =
                Solver.solve(model(row[0]), options.withMethod(method).withBoxWidth(Double.parseDouble(row[1])));
        Statistics cost = result.statistics();
        Enclosures enclosures = result.enclosures().orElseThrow();
        List<Long> lists = enclosures.finalListSizes();
        table.row(
                row[0],
                row[1],
                method.toString(),
                Numbers.interval(result.lower(), result.upper(), 8),
                Numbers.count(cost.effort()),
                Numbers.fixed(cost.seconds() - cost.mergeSeconds(), 3),
                Numbers.fixed(cost.mergeSeconds(), 3),
                Numbers.count(enclosures.boxCount()),
                lists.size() > 1 ? Numbers.count(lists.get(0)) : "-",
                lists.size() > 1 ? Numbers.count(lists.get(1)) : "-");
    }
}
