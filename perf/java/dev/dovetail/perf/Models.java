package dev.dovetail.perf;

import java.nio.file.Path;

/** Reads the benchmarks' models. */
final class Models {
    private Models() {}

    static Path file(String name) {
        return Path.of("perf", "models", name + ".bch");
    }
}
