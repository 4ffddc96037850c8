package dev.dovetail.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Writes the .sol file that answers a .nl file, in the text form that AMPL's solver library reads. */
final class SolFile {
    /** The client's own options, with their count in front, and perhaps a tolerance after them. */
    private final String[] options;

    private final int variables;
    private final int constraints;

    /** Takes the first two lines of a .nl file, which has been read once already. */
    SolFile(Path model) throws IOException {
        try (InputStream in = Files.newInputStream(model)) {
            List<String[]> header = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .replaceFirst("^\\D+", "")
                    .lines()
                    .limit(2)
                    .map(line -> line.replaceFirst("#.*", "").strip().split("\\s+", -1))
                    .toList();
            options = header.get(0);
            variables = Integer.parseInt(header.get(1)[0]);
            constraints = Integer.parseInt(header.get(1)[1]);
        }
    }

    /** @param point empty if there is none */
    void write(String message, double[] point, int code, Writer out) throws IOException {
        List<Object> lines = new ArrayList<>(List.of(message, ""));
        int count = Math.min(Integer.parseInt(options[0]), options.length - 1);
        if (count == 0) {
            // With no options there are no counts either, so a reader expects every dual value and every variable.
            lines.addAll(Collections.nCopies(constraints + variables - point.length, 0));
        } else {
            boolean tolerance = count >= 2 && options[2].equals("3") && options.length > count + 1;
            lines.addAll(List.of("Options", tolerance ? count + 2 : count));
            lines.addAll(Arrays.asList(options).subList(1, count + 1));
            lines.addAll(List.of(constraints, 0, variables, point.length));
            if (tolerance) {
                lines.add(options[count + 1]);
            }
        }
        Arrays.stream(point).forEach(lines::add);
        lines.add("objno 0 " + code);
        for (Object line : lines) {
            out.write(line + "\n");
        }
    }
}
