package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.expr.Tabulation;
import dev.dovetail.internal.expr.Transcript;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.table.Selection;
import java.util.ArrayList;
import java.util.List;

/** Refuses a table in which some row can have no useful residual, whatever the parameters are, and names that row. */
record Inspector(Design design, Selection selection, Rows rows) {
    private static final double EXTREME = 1e90;

    void inspect() {
        if (design.specification.sigma() != null) {
            int last = design.columns.size() - 1;
            for (int row = 0; row < rows.count(); row++) {
                if (!(rows.columns().get(last).lo[row] > 1e-150)) {
                    throw selection.error(last, row, "an uncertainty must be above 0");
                }
            }
        }
        for (int c = 0; c < design.columns.size(); c++) {
            refuseExtremes(c);
        }
        List<Node> parts = new ArrayList<>(List.of(design.equation.left()));
        if (Dag.inOrder(design.equation.right()).stream().noneMatch(Inspector::isChoice)) {
            parts.addAll(Tabulation.ofColumnsAlone(design.equation.right(), design.columns));
            refuseNegativeBases(parts);
        }
        for (Node part : parts) {
            int row = Tabulation.firstNotFinite(values(part));
            if (row >= 0) {
                throw error(part, row, Transcript.of(part) + " has no finite value here");
            }
        }
    }

    /** The squares of such a column are at the ends of the doubles, where no good fit would be found. */
    private void refuseExtremes(int c) {
        Lanes column = rows.columns().get(c);
        int largest = 0;
        for (int row = 0; row < rows.count(); row++) {
            largest = Math.abs(column.hi[row]) > Math.abs(column.hi[largest]) ? row : largest;
        }
        double size = Math.abs(column.hi[largest]);
        if (size > EXTREME || (size > 0 && size < 1 / EXTREME)) {
            throw selection.error(
                    c,
                    largest,
                    "this column's numbers are too " + (size > 1 ? "large" : "small") + " to fit; change its unit");
        }
    }

    private static boolean isChoice(Node node) {
        return node instanceof Node.Apply apply && apply.op == Op.CHI;
    }

    private void refuseNegativeBases(List<Node> data) {
        for (Node node : Dag.inOrder(design.equation.right())) {
            if (node instanceof Node.Apply power && power.op == Op.POW && data.contains(power.a)) {
                Lanes bases = values(power.a);
                for (int row = 0; row < rows.count(); row++) {
                    if (bases.hi[row] < 0) {
                        throw error(power.a, row, Transcript.of(power) + " has no value where its base is negative");
                    }
                }
            }
        }
    }

    private Lanes values(Node part) {
        return Tabulation.values(part, design.columns, rows, none -> 0);
    }

    private InputException error(Node part, int row, String cause) {
        return selection.error(design.read(part).get(0), row, cause);
    }
}
