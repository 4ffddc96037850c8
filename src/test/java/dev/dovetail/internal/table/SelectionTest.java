package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Tables.assertRefused;
import static dev.dovetail.internal.table.Tables.pairs;
import static dev.dovetail.internal.table.Tables.select;
import static dev.dovetail.internal.table.Tables.sheet;
import static dev.dovetail.internal.table.Tables.xy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A cell is an exact number, a missing value or a fault with its place. */
class SelectionTest {
    @Test
    void eachNumberGetsTheNearestDoublesAroundIt() {
        List<String> cells = new ArrayList<>(List.of(
                "0",
                "-0.0",
                "0e-999",
                "0.1",
                "0.5",
                "1e22",
                "1e23",
                "1e-22",
                "9007199254740992",
                "9007199254740993",
                "90071992547409920",
                "900719925474099.3",
                "1.7976931348623157e308",
                "5e-324",
                "2.2250738585072011e-308"));
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            BigInteger digits = new BigInteger(1 + random.nextInt(80), random);
            cells.add(new BigDecimal(i % 2 == 0 ? digits : digits.negate(), random.nextInt(60) - 30).toString());
            double any = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
            cells.add(i % 10 == 0 ? new BigDecimal(any).toString() : Double.toString(any));
        }
        Selection selection = select(Sheet.of("t", List.of("x"), List.of(cells)), "x");
        for (int row = 0; row < cells.size(); row++) {
            Rational exact = Rational.parse(cells.get(row));
            assertEquals(exact, Numeral.of(cells.get(row)).exact());
            assertEquals(exact.down(), selection.lo(0)[row], 0, cells.get(row));
            assertEquals(exact.up(), selection.hi(0)[row], 0, cells.get(row));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "n/a", "#N/A", "NaN", "null", "None", "<NA>", "-", "?", ".", "\\N"})
    void aRowWithAMissingValueIsLeftOut(String missing) {
        Selection selection = xy("x,y\n" + missing + ",1\n2,3\n4," + missing + "\n5,6\n");
        assertEquals("2 3; 5 6", pairs(selection));
        assertArrayEquals(new double[] {3, 6}, selection.hi(1));
        assertEquals(List.of("t.csv:2:1: 2 rows are left out for a missing value: rows 2, 4"), selection.warnings());
    }

    @Test
    void onlyTheFirstRowsLeftOutAreListed() {
        String warning = xy("x,y\n1,2\n" + "3\n".repeat(1200)).warnings().get(0);
        assertTrue(warning.endsWith("1,200 rows are left out for a missing value: rows 3, 4, 5, 6, 7 and 1,195 more"));
    }

    @Test
    void aFirstRowWithOnlyARemarkIsNotTheHeader() {
        assertEquals("1 2; 3 4", pairs(xy("x,y,note\n,,spilt\n1,2,\n3,4,\n")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abc|is not a number",
                "1,234.5|is not a number; write it with no separator between the thousands",
                "1.234,5|is not a number; write it with no separator",
                "1 234|is not a number; write it with no separator",
                "12%|is not a number; write it without the percent sign",
                "<0.1|is not a number but a limit",
                "-inf|is not a number that can be fitted",
                "#DIV/0!|is not a number but a spreadsheet's error",
                "2020-01-31|is not a number; give a date",
                "5 mg|is not a number; a unit belongs in the header",
                "10²|is not a number",
                "0x10|is not a number",
                "1e|is not a number",
                "1d|is not a number",
                "(5)|is not a number",
                "1e309|is too large",
                "1.7976931348623158e308|is too large",
                "-1e-400|is too near zero",
                "0e99999999999|has an exponent beyond 999",
            })
    void anythingElseIsRefusedWithItsPlace(String cell, String cause) {
        String quoted = "\"" + cell + "\"";
        assertRefused(
                () -> xy("x,y\n1," + quoted + "\n2,3\n4,5\n"), "t.csv:2:2: row 2, column 'y': '" + cell + "' " + cause);
        assertRefused(() -> xy("x;y\n1;2\n" + quoted + ";NA\n4;5\n"), "t.csv:3:1: row 3, column 'x': '" + cell);
        assertEquals("1 2; 3 4", pairs(xy("x,y,z\n1,2," + quoted + "\n3,4,5\n")));
    }

    @Test
    void faultsAreFoundInATableWithNoNumbersAtAll() {
        assertRefused(() -> xy("Shares\nx;y\n1%;2%\n3%;4%\n"), "row 3, column 'x': '1%' is not a number");
        assertRefused(() -> xy("x,y\n<1,<2\n1,2\n3,4\n"), "row 2, column 'x': '<1' is not a number");
        assertRefused(() -> xy("x,y\n1,2\nx,y\n3,4\n"), "row 3, column 'x': the header is repeated");
    }

    @Test
    void messagesAreShortAndPrintable() {
        assertRefused(() -> xy("x,y\n1,2\n3,\u001B[2Ja\u202Eb\n"), "' [2Ja b' is not");
        assertRefused(() -> xy("x,y\n1,2\n3," + "1".repeat(1001)), "'" + "1".repeat(40) + "...' is too long");
    }

    @Test
    void rowsAreNumberedAsInASpreadsheetAndLinesAsInAnEditor() {
        Selection selection = xy("Title\r\n\r\nnote,x,y\r\n\"a\r\nb\",1,2\r\n,NA,1\r\n\r\nc,3,0\r\n");
        assertEquals(
                "t.csv:8:3: row 7, column 'y': it is zero",
                selection.error(1, 1, "it is zero").getMessage());
    }

    @Test
    void noRowLeftIsAFault() {
        assertRefused(() -> xy("x,y\n1,\n2,NA\n"), "no row is left: column 'y' has no values");
        assertRefused(() -> xy("x,y\n1,\n,2\n"), "no row is left: none has a value in each of 'x', 'y'");
    }

    @Test
    void labelsStayText() {
        Selection selection = Selection.of(sheet("run,y\n01,1\nNa,2\n,3\nNA,4\n None ,5\n"), List.of(1), 0);
        assertEquals(3, selection.rows());
        assertEquals(List.of("01", "Na", "None"), List.of(selection.label(0), selection.label(1), selection.label(2)));
    }

    @Test
    void aMarkThatCouldGroupThousandsNeedsEvidence() {
        assertRefused(() -> xy("x,y\n1,\"1,250\"\n2,900\n"), "row 2, column 'y': '1,250' could mean 1250 or 1.250");
        assertRefused(() -> xy("x\ty\n1\t1,250\n2\t2,500\n"), "could mean 1250 or 1.250");
        assertRefused(() -> xy("x;y\n1;1.250\n2;900\n"), "could mean 1250 or 1.250");
        assertEquals("1 5/4; 2 1/2", pairs(xy("x\ty\n1\t1,250\n2\t0,500\n")));
        assertEquals("1 5/4; 2 3", pairs(xy("x\ty\tz\n1\t1,250\t0,5\n2\t3\t1\n")));
        assertEquals("1 5/4; 2 900", pairs(xy("x,y\n1,1.250\n2,900\n")));
        assertEquals("1 2501/2; 2 900", pairs(xy("x;y\n1;1\u202F250,5\n2;900\n")));
    }

    @Test
    void semicolonsGoWithDecimalCommas() {
        Selection plain = xy("x;y\n1;1,250\n2;2,500\n");
        assertEquals("1 5/4; 2 5/2", pairs(plain));
        assertEquals(List.of(), plain.warnings());
        assertTrue(xy("x;y\n1;1,250\n2;900\n").warnings().get(0).endsWith("with a decimal comma, not as 1250"));
        assertTrue(xy("x;y\n1;1.250\n2;2.500\n").warnings().get(0).endsWith("with a decimal point, not as 1250"));
    }

    @Test
    void mixedMarksAreRefused() {
        assertRefused(() -> xy("x;y\n1;2,5\n2;1.250\n"), "'1.250' has a point, but '2,5' in row 2, column 'y' has");
        assertRefused(() -> xy("x\ty\n0.5\t1,250\n1.5\t2,500\n"), "use one decimal mark");
        assertRefused(() -> xy("x;y;z\n1;1.250;0,5\n2;2.500;1\n"), "use one decimal mark");
    }

    @Test
    void aTableInMemoryFollowsTheSameRules() {
        Sheet sheet = Sheet.of("data", List.of(" x", "y"), List.of(List.of("1", "", "3"), List.of("1.250", "", "4")));
        Selection selection = select(sheet, "x", "y");
        assertEquals("1 5/4; 3 4", pairs(selection));
        assertEquals(List.of("data:2:1: 1 row is left out for a missing value: row 2"), selection.warnings());
        assertRefused(() -> Sheet.of("data", List.of("x"), List.of()), "1 header and 0 columns");
        assertRefused(() -> Sheet.of("data", List.of("x"), List.of(List.of())), "no rows");
    }
}
