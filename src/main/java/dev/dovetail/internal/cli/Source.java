package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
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
        if (!formula && (arguments.has(Flag.SUBJECT_TO) || arguments.has(Flag.INTEGER))) {
            throw new UsageException((arguments.has(Flag.SUBJECT_TO) ? "--subject-to" : "--integer")
                    + " goes with --minimize or --maximize; a file has its own constraints block");
        }
        Source source;
        if (arguments.has(Flag.EXAMPLE)) {
            if (arguments.text(Flag.EXAMPLE).equals(Examples.TABLE)) {
                throw new UsageException("that example is a table; use 'fit --example " + Examples.TABLE + "'");
            }
            source = ofText(arguments.text(Flag.EXAMPLE), Examples.text(arguments.text(Flag.EXAMPLE)));
        } else if (formula) {
            List<String> variables = arguments.all(Flag.VAR);
            List<String> constraints = new ArrayList<>(arguments.all(Flag.SUBJECT_TO));
            for (String name : arguments.all(Flag.INTEGER)) {
                constraints.add("integer(" + name + ")");
            }
            Model model = arguments.has(Flag.MINIMIZE)
                    ? Model.minimize(arguments.text(Flag.MINIMIZE), variables, constraints)
                    : Model.maximize(arguments.text(Flag.MAXIMIZE), variables, constraints);
            source = new Source("command line", model, null);
        } else {
            String name = arguments.operands.get(0);
            source = name.equals("-") ? ofStream("stdin", terminal.in()) : ofFile(Arguments.path(name));
        }
        source.warn(terminal);
        return source;
    }

    void warn(Terminal terminal) {
        for (String warning : model.warnings()) {
            terminal.err().println(warning);
        }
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
}
