package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import dev.dovetail.Structure;
import dev.dovetail.Variable;
import dev.dovetail.internal.report.ConstraintWording;
import dev.dovetail.internal.report.Wording;
import dev.dovetail.internal.text.Numbers;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** {@code dovetail inspect}: the structure, and what stands in the way of more. */
final class Inspection {
    private static final int SHOWN_SUBFUNCTIONS = 12;
    private static final int SHOWN_OBSTACLES = 5;
    private static final int SHOWN_PIVOTS = 4;
    private static final int SHOWN_JOINTS = 4;
    private static final int SHOWN_CONSTRAINTS = 8;

    /** From this size on, splitting a subfunction further would be worth much. */
    private static final int LARGE = 3;

    /** The same where joints are wide, which leaves none below three. */
    private static final int LARGE_AMONG_WIDE = 4;

    private Inspection() {}

    static int run(Arguments arguments, Terminal terminal) {
        Model model = Source.load(arguments, terminal).model();
        Structure structure = model.structure();
        PrintStream out = terminal.out();
        Table summary = new Table("ll");
        summary.row("variables", Numbers.count(model.variables().size()));
        if (!model.integers().isEmpty()) {
            summary.row("integers", Wording.names(model.integers(), 10));
        }
        if (!model.constraints().isEmpty()) {
            summary.row("constraints", ConstraintWording.kinds(model.constraints()));
        }
        summary.row("structure", structure.toString());
        if (!structure.commonVariables().isEmpty()) {
            summary.row("common", Wording.names(structure.commonVariables(), 10));
        }
        if (structure.widestJoint() > 1) {
            summary.row(
                    "joints",
                    joints(structure.subfunctions().stream()
                            .flatMap(part -> part.joints().stream())
                            .distinct()
                            .toList()));
        }
        summary.print(out, "");

        List<Structure.Part> parts = new ArrayList<>(structure.subfunctions());
        parts.sort(Comparator.comparingInt(part -> -part.variables().size()));
        for (int s = 0; s < Math.min(parts.size(), SHOWN_SUBFUNCTIONS); s++) {
            Structure.Part part = parts.get(s);
            out.println("\nsubfunction in " + Wording.names(part.variables(), 10));
            out.println("  " + part.formula());
            List<String> constraints = part.constraints();
            constraints.stream().limit(SHOWN_CONSTRAINTS).forEach(line -> out.println("  subject to " + line));
            if (constraints.size() > SHOWN_CONSTRAINTS) {
                out.println("  and to " + Numbers.count(constraints.size() - SHOWN_CONSTRAINTS) + " more");
            }
            if (structure.widestJoint() > 1 && !part.joints().isEmpty()) {
                out.println("  meets others at " + joints(part.joints()));
            }
            if (part.variables().size() >= (structure.widestJoint() > 1 ? LARGE_AMONG_WIDE : LARGE) && s < 3) {
                out.println("  kept from splitting by:");
                part.obstacles(SHOWN_OBSTACLES).forEach(line -> out.println("    " + line));
                part.pivots(SHOWN_PIVOTS).forEach(line -> out.println("  " + line));
            }
        }
        if (parts.size() > SHOWN_SUBFUNCTIONS) {
            out.println("\nand " + Numbers.count(parts.size() - SHOWN_SUBFUNCTIONS) + " more, none larger");
        }
        return 0;
    }

    /** The widest first. */
    private static String joints(List<List<Variable>> joints) {
        return joints.stream()
                        .sorted(Comparator.comparingInt(joint -> -joint.size()))
                        .limit(SHOWN_JOINTS)
                        .map(joint -> "{" + Wording.names(joint, joint.size()) + "}")
                        .collect(Collectors.joining(", "))
                + (joints.size() > SHOWN_JOINTS ? " and " + Numbers.count(joints.size() - SHOWN_JOINTS) + " more" : "");
    }
}
