package dev.dovetail.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.cli.CommandLineTest.Ran;
import dev.dovetail.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each kind of answer shows of constraints and integers. */
class ConstrainedAnswersTest {
    private static final String DISC = "--minimize x+y --var x=-2:2 --var y=-2:2 --subject-to x^2+y^2<=1 ";

    @TempDir
    Path folder;

    private static Ran run(int code, String line) {
        Ran ran = CommandLineTest.run(line);
        assertEquals(code, ran.code(), ran.err());
        return ran;
    }

    private static void assertHas(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), part + " is not in " + text);
        }
    }

    @Test
    void theAnswerSaysWhichConstraintsAreActive() {
        assertHas(
                run(0, "solve " + DISC + "--subject-to x<=1 --integer y --subject-to y>=0 --json")
                        .out(),
                "\"activeConstraints\":[\"x^2+y^2<=1\",\"y>=0\"]",
                "\"constraints\":3,\"integers\":1");
        assertHas(run(0, "solve " + DISC + "--subject-to x<=1").out(), "active     x^2+y^2<=1\nstructure");
        assertHas(run(0, "solve --minimize x^2 --var x=-2:2 --subject-to x<=1").out(), "active     no constraint");
        assertHas(run(0, "solve --example pressure-vessel").out(), "[6059.7", "shell = 13\n", "head = 7\n", "1296000");
    }

    @Test
    void rigorGivesABox() {
        String line = "solve " + DISC + "--subject-to x=y^3 --rigor";
        assertHas(run(0, line + " --json").out(), "\"pointBox\":[[-0.56");
        assertHas(run(0, line).out(), "around the point holds an exactly feasible one");
    }

    @Test
    void anInfeasibleModelHasNoPointAndNamesItsConflict() {
        String line = "solve " + DISC + "--subject-to x<=y --subject-to x+y>=2";
        assertHas(
                run(4, line + " --json --eps-x 1e-3").out(),
                "\"status\":\"infeasible\"",
                "\"lower\":\"inf\",\"upper\":\"inf\"",
                "\"point\":null",
                "\"conflict\":[\"x^2+y^2<=1\",\"x+y>=2\"]");
        assertHas(run(4, line).out(), "conflict   x^2+y^2<=1\n           x+y>=2\n");
        assertHas(run(4, "solve --minimize n --var n=0.2:0.8 --integer n").err(), "no integer in the range of n");
    }

    @Test
    void aRunThatCanProveNoPointSaysWhy() {
        Ran ran = run(3, "solve --minimize x --var x=0:2 --subject-to x^2<=2 --subject-to x^2>=2");
        assertHas(ran.out(), "precision-limit", "inf]", "none found");
        assertHas(ran.err(), "write two opposite inequalities as one equation");
    }

    @Test
    void inspectShowsWhereTheConstraintsAre() {
        assertHas(
                run(
                                0,
                                "inspect --minimize x+y+z --var x=0:1 --var y=0:1 --var z=0:3 --integer z"
                                        + " --subject-to x*y=0.5 --subject-to y*z>=1")
                        .out(),
                "integers     z",
                "1 inequality and 1 equation",
                "subject to x*y=0.5");
    }

    @Test
    void aLongSumShowsOnlyWhatWasWritten() throws IOException {
        assertHas(
                run(0, "inspect --example dispatch-13").out(),
                "joined by partial sums",
                "subfunction in p12, p13\n  8.6*p12 + ",
                "subject to one step of p1 + ");
        Path page = folder.resolve("report.html");
        Path model = Files.writeString(
                folder.resolve("sum.bch"),
                "variables p[9] in [0,3]; minimize sum(i=1:9, (p(i)-i/3)^2); constraints sum(i=1:9, p(i)) = 9; end");
        assertHas(run(0, "solve " + model + " --json --report " + page).out(), "\"commonVariables\":0");
        assertHas(Files.readString(page), "partial sum", "p(9)");
    }

    /** Written by Pyomo, with an integer variable of every class, a range, a constant row and a defined variable. */
    private String mixed(String extension, UnaryOperator<String> edit) throws IOException {
        for (String each : List.of(".nl", ".row", ".col")) {
            String text = Files.readString(Cases.FOLDER.resolve("nl/mixed" + each));
            Files.writeString(folder.resolve("m" + each), each.equals(extension) ? edit.apply(text) : text);
        }
        return folder + "/m";
    }

    @Test
    void aSolutionFileHasTheValuesOrTheConflict() throws IOException {
        run(0, mixed("", text -> text) + " -AMPL rigor=1 eps_h=1e-6");
        List<String> lines = Files.readAllLines(folder.resolve("m.sol"));
        assertEquals(List.of("5", "0", "7", "7"), lines.subList(7, 11));
        assertEquals(Math.sqrt(24), Double.parseDouble(lines.get(11)), 1e-5);
        assertEquals("4.0", lines.get(12));
        assertEquals(List.of("2.0", "1.0", "1.0", "2.0", "objno 0 0"), lines.subList(14, 19));

        run(0, mixed(".nl", text -> text.replace("0 1 6.5\t#band", "0 1.2 1.8")) + " -AMPL");
        assertHas(
                Files.readString(folder.resolve("m.sol")),
                "infeasible; no point satisfies band [lower end]; band [upper end]",
                "objno 0 200");
    }

    @Test
    void theReportKeepsNamesAsText() throws IOException {
        Path page = folder.resolve("report.html");
        run(0, "solve " + mixed(".row", text -> text.replace("disc", "<script>")) + ".nl --report " + page);
        assertHas(Files.readString(page), "<th>active</th>\n<td>&lt;script&gt;</td>", "<th>slack</th>\n<td>cc");
        assertFalse(Files.readString(page).contains("<script>"));
        run(4, "solve " + DISC + "--subject-to x>=1.5 --report " + page);
        assertHas(Files.readString(page), "<th>in conflict</th>\n<td>x&gt;=1.5</td>");
    }
}
