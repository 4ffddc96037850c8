package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Tables.assertRefused;
import static dev.dovetail.internal.table.Tables.sheet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.reader.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the input, the outcome is a table or a clear error, and soon. */
class LimitsTest {
    @Test
    void aMillionCellsAreRead(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("big.csv"), "a,b,c,d\n" + "1.5,2,3,4\n".repeat(250_000) + "0,0,0,7");
        Selection selection = Selection.of(Sheet.read(file), List.of(0, 3), -1);
        assertEquals(250_001, selection.rows());
        assertEquals(7, selection.lo(1)[250_000]);
    }

    @Test
    void anEndlessStreamIsRefused() {
        assertRefused(() -> Sheet.read("in", endless('1')), "the limit is 128 MiB");
        assertRefused(() -> Sheet.read("in", endless('\0')), "a binary file");
    }

    private static InputStream endless(char c) {
        return new InputStream() {
            @Override
            public int read() {
                return c;
            }

            @Override
            public int read(byte[] buffer, int at, int count) {
                Arrays.fill(buffer, at, at + count, (byte) c);
                return count;
            }
        };
    }

    @Test
    void tooLargeAFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Content.MOST_BYTES + 1);
        }
        assertRefused(() -> Sheet.read(file), "the limit is 128 MiB");
    }

    @Test
    void eachLimitIsStated() {
        String top = "x,y\n1,2\n3,4\n";
        List<List<String>> columns = Collections.nCopies(1000, Collections.nCopies(10_000, ""));
        assertRefused(() -> Sheet.of("t", Collections.nCopies(1000, "x"), columns), "the limit is 10,000,000 cells");
        assertRefused(() -> sheet("x,".repeat(16_385) + "\n" + "1,".repeat(16_385)), "the limit is 16,384");
        assertRefused(() -> sheet(top + "5," + "a".repeat(32_768)), "row 4, column 2: the cell is too long");
        assertRefused(() -> sheet(top + ",".repeat(1_100_000)), "row 4: the row is too long");
        assertRefused(() -> sheet("a".repeat(1_100_000)), "row 1: the row is too long");
    }

    @Test
    void damagedTablesAreReadOrRefused() {
        List<String> tables = List.of(
                "Title\nx,y,note\ns,m,\n1,2.5,a\n2,3.5,\"b,c\"\n",
                "sep=;\nx;y\n1;2,5\n2;1,250\n",
                "# x (s) y\n1 2\n3 4\n",
                "\"x\"\t\"y\"\n\"1\"\t1\t2\n");
        List<String> pieces =
                List.of(",", ";", "\t", " ", "\n", "\r", "\"", "#", "|", "(", "-", "1", "e", "NA", "\0", "");
        Random random = new Random(2);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder text = new StringBuilder(tables.get(trial % tables.size()));
            for (int edit = random.nextInt(6); edit >= 0 && text.length() > 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
            }
            try {
                Sheet sheet = sheet(text.toString());
                List<Integer> columns = List.copyOf(
                        Binding.of(sheet, List.of("y", "a", "x"), Set.of()).values());
                read += Math.min(1, Selection.of(sheet, columns, -1).rows());
            } catch (InputException e) {
                assertTrue(e.line >= 1 && e.column >= 1, e.getMessage());
                assertTrue(e.reason.chars().noneMatch(Character::isISOControl), e.getMessage());
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertTrue(read > 100, read + " were read");
    }
}
