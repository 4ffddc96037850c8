package dev.dovetail.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The models bundled in the jar. Each starts with a comment that describes it. */
final class Examples {
    static final List<String> NAMES = List.of(
            "eligius",
            "l5p",
            "gp3",
            "shcbl3",
            "subfunction-trap",
            "shared-rate",
            "eggholder-100",
            "pressure-vessel",
            "dispatch-13",
            "control-100");

    /** The bundled table, and the arguments that fit it. Its first line describes it. */
    static final String TABLE = "cooling";

    static final String FORMULA = "temperature = room + rise*exp(-time/tau)";
    static final String GROUPS = "cup";
    static final List<String> SHARED = List.of("room");

    private Examples() {}

    static String text(String name) {
        if (!NAMES.contains(name) && !name.equals(TABLE)) {
            throw new UsageException("there is no example '" + name + "'; there are " + String.join(", ", NAMES)
                    + ", and the table " + TABLE);
        }
        try (InputStream in = Objects.requireNonNull(
                Examples.class.getResourceAsStream("examples/" + name + (name.equals(TABLE) ? ".csv" : ".bch")))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int run(Arguments arguments, Terminal terminal) {
        for (String name : arguments.operands) {
            terminal.out().print(text(name));
        }
        if (arguments.operands.isEmpty()) {
            Table table = new Table("ll");
            for (String name : NAMES) {
                table.row(name, text(name).lines().findFirst().orElse("").replace("// ", ""));
            }
            table.row(
                    TABLE,
                    "A table for 'fit': " + text(TABLE).lines().findFirst().orElse(""));
            table.print(terminal.out(), "");
        }
        return 0;
    }
}
