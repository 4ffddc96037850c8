package dev.dovetail.internal.cli;

import dev.dovetail.Progress;
import dev.dovetail.ProgressListener;
import dev.dovetail.internal.text.Numbers;
import java.util.List;

/** Progress on standard error: one live line on a terminal, and plain lines at growing intervals elsewhere. */
final class ProgressLine implements ProgressListener {
    private static final double FIRST_SECONDS = 1;
    private static final double LIVE_SECONDS = 0.2;
    private static final double PLAIN_SECONDS = 5;
    private static final double LONGEST_SILENCE = 300;
    private static final String ERASE = "\r\u001B[K";

    /**
     * A line that wraps cannot be erased. These keep it from doing so if the terminal is made narrower during the run.
     */
    private static final String NO_WRAP = "\u001B[?7l";

    private static final String WRAP = "\u001B[?7h";

    private final Terminal terminal;
    private double next;
    private boolean started;
    private boolean live;
    private int columns;
    private double lastSeconds = Double.NaN;
    private long lastBoxes;

    ProgressLine(Terminal terminal, boolean shown) {
        this.terminal = terminal;
        next = shown ? FIRST_SECONDS : Double.POSITIVE_INFINITY;
    }

    @Override
    public void onProgress(Progress progress) {
        if (Double.isNaN(lastSeconds)) {
            lastSeconds = progress.seconds();
            lastBoxes = progress.boxes();
        }
        if (progress.seconds() < next) {
            return;
        }
        if (!started) {
            started = true;
            live = terminal.isInteractive();
            columns = live ? terminal.columns() : 0;
            next = live ? next : PLAIN_SECONDS;
            if (progress.seconds() < next) {
                return;
            }
        }
        double rate = (double) (progress.boxes() - lastBoxes) / Math.max(progress.seconds() - lastSeconds, 1e-3);
        List<String> fields = List.of(
                Numbers.fixed(progress.seconds(), 0) + " s",
                Numbers.interval(progress.lower(), progress.upper(), 8),
                "gap " + Numbers.up(progress.upper() - progress.lower(), 2),
                Numbers.brief((double) progress.boxes()) + " boxes",
                Numbers.brief(rate) + "/s");
        terminal.err()
                .print(
                        live
                                ? ERASE + NO_WRAP + fit(fields, columns - 1) + WRAP
                                : String.join("  ", fields) + System.lineSeparator());
        lastSeconds = progress.seconds();
        lastBoxes = progress.boxes();
        next = lastSeconds
                + (live ? LIVE_SECONDS : Math.min(Math.max(PLAIN_SECONDS, lastSeconds / 4), LONGEST_SILENCE));
    }

    /** Those fields that have room. None is cut, since half a bound would be a false one. */
    static String fit(List<String> fields, int width) {
        StringBuilder text = new StringBuilder();
        for (String field : fields) {
            String next = (text.isEmpty() ? "" : "  ") + field;
            text.append(text.length() + next.length() <= width ? next : "");
        }
        return text.toString();
    }

    @Override
    public void onWarning(String message) {
        clear();
        terminal.err().println("dovetail: warning: " + message);
    }

    void clear() {
        if (live) {
            terminal.err().print(ERASE);
        }
    }
}
