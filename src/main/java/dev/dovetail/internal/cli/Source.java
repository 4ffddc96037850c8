package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model that a command names: a file, standard input, an example or a formula.
 *
 * @param file where it came from, if that was a file
 */
record Source(String name, Model model, @Nullable Path file) {
    static Source load(Arguments arguments, Terminal terminal) {
        int given = arguments.operands.size();
        for (Flag flag : List.of(Flag.EXAMPLE, Flag.MINIMIZE, Flag.MAXIMIZE)) {
            given += arguments.has(flag) ? 1 : 0;
        }
        if (given != 1) {
            throw new UsageException((given == 0 ? "no model given" : "more than one model given")
                    + ": name one file, or - for standard input, or use --example or --minimize");
        }
        boolean formula = arguments.has(Flag.MINIMIZE) || arguments.has(Flag.MAXIMIZE);
        if (formula != arguments.has(Flag.VAR)) {
            throw new UsageException(
                    formula
                            ? "declare the formula's variables, as in --var 'x=-3:3'"
                            : "--var goes with --minimize or --maximize");
        }
        Source source;
        if (arguments.has(Flag.EXAMPLE)) {
            source = ofText(arguments.text(Flag.EXAMPLE), Examples.text(arguments.text(Flag.EXAMPLE)));
        } else if (formula) {
            source = ofText("command line", minibex(arguments));
        } else {
            String name = arguments.operands.get(0);
            source = name.equals("-") ? ofStream("stdin", terminal.in()) : ofFile(Arguments.path(name));
        }
        for (String warning : source.model.warnings()) {
            terminal.err().println(warning);
        }
        return source;
    }

    static Source ofFile(Path file) {
        try {
            return new Source(file.toString(), Model.read(file), file);
        } catch (IOException e) {
            throw new UsageException("read the model", file, e);
        }
    }

    static Source ofText(String name, String text) {
        return ofStream(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static Source ofStream(String name, InputStream in) {
        try {
            return new Source(name, Model.read(name, in), null);
        } catch (IOException e) {
            throw new UsageException("read the model", name, e);
        }
    }

    /** Each argument gets a line of its own, which is what an error message will show. */
    private static String minibex(Arguments arguments) {
        StringBuilder text = new StringBuilder("variables\n");
        for (String variable : arguments.all(Flag.VAR)) {
            String[] parts = variable.split("=", 2);
            String[] ends = parts.length == 2 ? parts[1].split(":", -1) : new String[] {"", ""};
            if (ends.length != 2) {
                throw new UsageException("--var " + variable + ": expected NAME=LO:HI, or NAME alone for no bounds");
            }
            text.append(parts[0] + " in [" + end(ends[0], "-oo") + ", " + end(ends[1], "oo") + "];\n");
        }
        Flag goal = arguments.has(Flag.MINIMIZE) ? Flag.MINIMIZE : Flag.MAXIMIZE;
        return text + goal.longName.substring(2) + "\n" + arguments.text(goal);
    }

    private static String end(String text, String missing) {
        return text.isBlank() ? missing : text.replaceFirst("^([+-]?)inf$", "$1oo");
    }
}
