package dev.dovetail.internal.cli;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.dovetail.Options;
import dev.dovetail.internal.text.Numbers;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line's contract. */
class CommandLineTest {
    private static final String EDGE = Cases.FOLDER + "/edge/";

    @TempDir
    Path folder;

    record Ran(int code, String out, String err) {}

    static Ran run(String input, Map<String, String> environment, String... args) {
        return run(input, environment, options -> options, args);
    }

    static Ran run(String input, Map<String, String> environment, UnaryOperator<Options> adjustment, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                List.of(args),
                new Terminal(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        new PrintStream(out, false, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        environment,
                        false,
                        adjustment));
        return new Ran(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static Ran run(String line) {
        return run("", Map.of(), line.split(" "));
    }

    @Test
    void jsonIsOneObjectWithTheContractsFields() throws IOException {
        Ran ran = run("solve --example eligius --json --stats --eps-x 1e-3 --threads=3");
        List<String> fields = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(ran.out)) {
            while (parser.nextToken() != null) {
                fields.add(parser.getParsingContext().pathAsPointer().toString());
            }
        }
        assertTrue(fields.containsAll(List.of(
                "/status",
                "/sense",
                "/lower",
                "/upper",
                "/variables/2",
                "/point/2",
                "/regions/0/box/2/1",
                "/regions/0/unique",
                "/regionsWidened",
                "/structure/subfunctions",
                "/structure/commonVariables",
                "/structure/largestSubfunction",
                "/stats/seconds",
                "/stats/threads",
                "/stats/boxes",
                "/stats/effort",
                "/stats/finalBoxes",
                "/stats/discards",
                "/stats/histograms")));
        assertEquals(1, ran.out.lines().count());
        assertEquals(new Ran(0, ran.out, ""), ran);
    }

    @Test
    void statusesHaveTheirExitCodes() {
        Ran undefined = run("solve --json " + EDGE + "nowhere-defined.bch");
        assertEquals(4, undefined.code);
        assertTrue(undefined.out.contains("\"lower\":\"inf\",\"upper\":\"inf\"")
                && undefined.out.contains("\"point\":null"));
        assertEquals(4, run("solve " + EDGE + "pole.bch").code);
        assertEquals(3, run("solve " + EDGE + "far-sine.bch").code);
        // The advice differs if the time runs out before the first box, as it may on a slow machine.
        Ran late = run(Cases.dense(12), Map.of(), "solve", "-", "-t", "0.2");
        for (int seconds = 1; late.err.contains("read and set up") && seconds < Budget.HANG_SECONDS; seconds *= 4) {
            late = run(Cases.dense(12), Map.of(), "solve", "-", "-t", String.valueOf(seconds));
        }
        assertTrue(
                late.code == 3 && late.out.contains("time-limit") && late.err.contains("dovetail inspect"),
                late.toString());
    }

    @Test
    void textRoundsOutward() {
        assertTrue(run("solve --minimize x --var x=1/3:1").out.contains("[0.33333333333333331, 0.33333333333333338]"));
        assertEquals("[-0.666667, 0.333334]", Numbers.interval(-2.0 / 3, 1.0 / 3));
        assertEquals("[1e-300, inf]", Numbers.interval(1.0000000001e-300, INF));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        slove                                       | did you mean 'solve'?
        solve                                       | no model given
        solve missing.bch                           | missing.bch: cannot read the model: there is no such file
        solve --example l5p --thraeds 2             | did you mean '--threads'?
        solve --example l5p --threads 0             | --threads 0: the number of threads must be
        solve --example l5p -t 1,5                  | with a decimal point
        solve --example l5p -a NaN                  | expected a number
        solve --example l5p --eps-x                 | needs a value
        solve --example l5p --boxes b.csv           | --boxes needs --eps-x
        solve --example l5p --max-memory 512        | add a unit
        solve --example l5p --start w=1             | 'w', which is not a variable
        solve --example l5p --report no/such/r.html | cannot write
        solve pom.xml                               | pom.xml:1:1: expected 'variables'
        solve --minimize 1/2x --var x=0:1           | formula:1:4: this is ambiguous
            solve --minimize x//2 --var x=0:1           | floor(a/b)
        solve --minimize x --var x=0,1              | expected NAME=LO:HI
        """)
    void badInputGetsExitTwoAndItsCause(String line, String cause) {
        Ran ran = run(line);
        assertTrue(
                ran.code == 2 && ran.out.isEmpty() && ran.err.contains(cause) && !ran.err.contains("Exception"),
                ran.toString());
    }

    @Test
    void anOutputNeverReplacesTheModel() throws IOException {
        Path model = Files.writeString(folder.resolve("m.bch"), "variables x in [0,1]; minimize x");
        assertEquals(2, run("solve " + model + " --report " + model).code);
        assertEquals(2, run("solve " + model + " --checkpoint " + model).code);
        assertTrue(Files.readString(model).startsWith("variables"));
    }

    @Test
    void namesStayTextInThePageAndInCsv() throws IOException {
        Path model = Files.copy(Cases.FOLDER.resolve("nl/l5p.nl"), folder.resolve("m.nl"));
        Files.writeString(folder.resolve("m.col"), "=1+1\n<script>alert(1)</script>\n<b>\"a,b\"\n");
        assertEquals(
                0,
                run("solve " + model + " --eps-x 1e-5 --boxes " + folder + "/b.csv --report " + folder + "/r.html")
                        .code);
        String page = Files.readString(folder.resolve("r.html"));
        assertFalse(
                page.contains("<script") || page.contains("<b>") || page.contains("http://") || page.contains("NaN"));
        assertTrue(page.contains("&lt;script&gt;") && page.contains("rival optima") && page.contains("Regions"));
        List<String> csv = Files.readAllLines(folder.resolve("b.csv"));
        assertTrue(
                csv.get(0).startsWith("\"'=1+1_lower\",") && csv.get(0).endsWith("\"<b>\"\"a,b\"\"_upper\""),
                csv.get(0));
        assertEquals(6, csv.get(1).split(",").length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"constant", "nowhere-defined", "pole", "no-bounds", "maximize", "many-minimizers"})
    void anyOutcomeHasAReport(String name) throws IOException {
        assertNotEquals(1, run("solve " + EDGE + name + ".bch --report " + folder + "/r.html").code);
        assertTrue(Files.readString(folder.resolve("r.html")).contains("<p class='claim"));
    }

    @Test
    void inspectNamesTheTermInTheWay() {
        String model = "variables x[9]; minimize sum(i=1:8, x(i)*x(i+1)) + (x(1)+x(2)+x(4)+x(5)+x(6)+x(8)+x(9))^2";
        Ran ran = run(model, Map.of(), "inspect", "-");
        assertTrue(
                ran.out.contains(
                        "splitting by:\n    (x(1) + x(2) + x(4) + x(5) + x(6) + x(8) + x(9))^2  (joins 7 variables;"),
                ran.out);
    }

    @Test
    void inspectNamesTheVariableThatKeepsAModelDense() {
        Ran ran = run("variables x[9]; u; v; w; z; minimize sum(i=1:9, sin(x(i)*u*v*w*z))", Map.of(), "inspect", "-");
        assertTrue(ran.out.contains("1 subfunction of 13 variables"), ran.out);
        assertTrue(ran.out.contains("with u fixed, the largest part would have 4 variables"), ran.out);
    }

    @Test
    void jointsOfSeveralVariablesAreShown() {
        String model = "variables x[9] in [0,1]; u in [0,1]; v in [0,1]; minimize sum(i=1:9, sin(x(i)*u+v))";
        Ran ran = run(model, Map.of(), "inspect", "-");
        assertTrue(ran.out.contains("joints     {u, v}") && ran.out.contains("meets others at {u, v}"), ran.out);
        ran = run(model, Map.of(), "solve", "-", "--json");
        assertTrue(ran.out.contains("\"widestJoint\":2"), ran.out);
    }

    @Test
    @Tag("large")
    void aTimeLimitDuringSetUpSaysSo() {

        Ran ran = run(Cases.eggholder(200_000), Map.of(), "solve", "-", "-t", "0");
        assertTrue(
                ran.code == 3
                        && ran.out.contains("not found before the run stopped")
                        && !ran.out.contains("no subfunctions"),
                ran.out);
        assertTrue(ran.err.contains("read and set up") && !ran.err.contains("looser"), ran.err);
    }

    @Test
    void theLiveLineLeavesOutWhatDoesNotFit() {
        List<String> fields = List.of("12 s", "[-90718.265, -90718.264]", "gap 0.001", "5M boxes");
        assertEquals("12 s  [-90718.265, -90718.264]", ProgressLine.fit(fields, 39));
        assertEquals("12 s  gap 0.001", ProgressLine.fit(fields, 20));
    }

    @Test
    void theOtherCommandsAnswer() {
        assertTrue(run("-v").out.matches("Dovetail \\d+\\.\\d+\\.\\d+\\s*"));
        assertTrue(run("solve --help").out.contains("--max-regions")
                && run("--help").out.contains("Examples:"));
        assertTrue(
                run("examples").out.contains("l5p") && run("examples gp3").out.contains("minimize"));
        assertTrue(run("completion bash").out.contains("--checkpoint-every")
                && run("completion fish").out.contains("-l eps-x"));
        assertTrue(run("scaling --example l5p --threads 1,2").out.contains("Projected speed-up"));
    }

    @Test
    @Tag("large")
    void thePapersTableHasAllItsRows() {
        assertEquals(
                41,
                run("paper --threads 1")
                        .out
                        .lines()
                        .filter(line -> !line.isEmpty())
                        .count());
    }

    @Test
    void theDefaultsThatAreShownAreThoseInUse() {
        Options shown = Options.defaults()
                .withAbsoluteGap(Double.parseDouble(Defaults.GAP))
                .withRelativeGap(Double.parseDouble(Defaults.GAP))
                .withEquationTolerance(Double.parseDouble(Defaults.EQUATION_TOLERANCE));
        assertEquals(Options.defaults().toString(), shown.toString());
    }
}
