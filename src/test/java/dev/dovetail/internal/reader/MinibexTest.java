package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model language, and what people do to it. */
class MinibexTest {
    private static double valueAtTwoAndThree(String text) {
        return new Exact(30).value(Cases.problem(text), Exact.point(2, 3)).doubleValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        variables x; y; minimize -x^2 + 2^-x*y                                          | -3.25
        variables x; y; minimize x^y^x                                                  | 64
        variables x; y; minimize x/y/x*y - x - -y                                       | 2
        VARIABLES x, y; Minimize x**3 + LOG(1) + 1E1 + .5 + 1.e1; END                   | 28.5
        variables x[2]; minimize x(1) + 10*x[1]                                         | 32
        variables m[1][2]; minimize m(1,2) + 10*m[0][0]                                 | 23
        variables x[2]; minimize sum(i=1:2, sum(j=i:2, x(i)*j)) + prod(i=1:2, x(i))     | 18
        variables x[2]; minimize sum(i=3:2, x(i)) + max(x(1), x(2), 1)                  | 3
        constants a[2] = (1;2); n = 2; variables x[n]; minimize a'*x + x*x              | 21
        constants A[2][2] = ((1,2);(3,4)); variables x[2]; minimize x'*A*x + A(2,:)*x   | 88
        constants big = oo; r in [0,5]; variables x in r; y in [-big,big]; minimize x*y | 6
        variables x[2] in ([0,2];[3,4]); minimize x(1:2)'*x constraints end             | 13
        variables x; y; function f(u, v) w = u*v; return w + u; end minimize f(y, x)    | 9
        function g(v[2]) return v(2); end variables x[2]; minimize /* c */ g(2*x) // d  | 6
        constants PI = 3; variables Max; log; minimize PI*Max + log                     | 9
        variables x; y; minimize 2×x − y² + 0·π + 1e−1                                  | -4.9
        """)
    void meansWhatItSays(String text, double value) {
        assertEquals(value, valueAtTwoAndThree(text), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            variables x; minimize 1/2x                              | 26 | ambiguous
            variables x; minimize (x+1)x                            | 28 | missing '*' before 'x'
            variables x; minimize x + [0,1]                         | 27 | only be a variable's range
            constants c in [0,1]; variables x; minimize c*x         | 45 | only be used in a variable's range
            variables x[2] in (0,1); minimize x*x                   | 19 | square brackets
            variables x in 0,5; minimize x                          | 17 | square brackets
            variables x in sin([0,1]); minimize x                   | 16 | write its two ends
            variables x in 1/[-1,1]; minimize x                     | 16 | holds 0
            variables x; y in 2*x; minimize x                       | 19 | must be a constant
            variables x; minimize diff(x^2, 2*x)                    | 33 | in a variable
            variables x; minimize #7ff0000000000000                 | 23 | finite double
            variables x; minimize x #define                         | 25 | comments start with
            variables x in [-1,1]; y in 1e10; minimize x^y          | 45 | below 2^31
        variables x; minimize x(x+1)                            | 24 | missing '*' before '('
        variables x; minimize 0,5*x                             | 24 | decimal comma
        variables x; minimize (x-0,5)^2                         | 27 | decimal comma
        variables x; minimize sin(0,5*x)                        | 28 | decimal comma
        variables x in [0,5; 1,5]; minimize x                   | 18 | decimal comma
        variables x in [-1, 1,5]; minimize x                    | 22 | decimal comma
        constants a = 1,5; variables x; minimize x              | 16 | decimal comma
        variables alpha; minimize alhpa                         | 27 | did you mean 'alpha'?
        variables x; minimize sqr(x) + sinn(x)                  | 32 | did you mean 'sin'?
        variables x; minimise x                                 | 14 | did you mean 'minimize'?
        variables x in [1,0]; minimize x                        | 16 | reversed
        variables x in [0.10000000000000000001,0.1]; minimize x | 16 | reversed
        variables x[3]; minimize x(4)                           | 28 | index 4 is out of range: x(i) runs from 1 to 3
        variables x[3]; minimize x[3]                           | 28 | x[i] runs from 0 to 2
        variables x[3]; minimize x                              | 26 | a vector of 3
        variables x; x; minimize x                              | 14 | declared twice
        variables x; minimize x /* open                         | 25 | never closed
        variables x; minimize (x                                | 25 | expected an operator or ')'
        variables x; minimize x^(2*pi/pi)                       | 24 | cannot tell whether
        variables x; minimize x + 1e99999                       | 27 | exponent up to
        function f(u) return f(u); end variables x; minimize f(x) | 22 | calls itself
        """)
    void mistakesAreNamedWhereTheyAre(String text, int column, String reason) {
        InputException fault = assertThrows(InputException.class, () -> Cases.problem("// first line\r\n" + text));
        assertTrue(
                fault.getMessage().startsWith("test:2:" + column + ": ") && fault.reason.contains(reason),
                fault.getMessage());
        assertTrue(fault.excerpt.endsWith("\n" + " ".repeat(column - 1) + "^"), fault.excerpt);
    }

    @Test
    void legalButSuspiciousFormsWarn() {
        List<String> warnings = ModelReader.read("m", "variables a, b, c in [0,1]; minimize a^b^c + min(a, 0,5)")
                .warnings();
        assertEquals(3, warnings.size());
        assertTrue(warnings.get(0).startsWith("m:1:17: warning: this range bounds only c"), warnings.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void filesAsPeopleSaveThemAreTheSameModel(String charset) throws IOException {
        String text = "// café\nvariables\n\u00A0x in [–1,2];\nminimize x²×3;\n";
        byte[] clean = Fingerprint.of(Cases.problem("variables x in [-1,2]; minimize x^2*3"));
        for (String mark : charset.startsWith("w")
                ? List.of("")
                : charset.contains("32") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] saved = (mark + text.replace("\n", lineEnd)).getBytes(charset);
                assertArrayEquals(
                        clean,
                        Fingerprint.of(ModelReader.read("m", new ByteArrayInputStream(saved))
                                .problem()));
            }
        }
    }

    @Test
    void anObjectiveVariableIsEliminatedAndStillReported() {
        Result result =
                Solver.solve(Model.parse("variables t; x in [-3,3]; minimize t; constraints 2*t - (x-1)^2 = 4; end"));
        assertEquals(2, result.upper(), 1e-9);
        assertArrayEquals(new double[] {2, 1}, result.point().orElseThrow(), 1e-4);
        Model cancelling = Model.parse("variables x in [1,2]; t; maximize 3-2*t; constraints t = (x+1e20)-1e20; end");
        assertArrayEquals(new double[] {1, 1}, Solver.solve(cancelling).point().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3                 | 3     | 3
            2*[-1,1]          | -2    | 2
            <1,0.5>           | 0.5   | 1.5
            1 - r/4           | 0.25  | 1.25
            -2*[1,oo]         | -Infinity | -2
            r*r               | -3    | 9
            r^2 + sqrt([1,4]) | 1     | 11
            1/[2,4]           | 0.25  | 0.5
            [r, 2*r]          | -1    | 6
            [mid(r), inf]     | 1     | Infinity
            """)
    void aRangeIsAnyFormulaInIntervals(String range, double lower, double upper) {
        Model model = Model.parse("constants r in [-1,3]; variables x in " + range + "; minimize x");
        assertEquals(new Interval(lower, upper), model.variables().get(0).range());
    }

    @Test
    void aBallGoesAroundEachCellAndStaysExact() {
        Model model = Model.parse("variables x[2] in <(1;0.3),0.1>; minimize sqrt(0.2 - x(2)) + x(1)");
        assertEquals(
                Rational.parse("0.2"),
                Cases.problem("variables x[2] in <(1;0.3),0.1>; minimize 0")
                        .bounds(1)
                        .lower
                        .exact());
        assertEquals(0.9, model.variables().get(0).range().lower(), 1e-15);
    }

    @ParameterizedTest
    @CsvSource({
        "x^-2*y, 0.75, 1",
        "12/-x*y, -18, 1",
        "12/-x/y, -2, 1",
        "x^+2*y, 12, 1",
        "y*x^-2, 0.75, 0",
        "12/(-x)*y, -18, 0",
        "x**-2*y, 0.75, 0",
        "x*-y/2, -3, 0"
    })
    void aSignThatIbexReadsFurtherGetsAWarning(String formula, double value, int warnings) {
        String text = "variables x; y; minimize " + formula;
        assertEquals(value, valueAtTwoAndThree(text));
        assertEquals(
                warnings,
                Model.parse(text).warnings().stream()
                        .filter(line -> line.contains("Ibex takes in"))
                        .count());
    }

    /** A checkpoint stays good if its model means what it did, and must be refused if the model has gained points. */
    @ParameterizedTest
    @CsvSource({"0, true", "-2, false"})
    void aFixedExponentChangesTheFingerprintOnlyWithTheMeaning(int lower, boolean same) {
        Problem read = Cases.problem("variables x in [" + lower + ",2]; y in [3,3]; minimize x^y");
        Problem asWritten = new Problem(
                read.variables(),
                Node.apply(Op.POW, read.variables().get(0), read.variables().get(1)),
                false);
        assertEquals(same, Arrays.equals(Fingerprint.of(read), Fingerprint.of(asWritten)));
    }

    @Test
    void aDerivativeHasAValueOnlyWhereItsFormulaHas() {
        assertEquals(
                1,
                Solver.solve(Model.parse("variables x in [-1,1]; minimize diff(ln(x), x)"))
                        .upper(),
                1e-6);
    }
}
