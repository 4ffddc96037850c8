package dev.dovetail.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.dovetail.internal.cli.CommandLineTest.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of {@code dovetail fit}. */
class FitCommandTest {
    private static final String LINE = "x,y,s\n1,2,1\n2,4,1\n3,5,0\n4,4,1\n5,5,1\n";

    @TempDir
    Path folder;

    private static Ran fit(String table, String... args) {
        return CommandLineTest.run(
                table,
                Map.of(),
                Stream.concat(Stream.of("fit", "-"), Stream.of(args)).toArray(String[]::new));
    }

    private static Map<String, String> fields(String json) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                fields.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
            }
        }
        return fields;
    }

    @Test
    void jsonHasTheContractsFields() throws IOException {
        Ran ran = fit(LINE + "6,,1\n", "y = m*x + b*c", "--var", "m=0:2", "--json", "--confidence", "0.9");
        Map<String, String> fields = fields(ran.out());
        assertEquals(0, ran.code(), ran.err());
        Map.of(
                        "/status",
                        "optimal",
                        "/variables/0",
                        "m",
                        "/fit/rows",
                        "5",
                        "/fit/degreesOfFreedom",
                        "2",
                        "/fit/parameters/0/name",
                        "m",
                        "/fit/parameters/0/range/1",
                        "2.0",
                        "/fit/parameters/0/rangeChosen",
                        "false",
                        "/fit/parameters/1/standardError",
                        "null")
                .forEach((field, value) -> assertEquals(value, fields.get(field), field));
        assertEquals(0.6, Double.parseDouble(fields.get("/fit/parameters/0/value")), 1e-9);
        assertTrue(Double.parseDouble(fields.get("/fit/parameters/0/interval/1")) > 1);
        assertTrue(ran.err().contains("1 row") && ran.err().contains("cannot be told apart"), ran.err());
    }

    @Test
    void eachWarningIsLabelledOnce() {
        List<String> lines = fit(LINE + "6,,1\n", "y = a*x^2^1")
                .err()
                .lines()
                .filter(line -> line.contains("warning"))
                .toList();
        assertEquals(2, lines.size(), lines.toString());
        lines.forEach(line -> assertTrue(line.matches("dovetail: warning: (?!.*warning).*"), line));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1:0.3                         | a in [0.1, 0.3]
            1/3:2/3                         | a in [0.333333333334, 0.666666666666]
            -pi:                            | a in [-3.14159265358, inf]
            1.0000000000001:1.0000000000003 | a in [1.0000000000001, 1.0000000000003]
            0.1:0.1                         | a in [0.1, 0.1]
            1/3:1/3                         | a fixed at about 0.333333333333
            """)
    void aRangeIsRoundedInward(String range, String shown) {
        Ran ran = fit(LINE, "y = a*x + b", "--var", "a=" + range);
        assertTrue(ran.out().contains("Ranges: " + shown + ";"), ran.toString());
    }

    @Test
    void aProvedIntervalIsRoundedOutward() throws IOException {
        Map<String, String> exact =
                fields(fit(LINE, "y = a*x", "--confidence", "0.9", "--json").out());
        String text = fit(LINE, "y = a*x", "--confidence", "0.9").out();
        Matcher shown = Pattern.compile("(?m)^a .*\\[(.*), (.*)]").matcher(text);
        assertTrue(shown.find(), text);
        assertTrue(Double.parseDouble(shown.group(1)) <= Double.parseDouble(exact.get("/fit/parameters/0/interval/0")));
        assertTrue(Double.parseDouble(shown.group(2)) >= Double.parseDouble(exact.get("/fit/parameters/0/interval/1")));
    }

    @Test
    void theExampleSaysWhatWasProved() {
        Ran ran = CommandLineTest.run("fit --example cooling");
        assertEquals(0, ran.code(), ran.err());
        for (String part : List.of("tau[steel]", "standard error", "degrees of freedom", "R²", "Proved:", "(chosen)")) {
            assertTrue(ran.out().contains(part), ran.out());
        }
        Ran stopped = CommandLineTest.run("fit --example cooling -t 0");
        assertEquals(3, stopped.code());
        assertTrue(stopped.out().contains("Not proved") && stopped.out().contains("52.76928"), stopped.out());
    }

    @Test
    void theReportDrawsEachGroupAndKeepsTextAsText() throws IOException {
        Path page = folder.resolve("fit.html");
        String rows = "<b>,1,2\n<b>,2,4.1\n<b>,3,6\nq&a,1,1\nq&a,2,2.1\nq&a,3,3\n";
        Ran ran = fit("g,x (<script>),y\n" + rows, "y = a*x", "--by", "g", "--report", page.toString());
        assertEquals(0, ran.code(), ran.err());
        String html = Files.readString(page);
        assertTrue(
                html.contains("<h3>&lt;b&gt;</h3>") && html.contains("a[q&amp;a]") && html.contains("&lt;script&gt;"));
        assertFalse(html.contains("<b>") || html.contains("<script>") || html.contains("NaN"));
        assertEquals(4, html.split("class='dots'", -1).length - 1);
    }

    @Test
    void aReportDoesNotReplaceTheTable() throws IOException {
        Path table = Files.writeString(folder.resolve("data.csv"), LINE);
        Ran ran = CommandLineTest.run("", Map.of(), "fit", table.toString(), "y = a*x", "--report", table.toString());
        assertEquals(List.of(2, LINE), List.of(ran.code(), Files.readString(table)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "y=a*x b | one formula in quotes",
                "y=a*x --sigma s | row 4, column 's': an uncertainty must be above 0",
                "y=a*x --sigma err | is not a column",
                "y=a*x --loss huber | squares or absolute",
                "y=a*x --shared a | needs --by",
                "y=a*x --by s --shared k | the formula lacks",
                "y=a*x --confidence 95 | between 0 and 1",
                "y=a*x --confidence 0.9 --loss absolute | F test",
                "y=a*x --start k=1 | not a variable",
                "y=a*x --minimize a | has no option",
            })
    void badInputIsExplained(String line, String cause) {
        Ran ran = fit(LINE, line.split(" "));
        assertEquals(List.of(2, ""), List.of(ran.code(), ran.out()));
        assertTrue(ran.err().contains(cause), ran.err());
    }
}
