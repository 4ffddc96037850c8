package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows and integer variables in AMPL's format. */
class NlConstraintsTest {
    @TempDir
    Path folder;

    /** The lines of the file are parted by bars. */
    private Problem read(String lines) throws IOException {
        return ModelReader.read(Files.writeString(folder.resolve("m.nl"), lines.replace('|', '\n') + "\n"))
                .problem();
    }

    @Test
    void everyKindOfRow() throws IOException {
        Files.writeString(folder.resolve("m.row"), "range\nbelow\nabove\nfree\nequal\ntrue\nfalse\nobjective\n");
        Problem problem = read("g3 1 1 0|2 7 1 1 1|5 0|0 0|2 0 0|0 0 0 1|0 0 0 0 0|2 0|0 0|0 1 0 0 0"
                + "|V2 1 0|0 10|o2|v0|v1"
                + "|C0|v2|C1|v2|C2|n0|C3|o43|o16|v0|C4|o5|v0|n2|C5|n0|C6|n0|O0 0|v0"
                + "|r|0 1 30|1 20|2 1|3|4 1|1 4|2 4|b|3|3|J2 1|1 2|J4 1|1 -1");
        assertEquals("-25< -4< 6< -5< 0= 4<", ConstraintsTest.bodies(problem, 2, 3));
        assertEquals(
                List.of("range [lower end]", "range [upper end]", "below", "above", "equal", "false"),
                ConstraintsTest.names(problem));
    }

    /** Two variables in each nonlinear class, and then a linear one that is real, one binary, and one integer. */
    @Test
    void eachClassOfVariablesHasItsIntegersLast() throws IOException {
        Problem problem =
                read("g3 1 1 0|9 0 1 0 0|0 1|0 0|4 6 2|0 0 0 1|1 1 1 1 1|0 0|0 0|0 0 0 0 0|O0 0|v0|b" + "|3".repeat(9));
        assertEquals(List.of(1, 3, 5, 7, 8), problem.restrictions().integers());
        assertEquals(List.of(0.0, 1.0), List.of(problem.bounds(7).outerLo, problem.bounds(7).outerHi));
        assertEquals(Double.POSITIVE_INFINITY, problem.bounds(8).outerHi);
    }

    @Test
    void constraintsNeedNoObjective() throws IOException {
        Problem problem = read("g3 1 1 0|1 1 0 0 1|1 0|0 0|1 0 0|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|C0|v0|r|4 2|b|3");
        assertEquals(List.of("c0"), ConstraintsTest.names(problem));
        assertEquals("0", problem.objective().exact().toString());
    }
}
