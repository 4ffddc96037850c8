package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.structure.Forest;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Formulas;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is done to a file, the outcome is a model that can be taken apart, or a clear error. */
class FuzzTest {
    private static final String RICH =
            "constants a[2] = (1;2); r in [0,1]; A[2][2] = ((1,2);(3,4)); variables x[2] in r; t; m[2][2];"
                    + " function f(u[2], v) w = u'*a; return w^v + (v > 0 ? diff(v*w, v)"
                    + " : 2erf(sum(u.^2))); end minimize t; constraints t ="
                    + " f(A*x, m(1,2)) + sum(i=1:2, m[i-1][0]); end";

    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            ",",
            ";",
            ":",
            "'",
            "^",
            "-",
            "/0",
            "oo",
            "0",
            "-1",
            "1e999",
            "2147483648",
            "99999",
            "sum(i=1:",
            "x",
            "end",
            "\n",
            "/*",
            "²",
            "⁻",
            "o54\n",
            "o5\n",
            "v",
            "n",
            "V9 0 0\n",
            "b\n",
            "NaN",
            "**",
            ".^",
            "<",
            ">=",
            "?",
            " if ",
            "#4",
            "0x1p",
            "diff(",
            "np.",
            "o35\n",
            "..",
            "2*[",
            "Infinity",
            "\0");

    @Test
    void onlyModelsAndErrors() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Collections.nCopies(15, RICH.getBytes(StandardCharsets.UTF_8)));
        try (Stream<Path> files = Files.walk(Cases.FOLDER)) {
            for (Path file : files.filter(f -> f.toString().matches(".*\\.(bch|nl)"))
                    .sorted()
                    .toList()) {
                seeds.add(Files.readAllBytes(file));
            }
        }
        Random random = new Random(Integer.getInteger("dovetail.seed", 0));
        int[] outcomes = new int[2];
        for (int trial = 0; trial < 50 * Budget.TRIALS; trial++) {
            byte[] bytes = Formulas.pick(random, seeds);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                bytes = edit(bytes, random);
            }
            try {
                Forest.of(ModelReader.read("m", new ByteArrayInputStream(bytes)).problem());
                outcomes[0]++;
            } catch (InputException e) {
                assertTrue(
                        e.line >= 1 && e.column >= 1 && !e.reason.equals("null") && !e.reason.contains("java."),
                        e.getMessage());
                outcomes[1]++;
            } catch (RuntimeException e) {
                throw new AssertionError(new String(bytes, StandardCharsets.UTF_8), e);
            }
        }
        assertTrue(outcomes[0] > 100 && outcomes[1] > 100);
    }

    private static byte[] edit(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length + 1);
        int removed = Math.min(random.nextInt(4), bytes.length - at);
        byte[] piece = random.nextInt(3) == 0
                ? new byte[] {(byte) random.nextInt(256)}
                : Formulas.pick(random, PIECES).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(bytes.length - removed + piece.length)
                .put(bytes, 0, at)
                .put(piece)
                .put(bytes, at + removed, bytes.length - at - removed)
                .array();
    }
}
