package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The constraints block, and what it becomes. */
class ConstraintsTest {
    private static final String HEAD = "constants r in [1,4]; variables x[2]; minimize x(1)^2; constraints\n";

    private static Problem problem(String constraints) {
        return Cases.problem(HEAD + constraints + " end");
    }

    /** Each body at a point, with its relation to 0. */
    static String bodies(Problem problem, double... point) {
        return problem.restrictions().constraints().stream()
                .map(constraint -> new Exact(30)
                                .value(new Problem(problem.variables(), constraint.body(), false), Exact.point(point))
                                .stripTrailingZeros()
                                .toPlainString()
                        + (constraint.isEquation() ? "=" : "<"))
                .collect(Collectors.joining(" "));
    }

    static List<String> names(Problem problem) {
        return problem.restrictions().constraints().stream()
                .map(Constraint::name)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x(1) <= 7; x(1) >= 7; x(2) < 1; x(2) > 1                     | -5< 5< 2< -2<
            x(1)*x(2) = 1; x(1) == x(2);                                 | 5= -1=
            x(1) + x(2) in [1, 9]                                        | -4< -4<
            x(1) in [-oo, 1]; x(2) in [1, oo]; x(2) in [7, 7]            | 1< -2< -4=
            x(1) in r; x(2) = r; x(1) = [0, 1]                           | -1< -2< -2< -1< -2< 1<
            x in ([0,1]; [3,3])                                          | -2< 1< 0=
            x <= (1; 5); 2*x = 1                                         | 1< -2< 3= 5=
            ((1,2);(3,4))*x <= x; x*x' >= 5                              | 6< 15< 1< -1< -1< -4<
            0 <= x(1) <= 1                                               | -2< 1<
            (x(1) = 1); ((x(2) <= 1)); (x(1) in [0, oo]); (x(1)) = (1)   | 1= 2< -2< 1=
            for i=1:2; for j=i:2; x(i) <= j; end; end x(1) >= 0          | 1< 0< 1< -2<
            for i=2:1; x(i+5) <= 0; end; x(1) <= 0                       | 2<
            s = x(1) + x(2); s <= 1; s = 2                               | 4< 3=
            for i=1:2; s = i*x(i); s <= 1; end                           | 1< 5<
            ln(x(1)) <= oo; 1 <= 2; 2 = 2; 2 <= 1; 1 = 2                 | -1< 1< -1=
            """)
    void meansWhatItSays(String constraints, String atTwoAndThree) {
        assertEquals(atTwoAndThree, bodies(problem(constraints), 2, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x(1) + 1; end                 |  1 | not a constraint
            x(1) != 1; end                |  6 | != cannot be
            x(1) <= 1 or x(2) <= 1; end   |  1 | write min(a, b) <= 0
            x(1) =< 1; end                |  6 | write this as <=
            x(1) <= 1 = 2; end            | 11 | a second relation
            x(1) <= 0,5; end              | 10 | decimal comma
            x(1) in (0, 1); end           |  9 | square brackets
            x(1) in [2, 1]; end           |  9 | reversed
            x(1) in [0, x(2)]; end        |  9 | must be a constant
            x <= (1;2;3); end             |  1 | cannot compare a vector of 2 and a vector of 3
            x(1) in ([0,1];[0,1]); end    |  1 | its range is a vector of 2
            y <= 1; end                   |  1 | unknown name 'y'
            integer(2*x(1)); end          |  9 | only a variable can be an integer
            for i=1:3; x(i) <= 1; end end | 14 | index 3 is out of range
            for i=1:2; x(i) <= 1;         |  1 | never closed
            for i=1:2; s = i; end s <= 1; end | 23 | unknown name 's'
            for i=1:2^50; end end         |  5 | too large
            x(1) <= 1;                    | 11 | 'end' after the constraints
            """)
    void mistakesAreNamedWhereTheyAre(String text, int column, String reason) {
        InputException fault = assertThrows(InputException.class, () -> Cases.problem(HEAD + text));
        assertTrue(
                fault.getMessage().startsWith("test:2:" + column + ": ") && fault.reason.contains(reason),
                fault.getMessage());
    }

    @Test
    void aConstraintIsKnownByItsText() {
        assertEquals(
                List.of(
                        "x(1) <= 1",
                        "i*x = 1 [i=2, row 1]",
                        "i*x = 1 [i=2, row 2]",
                        "x(1) in r [lower end]",
                        "x(1) in r [upper end]",
                        "x(1) + x(1) + x(1) + x(1) + x(1) + x(1) + x( ... ) + x(1) + x(2) <= 3 [line 4]"),
                names(problem("x(1) /* a */ <= // b\n 1; for i=2:2; i*x = 1; end x(1) in r;\n" + "x(1) + ".repeat(12)
                        + "x(2) <= 3")));
    }

    @Test
    void aMisspeltVariableOnTheLeftGetsAWarning() {
        List<String> warnings = ModelReader.read(
                        "m", "variables speed; y; minimize y; constraints sped = 2*y; s = y; s <= 1; end")
                .warnings();
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).matches(".*'sped' is not a variable.*did you mean 'speed'.*"), warnings.get(0));
    }

    @Test
    void integersAreVariablesOrVectorsOfThem() {
        Problem problem = Cases.problem("variables a; x[3]; m[2][2]; minimize a; constraints"
                + " integer(m(2,:)); for i=1:2; INTEGER(x(i)); end integer(x(1), a) end");
        assertEquals(List.of(0, 1, 2, 6, 7), problem.restrictions().integers());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t; x;          | t = x^2; end             | true
            t; x;          | t = x^2                  | true
            t in [0,1]; x; | t = x^2; end             | false
            t; x;          | t >= x^2; end            | false
            t; x;          | t^2 = x; end             | false
            t; x;          | t = x^2; x <= 1; end     | false
            t; x;          | t = x^2; integer(x); end | false
            """)
    void onlyASoleEquationDefinesTheObjective(String variables, String constraints, boolean eliminated) {
        Problem problem = Cases.problem("variables " + variables + " minimize t; constraints " + constraints);
        assertEquals(eliminated, problem.defined() != null);
        assertEquals(eliminated, problem.restrictions().isEmpty());
    }

    @Test
    void aFixedExponentTakesAnyBaseInAConstraint() {
        Problem problem = Cases.problem("variables x in [-2,2]; y in [3,3]; minimize x; constraints x^y <= 1; end");
        assertEquals("-9<", bodies(problem, -2, 3));
    }

    private static Enclosure at(Problem problem, Node formula, double... point) {
        return Dag.enclose(formula, variable -> {
                    double value = point[problem.variables().indexOf(variable)];
                    return Enclosure.of(value, value, Regularity.SMOOTH);
                })
                .get(formula);
    }

    @ParameterizedTest
    @CsvSource({"-2, 2", "-2, 0", "0, 2", "-2, -1"})
    void anIntegerExponentTakesAnyBase(int lower, int upper) {
        Problem problem = Cases.problem("variables x in [" + lower + "," + upper
                + "]; n in [-3,3]; minimize x^n; constraints (x^n)^(2*n-1) <= 0; integer(n); end");
        Node nested = problem.restrictions().constraints().get(0).body();
        for (double x = lower; x <= upper; x += 0.5) {
            for (int n = -3; n <= 3; n++) {
                assertEncloses(Math.pow(x, n), at(problem, problem.objective(), x, n));
                if (x != 0) {
                    assertEncloses(Math.pow(x, n * (2 * n - 1)), at(problem, nested, x, n));
                }
            }
        }
    }

    private static void assertEncloses(double value, Enclosure found) {
        if (Double.isInfinite(value)) {
            assertFalse(Regularity.isDefined(found.regularity));
        } else {
            assertTrue(Regularity.isDefined(found.regularity), "no value where " + value + " is due");
            assertEquals(value, found.lo, 1e-12 * Math.abs(value) + 1e-300);
            assertEquals(value, found.hi, 1e-12 * Math.abs(value) + 1e-300);
        }
    }

    @ParameterizedTest
    @CsvSource({"x^(n/2), true", "x^(n+x), true", "(x+3)^n, true", "x^(2^n), true", "x^floor(n/2), false"})
    void otherPowersStayAsWritten(String power, boolean stays) {
        Problem problem =
                Cases.problem("variables x in [-2,2]; n in [-3,3]; minimize " + power + " constraints integer(n) end");
        assertEquals(stays, ((Node.Apply) problem.objective()).op == Op.POW);
        assertNull(problem.defined());
    }

    private static String print(String constraints, double tolerance, boolean rigor) {
        Problem problem = problem(constraints);
        Restrictions read = problem.restrictions();
        return HexFormat.of()
                .formatHex(Fingerprint.of(
                        problem.subjectTo(new Restrictions(read.constraints(), read.integers(), tolerance, rigor))));
    }

    @Test
    void theFingerprintFollowsTheFeasiblePoints() {
        List<String> different = List.of("", "x(1) <= 1", "x(1) <= 2", "x(1) = 1", "integer(x(1))", "integer(x(2))");
        assertEquals(
                different.size(),
                different.stream()
                        .map(text -> print(text, 1e-8, false))
                        .distinct()
                        .count());
        assertEquals(print("x(1) <= 1", 1e-8, false), print("1 >= x[0]", 1e-6, true));
        assertEquals(print("", 1e-8, false), print("", 1e-6, true));
        assertNotEquals(print("x(1) = 1", 1e-8, false), print("x(1) = 1", 1e-6, false));
        assertEquals(
                3,
                Stream.of(print("x = 1", 1e-8, true), print("x = 1", 1e-8, false), print("x = 1", 0, false))
                        .distinct()
                        .count());
    }
}
