package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Tables.assertRefused;
import static dev.dovetail.internal.table.Tables.sheet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A name is a column, a parameter, or a question that the user must answer. */
class BindingTest {
    private static Sheet headed(String headers) {
        List<String> names = List.of(headers.split(";"));
        return Sheet.of("t", names, Collections.nCopies(names.size(), List.of("1")));
    }

    private static Map<String, Integer> bind(String headers, String names, String... declared) {
        return Binding.of(headed(headers), List.of(names.split(" ")), Set.of(declared));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x;y|y a k x c x|{y=1, x=0}",
                "X;Y|y a x|{y=1, x=0}",
                "Time (s);y|y time|{y=1, time=0}",
                "time [s];y|y time|{y=1, time=0}",
                "t/s;U / V|U t|{U=1, t=0}",
                "dose rate;y|y dose_rate|{y=1, dose_rate=0}",
                "Dose-Rate (Gy/h);y|y doserate|{y=1, doserate=0}",
                "Time (s);y|y time_s|{y=1, time_s=0}",
                "[S] (mM);v|v Vmax S Km|{v=1, S=0}",
                "S;V|v vmax s km|{v=1, s=0}",
                "Température;x₁|temperature x1|{temperature=0, x1=1}",
                "time;Time;y|y Time|{y=2, Time=1}",
                "T (K);t (s);y|y t T|{y=2, t=1, T=0}",
                "T;y|y t T|{y=1, T=0}",
                "T;X;Y|y t x|{y=2, t=0, x=1}",
                "Y;X1;X2|y b1 b2 x1 b3 x2|{y=0, x1=1, x2=2}",
                "x;y;z;z|y x|{y=1, x=0}",
            })
    void namesFindTheirColumns(String headers, String names, String expected) {
        assertEquals(expected, bind(headers, names).toString());
    }

    @Test
    void usualParametersAreNotTakenForSlips() {
        String parameters = "a b c b1 b2 k k1 tau top low Km Vmax x0 y0 t0 rate slope sigma amp base height phase n "
                + "mu ec50 offset err0 tmax xc ymax";
        String headers = "x;y;x1;run;time;error;date;flow;weight;signal;tag;stop;case;id;note;sample;temp";
        assertEquals(Map.of("y", 1, "x", 0), bind(headers, "y x " + parameters));
        assertEquals(Map.of("y", 1, "dose", 0), bind("dose;y", "y dose dose1 dose50 doseH"));
        assertEquals(Map.of("y", 1, "x", 0), bind("x;y", "y x x1 x2 y1"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time;y|y|tmie|'time'?",
                "time;y|y|tim|'time'?",
                "time;y|y time|tmie|'time'?",
                "Temperature (K);y|y|temprature|'Temperature', the column 'Temperature (K)'?",
                "Temperature;y|y|temp|'Temperature'?",
                "dose rate;y|y|dose_rte|'dose_rate', the column 'dose rate'?",
                "concentration;y|y|consentraton|'concentration'?",
                "y;x1;x2|y x1|x3|'x2'?",
                "y;x1;x2|y x1 x2|x3|'x2'?",
            })
    void aMisspeltColumnIsNoParameter(String headers, String others, String name, String meant) {
        assertRefused(
                () -> bind(headers, others + " " + name),
                "'" + name + "' is not a column; did you mean " + meant + " If not, --var " + name
                        + " makes it a parameter");
        assertEquals(bind(headers, others), bind(headers, others + " " + name, name));
    }

    @Test
    void anAxisThatTheTableLacksIsNoParameter() {
        assertRefused(() -> bind("time;y", "y a x"), "'x' is not a column; the table has 'time', 'y'");
    }

    @Test
    void aLetterBesideItsCapitalMustBeSettled() {
        assertRefused(
                () -> bind("x;y;C (mM)", "y a x c"),
                "'c' could be a parameter or the column 'C (mM)'; write C for the column; --var c makes it a");
        assertRefused(() -> bind("X;Y;A", "y a x"), "--var a");
        assertRefused(() -> bind("x;y;T", "y x t"), "--var t");
        assertEquals(Map.of("y", 1, "x", 0), bind("x;y;C (mM)", "y a x c", "c"));
        assertRefused(
                () -> Binding.of(sheet("x,y,A\n1,2,red\n"), List.of("y", "a", "x"), Set.of()),
                "row 2, column 'A': 'red' is not a number; if 'a' is not meant to be this column, --var a");
    }

    @Test
    void aNameHasOneMeaning() {
        assertRefused(() -> bind("x;y;x", "y x"), "'x' could be column 1, 'x', or column 3, 'x'");
        assertRefused(() -> bind("time (s);time (h);y", "y time"), "'time' could be column 1");
        assertRefused(() -> bind("Time;y", "y time TIME"), "both 'time' and 'TIME' match");
        assertRefused(() -> bind("x;y;k", "y k x", "k"), "'k' is a column of the table");
    }

    @Test
    void aNameFromTheRowBesideTheHeaderIsPointedOut() {
        assertRefused(
                () -> Binding.of(sheet("age,size\nmoons,spans\n1,2\n"), List.of("size", "a", "age"), Set.of()),
                "'size' is in row 1, but the header is taken to be 'moons', 'spans'");
    }

    @Test
    void anOptionNamesAColumnInAnyOfItsForms() {
        Sheet sheet = headed("x;Std. Error (mV);Run");
        for (String name : List.of("Std. Error (mV)", "std_error", "std error", " STD. ERROR (MV) ")) {
            assertEquals(1, Binding.column(sheet, name, "--sigma"));
        }
        assertRefused(
                () -> Binding.column(sheet, "rnu", "--by"),
                "--by 'rnu' is not a column; the table has 'x', 'Std. Error (mV)', 'Run'; did you mean 'Run'?");
        assertRefused(() -> Binding.column(sheet(",x\n0,1\n"), "", "--by"), "is not a column");
        assertRefused(() -> Binding.column(headed("e;e"), "e", "--sigma"), "--sigma 'e' could be column 1");
    }

    @Test
    void looseMatchesAreNoted() {
        Sheet sheet = headed("Time (s);y;c (mM)");
        assertEquals(
                List.of("time is the column \"Time (s)\"", "c is the column \"c (mM)\"; --var c makes it a parameter"),
                Binding.notes(sheet, Binding.of(sheet, List.of("y", "time", "c"), Set.of())));
    }
}
