package dev.dovetail.internal.cli;

import dev.dovetail.Options;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The process's streams and environment, so that a test can stand in for them.
 *
 * @param ownsProcess whether signals and the real terminal are ours to use
 * @param adjustment a last change to the options of a solve, by which the Spark launcher takes part
 */
public record Terminal(
        InputStream in,
        PrintStream out,
        PrintStream err,
        Map<String, String> environment,
        boolean ownsProcess,
        UnaryOperator<Options> adjustment) {
    private static final int USUAL_COLUMNS = 80;

    /** Whether standard error is a terminal. Linux can say; elsewhere a console is the best sign. */
    boolean isInteractive() {
        if (!ownsProcess || "dumb".equals(environment.get("TERM"))) {
            return false;
        }
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    /** The terminal's width, from the environment or from stty, since Java cannot ask. */
    int columns() {
        String given = environment.getOrDefault("COLUMNS", "");
        String width = given.isEmpty() ? sttySize().replaceFirst("^\\d+ ", "") : given;
        return width.matches("[1-9]\\d{0,4}") ? Integer.parseInt(width) : USUAL_COLUMNS;
    }

    private static String sttySize() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size")
                .redirectInput(new File("/dev/tty"))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream size = stty.start().getInputStream()) {
            return new String(size.readAllBytes(), StandardCharsets.US_ASCII).strip();
        } catch (IOException none) {
            return "";
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
