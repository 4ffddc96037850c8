package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.Model;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.Status;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Cases;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** AMPL's format, as Pyomo writes it in text and as AMPL's own library writes it in binary. */
class NlTest {
    private static Path file(String name) {
        return Cases.FOLDER.resolve("nl").resolve(name + ".nl");
    }

    @ParameterizedTest
    @CsvSource({
        "defined-variables, -84",
        "l5p, -172.27692215579996",
        "gp3, 65",
        "eggholder-10, -8291.240067524877",
        "maximize, 5",
        "no-bounds, 4",
        "objective-variable, -168.65663709795257",
        "binary-l5p, -172.27692215579996",
        "binary-defined-variables, -84",
        "binary-objective-variable, -168.65663709795257"
    })
    void solves(String name, double optimum) throws IOException {
        Result result = Solver.solve(Model.read(file(name)));
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.lower() <= optimum + 1e-11 && optimum - 1e-11 <= result.upper(), result.toString());
    }

    @Test
    void namesComeFromTheColumnFile() throws IOException {
        assertEquals(
                "[x[1], x[2], x[3], t]",
                Model.read(file("objective-variable")).variables().toString());
    }

    private static Problem read(String text) throws IOException {
        return ModelReader.read("m.nl", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
                .problem();
    }

    @Test
    void numbersAreDoubles() throws IOException {
        Problem problem = read(Files.readString(file("defined-variables")).replace("0 -10 10\t#x", "0 0.1 10"));
        assertEquals(0.1, problem.bounds(0).outerLo);
    }

    @Test
    void whatIsUnsupportedIsNamed() throws IOException {
        String good = Files.readString(file("defined-variables"));
        Map<String, String> faults = Map.of(
                Files.readString(file("constrained")).replace("r\n2 1", "r\n5 1 1"), "complementarity",
                Files.readString(file("constrained")).replace(" 1 1 0 0 0 0", " 1 1 0 1 0 0"), "complementarity",
                Files.readString(file("integer")).replace(" 0 0 0 0 1 ", " 0 0 0 0 2 "), "do not fit",
                good.replace("o16", "o57"), "o57 (round) is not supported",
                good.replace("o16", "o99"), "o99 is unknown",
                good.replace("v4\t#g", "v9"), "variable 9 is out of range");
        faults.forEach((text, reason) -> {
            String message =
                    assertThrows(InputException.class, () -> read(text)).getMessage();
            assertTrue(message.matches("m.nl:\\d+:\\d+: .*") && message.contains(reason), message);
        });
    }

    /** The linear part of the objective comes last, so a file that stops early could look like another model. */
    @ParameterizedTest
    @CsvSource({"objective-variable", "constrained"})
    void aFileCutAtAnyLineIsRefused(String name) throws IOException {
        List<String> lines = Files.readAllLines(file(name));
        for (int kept = 1; kept < lines.size(); kept++) {
            String text = String.join("\n", lines.subList(0, kept)) + "\n";
            assertThrows(InputException.class, () -> read(text), text);
        }
    }

    /** A model of x in [-2, 2] and y in [3, 3], with the objective and any further segments given as words. */
    private static String small(String segments) {
        return "g3 1 1 0\n 2 0 1 0 0\n 0 1\n 0 0\n 0 2 0\n 0 0 0 1\n 0 0 0 0"
                + " 0\n 0 0\n 0 0\n 0 0 0 0 0\nb\n0 -2 2\n4 3\nO0 0\n"
                + segments.replace(' ', '\n') + "\n";
    }

    @ParameterizedTest
    @CsvSource({
        "o5 v0 v1, -8",
        "o35 o28 v0 n0 o39 v0 n1, 0",
        "o35 o22 v0 n-2 n-9 v0, -2",
        "o35 o23 v0 n-2 n-9 v0, -9",
        "o35 o21 o29 v0 n0 o23 v0 n1 o16 v0 n5, -1",
        "o35 o20 o24 v0 n1 o34 o30 v1 n3 v0 n-7, -2",
        "v0 x2 0 NaN 1 -nan, -2"
    })
    void fixedExponentsChoicesAndMissingStarts(String segments, double optimum) throws IOException {
        Result result = Solver.solve(
                Model.read("m.nl", new ByteArrayInputStream(small(segments).getBytes(StandardCharsets.UTF_8))));
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.lower() <= optimum && optimum <= result.upper(), result.toString());
    }

    @Test
    void aColumnFileThatIsTooShortGetsAWarning(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("m.col"), "only\n");
        Model model = Model.read(Files.writeString(folder.resolve("m.nl"), small("v0")));
        assertEquals("[v0, v1]", model.variables().toString());
        assertTrue(model.warnings().get(0).contains("m.col:2:1: warning: this file names only 1 of the 2"));
    }
}
