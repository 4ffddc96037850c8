package dev.dovetail.testing;

import java.util.List;
import java.util.Random;

/** Random formulas in the model language. */
public final class Formulas {
    /** Templates in which A and B stand for operands. */
    public static final List<String> ALGEBRAIC = List.of(
            "(A+B)",
            "(A-B)",
            "(A*B)",
            "(A*B)",
            "(A/B)",
            "(A)^2",
            "(A)^3",
            "(A)^-1",
            "(A)^4",
            "abs(A)",
            "sqrt(A)",
            "min(A,B)",
            "max(A,B)",
            "(0.1*A)",
            "(-A)",
            "(A-A)",
            "(A*A)",
            "((A)^3-2*(A)^2+A)",
            "(0*A)");

    public static final List<String> TRANSCENDENTAL = List.of(
            "sin(A)",
            "cos(A)",
            "tan(A)",
            "exp(A)",
            "ln(A)",
            "(A*ln(A))",
            "(A)^0.3",
            "(A*B)^1.5",
            "pow(A,x0+B)",
            "asin(A)",
            "acos(A)",
            "atan(A)",
            "atan2(A,B)",
            "sinh(A)",
            "cosh(A)",
            "tanh(A)",
            "asinh(A)",
            "acosh(A)",
            "atanh(A)",
            "floor(A)",
            "ceil(A)",
            "sign(A)",
            "(pi*A)");

    public static final List<String> SPECIAL = List.of(
            "(A+B)",
            "(A-B)",
            "(A*B)",
            "log2(A)",
            "log10(A)",
            "log1p(A)",
            "expm1(A)",
            "cbrt(A)",
            "hypot(A,B)",
            "erf(A)",
            "erfc(A)",
            "gamma(A)",
            "lgamma(A)",
            "sinc(3*A)");

    /** Choices, whose branches have different domains. */
    public static final List<String> CHOICES = List.of(
            "(A+B)",
            "(A-B)",
            "(A*B)",
            "(A)^2",
            "sqrt(A)",
            "chi(A,B,x0)",
            "ifelse(A<B,A,x1*B)",
            "ifelse(A>=0,sqrt(A),B)",
            "ifelse(x0<=x1,sqrt(A),1/(B))",
            "(B+ifelse(A>0.5,ln(A),sqrt(-(A))))",
            "ifelse(x0>0&x1<0.5|A==0,A,B)",
            "((A>0.25)*B)");

    /** Bounded on a bounded box, and full of choices. */
    public static final List<String> PIECEWISE = List.of(
            "(A+B)",
            "(A-B)",
            "(A*B)",
            "erf(2*A)",
            "hypot(A,B)",
            "sinc(4*A)",
            "lgamma(1+(A)^2)",
            "cbrt(A)",
            "ifelse(A<B,A,1-B)",
            "ifelse(A>=0,sqrt(A),B)",
            "ifelse(abs(A)<=0.5,(A)^2,abs(A)-0.25)",
            "ifelse(A>0.25,sqrt(B),-1)",
            "((A>0)*B)");
    /** Bounded on a bounded box, with kinks, jumps and partial domains. */
    public static final List<String> TAME = List.of(
            "(A+B)",
            "(A-B)",
            "(A-B)",
            "(A*B)",
            "(A*B)",
            "(A)^2",
            "sin(2*A)",
            "cos(3*A)",
            "abs(A)",
            "min(A,B)",
            "max(A,B)",
            "sqrt(1+A)",
            "sqrt(abs(A))",
            "exp(-(A)^2)",
            "(A/(1+(B)^2))",
            "(0.3*A)",
            "atan(A)",
            "((1+A)*ln(1+A))",
            "(0*ln(1+A)+B)");

    private static final List<String> NUMBERS = List.of("1", "2", "0.5", "0.25", "0.1", "3", "0.7");

    private Formulas() {}

    public static String random(Random random, List<String> templates, List<String> variables, int depth) {
        if (depth == 0) {
            return pick(random, random.nextInt(4) == 0 ? NUMBERS : variables);
        }
        String a = random(random, templates, variables, depth - 1);
        String b = random(random, templates, variables, random.nextInt(depth));
        return pick(random, templates).replace("A", a).replace("B", b);
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
