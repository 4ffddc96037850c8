package dev.dovetail.internal.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * Loads and verifies the search's classes on another core, while the model is being read. That work is most of a small
 * solve. None of ours is initialized, so none of the program runs here, and a stale list costs only time.
 */
final class Preloader extends Thread {
    /** Class names, in the order in which a solve needs them. {@code JarIT} writes a fresh list. */
    static final String LIST = "preloaded.txt";

    private final boolean forJson;

    private Preloader(boolean forJson) {
        super("dovetail-preloader");
        this.forJson = forJson;
    }

    static void startIfUseful(boolean forJson) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Preloader(forJson);
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        try (InputStream in = Preloader.class.getResourceAsStream(LIST)) {
            for (String name :
                    new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.US_ASCII).split("\n", -1)) {
                load(name.strip());
            }
            if (forJson) {
                // Gson fills a table of escapes with String.format, whose first call is slow.
                Class.forName(JsonWriter.class.getName());
            }
        } catch (IOException | ClassNotFoundException | OutOfMemoryError e) {
            // Whoever needs the class will load it, and report the fault.
        }
    }

    private static void load(String name) {
        try {
            // Asking for its members makes the JVM link a class.
            Objects.requireNonNull(
                    Class.forName(name, false, Preloader.class.getClassLoader()).getFields());
        } catch (ClassNotFoundException | LinkageError e) {
            // Another version of Java has other classes.
        }
    }
}
