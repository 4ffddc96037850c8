package dev.dovetail.internal.cli;

import dev.dovetail.DataTable;
import dev.dovetail.Fit;
import dev.dovetail.FitResult;
import dev.dovetail.Loss;
import dev.dovetail.Options;
import dev.dovetail.Parameter;
import dev.dovetail.internal.report.FitWording;
import dev.dovetail.internal.report.HtmlReport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code dovetail fit}. */
final class FitCommand {
    private FitCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Outputs outputs = new Outputs(arguments, terminal);
        Options options = outputs.options();
        boolean example = arguments.has(Flag.EXAMPLE);
        List<String> operands = arguments.operands;
        if (example ? operands.size() > 1 : operands.size() != 2) {
            throw new UsageException("name a table and give one formula in quotes, as in: fit data.csv 'y = a*x + b'");
        }
        String name = example ? arguments.text(Flag.EXAMPLE) : operands.get(0);
        if (!example && name.contains("=") && !operands.get(1).contains("=")) {
            throw new UsageException("the table comes first, and then the formula");
        }
        Path file = example || name.equals("-") ? null : Arguments.path(name);
        outputs.checkPlaces(file);
        DataTable table = read(name, file, example ? example(name) : terminal.in());
        Fit plain = Fit.of(table, operands.isEmpty() ? Examples.FORMULA : operands.get(operands.size() - 1));
        Groups groups = groups(arguments);
        Fit grouped = groups == null ? plain : plain.withGroups(groups.column, groups.shared);
        FitResult fit = Signals.prepare(
                        terminal, adjust(grouped, arguments), options.withElapsed(outputs.elapsed()), outputs)
                .result();
        outputs.beforeAnswer();
        if (arguments.has(Flag.JSON)) {
            JsonAnswer.write(fit.result(), fit, arguments.has(Flag.STATS), terminal.out());
            if (fit.parameters().stream().anyMatch(Parameter::isRangeChosen)) {
                terminal.err().println(FitWording.ranges(fit));
            }
        } else {
            TextAnswer.write(fit, terminal.out());
        }
        outputs.afterAnswer(fit.result(), FitWording.advice(fit));
        outputs.writeBoxes(fit.result());
        if (outputs.history != null) {
            outputs.writeReport(HtmlReport.of(
                    outputs.setting(
                            name,
                            written(fit, groups, arguments),
                            fit.result().model(),
                            "an amount that follows the size of the data"),
                    fit));
        }
        return Outputs.exitCode(fit.result());
    }

    /** The formula, and the options that say how it is applied to the rows. */
    private static String written(FitResult fit, @Nullable Groups groups, Arguments arguments) {
        StringJoiner text = new StringJoiner("\n").add(fit.fit().formula());
        if (groups != null) {
            text.add("with its own parameters for each " + groups.column
                    + (groups.shared.isEmpty() ? "" : ", but for " + String.join(", ", groups.shared)));
        }
        if (arguments.has(Flag.SIGMA)) {
            text.add("with each residual divided by " + arguments.text(Flag.SIGMA));
        }
        return text.toString();
    }

    private static InputStream example(String name) {
        if (!name.equals(Examples.TABLE)) {
            throw new UsageException("there is no table '" + name + "' among the examples; there is " + Examples.TABLE);
        }
        return new ByteArrayInputStream(Examples.text(name).getBytes(StandardCharsets.UTF_8));
    }

    private static DataTable read(String name, @Nullable Path file, InputStream otherwise) {
        try {
            return file != null ? DataTable.read(file) : DataTable.read(name.equals("-") ? "stdin" : name, otherwise);
        } catch (IOException e) {
            throw new UsageException("read the table", name, e);
        }
    }

    /** The column that names each row's group, and the parameters that all groups share. */
    private record Groups(String column, List<String> shared) {}

    /** Those that are asked for, or that go with the example's own formula; else null. */
    private static @Nullable Groups groups(Arguments arguments) {
        if (arguments.has(Flag.BY)) {
            List<String> shared = Arrays.stream(
                            String.join(",", arguments.all(Flag.SHARED)).split("[,\\s]+", -1))
                    .filter(name -> !name.isEmpty())
                    .toList();
            return new Groups(arguments.text(Flag.BY), shared);
        }
        if (arguments.has(Flag.SHARED)) {
            throw new UsageException("--shared needs --by COLUMN, which says what the groups are");
        }
        return arguments.operands.isEmpty() ? new Groups(Examples.GROUPS, Examples.SHARED) : null;
    }

    private static Fit adjust(Fit plain, Arguments arguments) {
        Fit fit = plain.withRanges(arguments.all(Flag.VAR));
        fit = arguments.has(Flag.SIGMA) ? fit.withSigma(arguments.text(Flag.SIGMA)) : fit;
        fit = arguments.has(Flag.LOSS) ? fit.withLoss(loss(arguments.text(Flag.LOSS))) : fit;
        try {
            return arguments.has(Flag.CONFIDENCE)
                    ? fit.withConfidence(OptionsReader.number(arguments.text(Flag.CONFIDENCE)))
                    : fit;
        } catch (IllegalArgumentException e) {
            throw new UsageException("--confidence " + arguments.text(Flag.CONFIDENCE) + ": " + e.getMessage());
        }
    }

    private static Loss loss(String text) {
        for (Loss loss : Loss.values()) {
            if (loss.name().equalsIgnoreCase(text)) {
                return loss;
            }
        }
        throw new UsageException("--loss " + text + ": expected squares or absolute");
    }
}
