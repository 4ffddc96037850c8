package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import dev.dovetail.Structure;
import dev.dovetail.internal.report.Wording;
import dev.dovetail.internal.text.Numbers;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code dovetail inspect}: the structure, and what stands in the way of more. */
final class Inspection {
    private static final int SHOWN_SUBFUNCTIONS = 12;
    private static final int SHOWN_OBSTACLES = 5;

    /** From this size on, splitting a subfunction further would be worth much. */
    private static final int LARGE = 3;

    private Inspection() {}

    static int run(Arguments arguments, Terminal terminal) {
        Model model = Source.load(arguments, terminal).model();
        Structure structure = model.structure();
        PrintStream out = terminal.out();
        Table summary = new Table("ll");
        summary.row("variables", Numbers.count(model.variables().size()));
        summary.row("structure", structure.toString());
        if (!structure.commonVariables().isEmpty()) {
            summary.row("common", Wording.names(structure.commonVariables(), 10));
        }
        summary.print(out, "");

        List<Structure.Part> parts = new ArrayList<>(structure.subfunctions());
        parts.sort(Comparator.comparingInt(part -> -part.variables().size()));
        for (int s = 0; s < Math.min(parts.size(), SHOWN_SUBFUNCTIONS); s++) {
            Structure.Part part = parts.get(s);
            out.println("\nsubfunction in " + Wording.names(part.variables(), 10));
            out.println("  " + part.formula());
            if (part.variables().size() >= LARGE && s < 3) {
                out.println("  kept from splitting by:");
                part.obstacles(SHOWN_OBSTACLES).forEach(line -> out.println("    " + line));
            }
        }
        if (parts.size() > SHOWN_SUBFUNCTIONS) {
            out.println("\nand " + Numbers.count(parts.size() - SHOWN_SUBFUNCTIONS) + " more, none larger");
        }
        return 0;
    }
}
