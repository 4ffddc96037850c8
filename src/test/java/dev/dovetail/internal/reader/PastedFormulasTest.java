package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas as they come from Python, Java, C, R, Julia and MATLAB. */
class PastedFormulasTest {
    private static Problem read(String formula, String... variables) {
        return ModelReader.formula(formula, List.of(variables), false).problem();
    }

    /** Each value is what the formula's own language gives at x = 2, y = 3 and v = (1, 2, 4). */
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '"', textBlock = """
            2**-x**2                                                           § 0.0625
            x**y**x                                                            § 512
            -x**2 + y**-1                                                      § -3.6666666666666665
            np.sin(x)*math.exp(-y) + Math.PI*Math.E                            § 8.585005475829659
            np.arctan(x) + numpy.arctan2(x, y) + atan(y, x)                    § 2.677945044588987
            fabs(x-y) + np.maximum(x, y) + pmin(x, y) + fmax(x, 1)             § 8
            np.power(x, y) + std::pow(y, 2) + Math.pow(x, 0.5)                 § 18.414213562373096
            M_PI*tgamma(y) + scipy.special.gammaln(y + 2)                      § 9.461239137527532
            log10(x) + log2(y) + log1p(x) + expm1(y)                           § 22.070141708240914
            cbrt(-x) + hypot(x, y) + hypot(x, y, 6)                            § 9.345630225569117
            erf(x) + 10erfc(y)                                                 § 0.9955431699889385
            sinc(x) + np.sinc(x/4)                                             § 1.0912684857804222
            math.log(y, x) + math.tau + PI()                                   § 11.009740461490535
            sec(x) + cot(y) + sind(15x) + cospi(y)                             § -9.918250513156915
            Math.toRadians(90) + exp2(y) + np.clip(y, 0, x)                    § 11.570796326794897
            5x^2 + 2(x+1)^2 - 3 sin(x) + 2e3                                   § 2035.2721077195229
            2x/y - 2exp(x) + 2π                                                § -7.161593557348381
            2e^x + e**-y                                                       § 14.827899266229165
            x.^2.*y./4 + 1./x                                                  § 3.5
            (v.^2.*v)'*(v./2.*v)                                               § 528.5
            sum((v-1).^2 - 10*cos(2*pi*v))                                     § -20
            sum(v.*v./(1+v)) + prod(2.^v)                                      § 133.03333333333333
            sum(sin.(v) .+ 1)                                                  § 3.9939659163256502
            np.sum(v*v - 1/v) + np.mean(v**2)                                  § 26.25
            np.linalg.norm(v) + dot(v, v) + maximum(v) + len(v)                § 32.58257569495584
            sum((v[i+1] - v[i])**2 for i in range(2))                          § 5
            sum(v(i)^i for i in 1:3)                                           § 69
            ifelse(x <= 2, 1, 10) + ifelse(x < 2, 100, 1000)                   § 1001
            if(x >= 2, 1, 10) + np.where(x > 2, 100, 1000)                     § 1001
            chi(x-2, 1, 10) + chi(y, 100, 1000)                                § 1001
            ifelse(x > 0, 1, sqrt(-x)) + ifelse(x == 2 && y != 3, 10, 20)      § 21
            np.where((x > 5) | (y > 2), x, y) + ifelse(!(x ~= 2), 10, 0)       § 12
            x > y ? 1 : y > 2 ? 2 : 3                                          § 2
            x if 0 < y < 3 or x < 0 else 7                                     § 7
            (x > 1)*y + (y ≤ 1)                                                § 3
            x^2 // the square                                                  § 4
            """)
    void meansWhatItMeansAtHome(String formula, double value) {
        BigDecimal ours = new Exact(30).value(read(formula, "x", "y", "v[3]"), Exact.point(2, 3, 1, 2, 4));
        assertEquals(value, ours.doubleValue(), 1e-12 * Math.max(1, Math.abs(value)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '"', textBlock = """
            x//2 - 100            § 2  § floor(a/b)
            (x // y) + 1          § 4  § floor(a/b)
            sum(i=1:3, x//i)      § 13 § floor(a/b)
            x // 2  # half        § 3  § floor(a/b)
            1/2x                  § 4  § ambiguous
            1/-2 sin(x)           § 6  § ambiguous
            x^2y                  § 4  § ambiguous
            y**2(x+1)             § 5  § ambiguous
            1e -3 + x             § 2  § ambiguous
            sum(v*v - cos(v))     § 7  § a.*b or dot(a, b)
            v^2                   § 2  § .^ goes element by element
            log(x, y)             § 1  § which is the base
            np.max(x, y)          § 1  § takes 1 argument
            ifelse(x, 1, 2)       § 1  § must be a comparison
            ifelse(x = y, 1, 2)   § 10 § to compare, write ==
            x <= y                § 3  § the objective is a condition
            x + z                 § 5  § must be declared
            x + round(y)          § 5  § floor(x + 0.5)
            np.erfinv(x)          § 1  § does not have
            lg(x)                 § 1  § log10(x)
            log3(x)               § 1  § ln(x)/ln(3)
            np.sqr_t(x)           § 1  § did you mean 'sqrt'
            x % 2                 § 3  § a - b*floor(a/b)
            |x|                   § 1  § abs(x)
            x*np.sum([2,2])       § 10 § an interval can only be
            1+(x>0 && (y>0?5:0))  § 4  § must be a comparison
            """)
    void aFaultPointsIntoTheFormulaAsTyped(String formula, int column, String reason) {
        InputException fault = assertThrows(InputException.class, () -> read(formula, "x", "y", "v[3]"));
        assertTrue(
                fault.getMessage().startsWith("formula:1:" + column + ": ") && fault.reason.contains(reason),
                fault.getMessage());
        assertEquals(formula + "\n" + " ".repeat(column - 1) + "^", fault.excerpt);
    }

    @ParameterizedTest
    @CsvSource({
        "x // the first one, 0",
        "x//2 + nonsense, 1",
        "x // 2 + x % 2, 1",
        "x // 2nd term, 0",
        "e^x, 1",
        "np.e^x, 0",
        "sinc(x), 1",
        "np.sinc(x), 0",
        "x**x**x, 0",
        "x**x^2, 1"
    })
    void whatCouldMeanSomethingElseGetsAWarning(String formula, int warnings) {
        assertEquals(warnings, Model.minimize(formula, List.of("x")).warnings().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x=-2:2          | -2 | 2
            x=-2..2         | -2 | 2
            x=0.5..1.5      | 0.5 | 1.5
            x=(-2,8)        | -2 | 8
            x = [-2, 2]     | -2 | 2
            x in <1,2>      | -1 | 3
            x=3             | 3  | 3
            x=:1            | -Infinity | 1
            x=(0, None)     | 0  | Infinity
            x=-np.inf:Inf   | -Infinity | Infinity
            x[2]=(0,1)      | 0  | 1
            x[2]=([0,1];[2,3]) | 0 | 1
            """)
    void aRangeMayBeWrittenInAnyUsualWay(String declaration, double lower, double upper) {
        assertEquals(
                new Interval(lower, upper),
                Model.minimize("x(1)", List.of(declaration)).variables().get(0).range());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y=2:1     | 3 | reversed
            y=0,5:1   | 4 | NAME=LO:HI
            y=0:9//2  | 6 | floor(a/b)
            y=1...5   | 4 | unexpected character
            x=0:1     | 1 | declared twice
            """)
    void aFaultPointsIntoTheDeclarationAsTyped(String declaration, int column, String reason) {
        InputException fault = assertThrows(InputException.class, () -> read("x + y", "x", declaration));
        assertTrue(
                fault.getMessage().startsWith("variable:1:" + column + ": ") && fault.reason.contains(reason),
                fault.getMessage());
        assertTrue(fault.excerpt.startsWith(declaration + "\n"));
    }
}
