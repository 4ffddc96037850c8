package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Tables.assertRefused;
import static dev.dovetail.internal.table.Tables.pairs;
import static dev.dovetail.internal.table.Tables.select;
import static dev.dovetail.internal.table.Tables.sheet;
import static dev.dovetail.internal.table.Tables.xy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a table is saved, it gives the same numbers or a clear refusal. */
class FormatsTest {
    private static final String VALUES = "1 5/2; 2 -13/4; 3 4";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1,2.5\n2,-3.25\n3,4\n",
                "x,y\r\n1,2.5\r\n2,-3.25\r\n3,4",
                "x,y\r1,2.5\r2,-3.25\n3,4\r\n\u001A",
                "x;y\n1;2,5\n2;-3,25\n3;4\n",
                "x;y\n1;2.5\n2;-3.25\n3;4\n",
                "x;y\n1,0;2,5\n2,0;-3,25\n3,0;4,0\n",
                "x\ty\n1\t2.5\n2\t-3.25\n3\t4\n",
                "x\ty\n1,0\t2,5\n2,0\t-3,25\n3,0\t4,0\n",
                "x y\n1 2.5\n2 -3.25\n3 4\n",
                "   x      y \n 1,0    2,5\n 2,0  -3,25  \n 3,0    4,0\n",
                "x\ty\n1 2.5\n2 \t -3.25\n3  4\n",
                "x\t\ty\n1\t\t2.5\n2.00000000\t-3.25\n3\t\t4\n",
                "x, y\n1, 2.5\n2 , -3.25\n3, 4\n",
                "x,\ty\n1,\t2.5\n2,\t-3.25\n3,\t4\n",
                "\"x\", \"y\"\n\"1\",\"2.5\"\n\"2\", \"-3.25\" \n\"3\",\" 4 \"\n",
                "x,y\n1,\"2,5\"\n2,\"-3,25\"\n3,4\n",
                "x,y\n+1,\u00A02.5\u00A0\n2.,\u22123.25\n.3e1,400E-2\n",
                "sep=;\nx;y\n1;2,5\n2;-3,25\n3;4\n",
                "\"sep=,\"\r\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "| x | y |\n|---|--:|\n| 1 | 2.5 |\n| 2 | -3.25 |\n| 3 | 4 |\n",
                "```csv\nx,y\n1,2.5\n2,-3.25\n3,4\n```\n",
                "x    y\n---  ---\n1    2.5\n2    -3.25\n3    4\n",
                "\n\nx,y\n\n1,2.5\n,\n   \n2,-3.25\n3,4\n,,,\n\n",
                "x,y,\n1,2.5,\n2,-3.25,\n3,4,\n",
                "x,y\n1,2.5,\n2,-3.25,,\n3,4\n",
                ",,\n,x,y\n,1,2.5\n,2,-3.25\n,3,4\n",
                "y,note,x\n2.5,\"a, \"\"b\"\"\nc\",1\n-3.25,5\" wide; 12%,2\n4,#DIV/0!,3\n",
                "x,y,note\n1,2.5\n2,-3.25,late\n3,4\n",
                "x;y;note\n1;2,5;a, b\n2;-3,25;1.5\n3;4;c,d\n",
                "name x y\n\"a b\" 1 2.5\n\"\" 2 -3.25\nc 3 4\n",
                "Time of day\tx\ty\n1 May 2020\t1\t2.5\n2 May 2020\t2\t-3.25\n\t3\t4\n",
            })
    void separatorsQuotesAndEmptyRows(String text) {
        assertSameAndQuiet(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Decay of sample 3\n\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "Decay,,\n,,\nx,y,z\n1,2.5,0\n2,-3.25,0\n3,4,0\n",
                "Decay, by Ann\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "Decay, by Ann, in May\nx;y\n1,0;2,5\n2,0;-3,25\n3,0;4,0\n",
                "Decay; first try\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "Decay, run 2\nx y\n1 2.5\n2 -3.25\n3 4\n",
                "\"Fast\" decay\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "2024\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "Device,A7\nGain,2\nSlit,4\nRate,9\nLamp,1\nRange,0,100\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "Device,A7\nGain,2\nSlit,4\nRate,9\nLamp,1\n\nid,x,y\na,1,2.5\nb,2,-3.25\nc,3,4\n",
                "# made 2020, by Ann\n# 1,2\nx,y\n# run 1, morning\n1,2.5\n# pause\n2,-3.25\n3,4\n#####\n",
                "# Decay data\n# x y\n1 2.5\n2 -3.25\n3 4\n",
                "#x y\n1 2.5\n2 -3.25\n# the end\n3 4\n",
                "Decay\n# x,y\n1,2.5\n2,-3.25\n3,4\n",
                "#\tx\ty\n1\t2.5\n2\t-3.25\n3\t4\n",
                "#,x,y\n1,1,2.5\n2,2,-3.25\n3,3,4\n",
                "# x y\n1 1 2.5\n2 2 -3.25\n3 3 4\n",
                "id,x,y\n#1,1,2.5\n#2,2,-3.25\n#3,3,4\n",
                "# of run,x,y\n7,1,2.5\n8,2,-3.25\n9,3,4\n",
                ",x,y\n0,1,2.5\n1,2,-3.25\n2,3,4\n",
                "\"\",\"x\",\"y\"\n\"1\",1,2.5\n\"2\",2,-3.25\n\"3\",3,4\n",
                "\"x\" \"y\"\n\"1\" 1 2.5\n\"2\" 2 -3.25\n\"3\" 3 4\n",
                "\"x\"\t\"y\"\n\"a\"\t1\t2.5\n\"b\"\t2\t-3.25\n\"c\"\t3\t4\n",
                "   x     y\n0  1   2.5\n1  2 -3.25\n2  3     4\n",
                "x,y,2020\n1,2.5,0\n2,-3.25,0\n3,4,0\n",
                "Values,\nx,y\n1,2.5\n2,-3.25\n3,4\n",
                "X (s),Y [mV]\n1,2.5\n2,-3.25\n3,4\n",
                "x (s) y (deg C)\n1 2.5\n2 -3.25\n3 4\n",
                "run number  x / s  y / mV\n1 1 2.5\n1 2 -3.25\n1 3 4\n",
                "x, s;y, mV\n1,0;2,5\n2,0;-3,25\n3,0;4,0\n",
                "\"x\n(s)\",\"y\n(m)\"\n1,2.5\n2,-3.25\n3,4\n",
            })
    void titlesCommentsAndHeaders(String text) {
        assertSameAndQuiet(text);
    }

    private static void assertSameAndQuiet(String text) {
        Selection selection = xy(text);
        assertEquals(VALUES, pairs(selection), text);
        assertEquals(List.of(), selection.warnings(), text);
        assertEquals(List.of(), sheet(text).warnings(), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void encodings(String name) {
        String text = "x (µs);y (°C)\r\n1;2,5\r\n2;\u20133,25\r\n3;4\r\n";
        for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            Sheet sheet = sheet((mark + text).getBytes(Charset.forName(name)));
            assertEquals(List.of("x (µs)", "y (°C)"), sheet.headers());
            assertEquals(VALUES, pairs(select(sheet, "x", "y")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s,m", "(s),(widgets)", "[s],[mV]", "min,OD600", "-,mg/L", ",°C", "hours,counts"})
    void aRowOfUnitsIsPassedOver(String units) {
        Sheet sheet = sheet("x,y\n" + units + "\n1,2.5\n2,-3.25\n3,4\n");
        assertEquals(VALUES, pairs(select(sheet, "x", "y")));
        assertEquals(List.of("t.csv:2:1: row 2 is taken for the units of the columns"), sheet.warnings());
    }

    @Test
    void namesThatCouldBeUnitsStayNamesBeneathATitle() {
        assertEquals(List.of("t", "V"), sheet("Decay,Ann\nt,V\n1,2\n3,4\n").headers());
        assertEquals(
                List.of("day", "counts"),
                sheet("Decay, by Ann\nday,counts\n1,2\n3,4\n").headers());
        assertEquals(List.of("s", "m"), sheet("Fall\ns,m\n1,2\n3,4\n").headers());
    }

    @Test
    void aTableMayHaveOneColumnOrOneRow() {
        assertEquals(
                2, select(sheet("Weights\nbody mass\n1.5\n2.5\n"), "body_mass").rows());
        assertEquals("1 2", pairs(xy("x,y\n1,2")));
    }

    @Test
    void whatMayHaveBeenMisreadIsWarnedOf() {
        assertWarns("x,y\n1,2\n#3,4\n5,6\n", "1 row is left out for starting with #: row 3");
        assertWarns("1,2\n3,4\nx,y\n5,6\n", "2 rows are left out for lying above the header in row 3: rows 1, 2");
        assertWarns("id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "row 4 is called 'Total'");
        assertWarns("x,y,note\n1,2,\"\n3,4,\"\n5,6,\n", "row 2: a quoted cell runs on");
        assertWarns("id,x,y\na,1,2\n#b,3,4\nc,5,6\n", "row 3: '#b' is taken for a label");
        assertWarns("x,y,\n1,2,5\n3,4,5\n", "column 3 has numbers but no name");
    }

    private static void assertWarns(String text, String part) {
        List<String> warnings = sheet(text).warnings();
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(part), warnings.toString());
    }

    @Test
    void cellsThatMayLieInTheWrongColumnAreRefused() {
        assertRefused(
                () -> sheet("x,y\n1,2,5\n2,3,5\n"), "t.csv:2:3: row 2 has 3 cells, but the header in row 1 has 2");
        assertRefused(() -> sheet("x,y\n1,5,2,5\n2,5,3,5\n"), "decimal comma");
        assertRefused(() -> sheet("x,y\n1,2\n2,1,234.5\n3,4\n"), "row 3 has 3 cells");
        assertRefused(() -> sheet("x,y,note\n1,2,\n2,3,5,\n3,4,\n"), "row 3 has 4 cells");
        assertRefused(() -> sheet("x;y\n1;2\n3;4;5\n6;7\n"), "row 3 has 3 cells");
        assertRefused(() -> sheet("x y z\n1 2 3\n4 6\n7 8 9\n"), "write NA for a missing value");
        assertRefused(() -> sheet("dose rate y\n1 2\n3 4\n"), "put quotes around text that has spaces");
    }

    @Test
    void anAmbiguousSeparatorIsRefusedUntilItIsStated() {
        String text = "x,y;z\n1,2;3\n4,5;6\n";
        assertRefused(() -> sheet(text), "the separator is ambiguous: semicolons give the columns 'x,y', 'z', and");
        assertEquals(List.of("x,y", "z"), sheet("sep=;\n" + text).headers());
        assertRefused(() -> sheet("sep=:\nx:y\n1:2\n"), "':' cannot be the separator");
    }

    @Test
    void aTableNeedsAHeaderAndRows() {
        assertRefused(() -> sheet(""), "the file is empty");
        assertRefused(() -> sheet("\uFEFF \r\n,,\n"), "the file is empty");
        assertRefused(() -> sheet("x,y\n"), "a header but no rows");
        assertRefused(() -> sheet("Decay\nx,y\n"), "a header but no rows");
        assertRefused(() -> sheet("1;0,3;14,6\n1;1;2\n1;1,5;2,5\n1;2,5;3,5\n"), "no header");
        assertRefused(() -> sheet("1,2\n3,4\n"), "no header: the numbers start in row 1");
        assertRefused(() -> sheet("1,5;2,5\n3,5;4,5\n"), "such as x;y");
        assertRefused(() -> sheet("a 1 2\nb 3 4\n"), "no header");
        assertRefused(() -> sheet("Decay\n1,2\n3,4\n"), "no header: the numbers start in row 2");
        assertRefused(() -> sheet("x,y\n1;2\n3;4\n"), "with the same separator");
        assertRefused(() -> sheet("y\n1,5\n2,5\n"), "split at commas");
    }

    @Test
    void faultyQuotesAreRefused() {
        assertRefused(() -> sheet("x,y\n1,2\n3,\"4\n5,6\n"), "t.csv:3:1: row 3: a quote is not closed");
        assertRefused(() -> sheet("x,y\n1,2\n3,\"4\"5\n"), "row 3: a quote");
        assertRefused(() -> sheet("\"x,y\n1,2\n3,4\n"), "row 1: a quote");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertKind("PK\3\4\24\0", "a workbook (.xlsx, .ods)");
        assertKind("\320\317\21\340\241\261\32\341", "an Excel workbook (.xls)");
        assertKind("\37\213\10\0", "compressed");
        assertKind("%PDF-1.7\n", "a document");
        assertKind("<html><table>", "a web page");
        assertKind("[{\"x\": 1}]", "JSON");
        assertKind("\211PNG\r\n\32\n\0\0\0\rIHDR\0\0\1\0", "a binary file");
    }

    private static void assertKind(String bytes, String kind) {
        assertRefused(() -> sheet(bytes.getBytes(StandardCharsets.ISO_8859_1)), kind);
        assertRefused(() -> sheet(bytes.getBytes(StandardCharsets.ISO_8859_1)), "save the table as CSV");
    }
}
