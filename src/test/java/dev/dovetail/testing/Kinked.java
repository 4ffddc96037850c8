package dev.dovetail.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Seeded random trees of 4 to 20 variables, whose links mix smooth terms with kinks and cusps that no axis follows. */
public final class Kinked {
    private static final List<String> ROUGH =
            List.of("abs(A)", "sqrt(abs(A))", "max(A,B)", "sin(A)", "ln(1+abs(A))", "max(0,A)", "-min(A,B)");
    private static final List<String> SMOOTH = List.of("sin(P+C)/2", "cos(L)/2", "(L)^2/5", "0");
    private static final List<String> INNER = List.of("L", "L", "P+C/2", "L+sin(X)/2", "X-Y");
    private static final List<String> ALONE = List.of("(X-C)^2/4", "ln(1+(X-C)^2)", "sin(2*X+C)/2", "abs(X-C)/3");

    private final Random random;

    private Kinked(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    public static String tree(long seed) {
        return new Kinked(seed).write();
    }

    private String write() {
        int count = random.nextInt(4, 21);
        StringJoiner objective = new StringJoiner(" + ");
        for (int last = 1; last < count; ) {
            List<String> own = new ArrayList<>(List.of(
                    name(random.nextInt(random.nextInt(10) < 7 ? Math.max(1, last - 3) : 1, last + 1)), name(++last)));
            if (last < count && random.nextInt(7) == 0) {
                own.add(name(++last));
            }
            String rough =
                    Formulas.pick(random, ROUGH).replace("A", fill(INNER, own)).replace("B", fill(INNER, own));
            objective.add(number(0.3, 2) + "*(" + rough + ")").add(fill(SMOOTH, own));
        }
        for (int v = 1; v <= count; v++) {
            objective.add(fill(ALONE, List.of(name(v))));
        }
        return "variables x[" + count + "] in [-3,3]; minimize " + objective + ";";
    }

    private static String name(int variable) {
        return "x(" + variable + ")";
    }

    private String number(double from, double to) {
        return String.format(Locale.ROOT, "(%.2f)", random.nextDouble(from, to));
    }

    /** L is a linear form of the variables, P their product, X and Y the first and the last, and C a number. */
    private String fill(List<String> templates, List<String> own) {
        StringJoiner linear = new StringJoiner("+").add(number(-0.5, 0.5));
        own.forEach(name -> linear.add((random.nextBoolean() ? number(0.3, 1.5) : number(-1.5, -0.3)) + "*" + name));
        return Formulas.pick(random, templates)
                .replace("L", linear.toString())
                .replace("P", String.join("*", own))
                .replace("X", own.get(0))
                .replace("Y", own.get(own.size() - 1))
                .replace("C", number(-2, 2));
    }
}
