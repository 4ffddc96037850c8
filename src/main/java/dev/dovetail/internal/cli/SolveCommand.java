package dev.dovetail.internal.cli;

import dev.dovetail.Options;
import dev.dovetail.Progress;
import dev.dovetail.ProgressListener;
import dev.dovetail.Result;
import dev.dovetail.internal.report.HtmlReport;
import dev.dovetail.internal.report.Wording;

/** {@code dovetail solve}. */
final class SolveCommand implements ProgressListener {
    private final Arguments arguments;
    private final Terminal terminal;
    private final Outputs outputs;

    SolveCommand(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        outputs = new Outputs(arguments, terminal);
    }

    int run() {
        Options given = outputs.options();
        Source source = Source.load(arguments, terminal);
        outputs.checkPlaces(source.file());
        Options options = given.withElapsed(outputs.elapsed());
        Result result = Signals.start(terminal, source.model(), options, this).result();
        outputs.writeBoxes(result);
        if (outputs.history != null) {
            outputs.writeReport(HtmlReport.of(
                    outputs.setting(source.name(), source.model().text().orElse(""), result.model(), Defaults.GAP),
                    result,
                    outputs.history,
                    options));
        }
        return Outputs.exitCode(result);
    }

    @Override
    public void onProgress(Progress progress) {
        outputs.onProgress(progress);
    }

    @Override
    public void onWarning(String message) {
        outputs.onWarning(message);
    }

    @Override
    public void onResult(Result result) {
        outputs.beforeAnswer();
        if (arguments.has(Flag.JSON)) {
            JsonAnswer.write(result, null, arguments.has(Flag.STATS), terminal.out());
        } else {
            TextAnswer.write(result, terminal.out());
        }
        outputs.afterAnswer(result, Wording.advice(result));
    }
}
