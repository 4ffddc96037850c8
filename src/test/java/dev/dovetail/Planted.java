package dev.dovetail;

import dev.dovetail.internal.rules.Recipe;
import dev.dovetail.internal.rules.Rule;
import dev.dovetail.internal.search.Parts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** Faults planted in the solver, for tests in any package. */
public final class Planted {
    private Planted() {}

    /** The full engine, with one more rule after its own. */
    public static Options rule(Options options, Rule extra) {
        Parts usual = Parts.full();
        Supplier<Recipe> recipe = () -> {
            List<Rule> rules = new ArrayList<>(usual.recipe().get().onNew());
            rules.add(extra);
            return new Recipe(List.of(), rules);
        };
        return options.withParts(new Parts(
                usual.widestJoint(), recipe, usual.sweeps(), usual.heuristics(), usual.points(), usual.features()));
    }

    /** Rewrites the first tree's lower bound in a checkpoint of the method auto, with a checksum to match. */
    public static void lowerBound(Path checkpoint, double lower) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(checkpoint));
        int tree = 20 + 4 + 8 + 32 + 1 + "auto".length() + 16 + 4;
        bytes.putDouble(tree + 4 + 4 * bytes.getInt(tree), lower);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, bytes.capacity() - 4);
        Files.write(
                checkpoint,
                bytes.putInt(bytes.capacity() - 4, (int) checksum.getValue()).array());
    }
}
