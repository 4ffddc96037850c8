package dev.dovetail.testing;

import dev.dovetail.internal.expr.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random models with constraints and integers, built around a minimizer.
 *
 * <p>The objective is a constant plus terms that are 0 at the planted point, and not negative at any feasible one.
 * Some are negative beyond a wall, off an equation or between integers, so those restrictions decide the answer. The
 * point is on the very edge of what each equation's tolerance allows, which makes it a minimizer at that tolerance.
 */
public final class PlantedModels {
    /** What holds the minimizer of a small model in place. */
    public enum Kind {
        WALL,
        CORNER,
        EQUATIONS,
        INTEGERS,
        MIXED
    }

    /** Which variables meet in a tree: neighbours, each with the first, or three in a row. */
    public enum Shape {
        CHAIN,
        STAR,
        BAND
    }

    /** The optimum and the minimizer are exact. There may be other minimizers, except in a tree. */
    public record Plant(String text, BigDecimal optimum, List<BigDecimal> minimizer) {
        /** The nearest doubles. */
        public double[] point() {
            return minimizer.stream().mapToDouble(BigDecimal::doubleValue).toArray();
        }
    }

    private static final Pattern VARIABLE = Pattern.compile("\\bx(\\d+)");
    private static final List<String> WEIGHTS = List.of("0.25", "0.5", "1", "1", "2", "3", "0.1");
    private static final List<String> POLYNOMIAL = List.of("(A+B)", "(A-B)", "(A*B)", "(A)^2", "(0.3*A)", "(A)^3");
    private static final List<String> CONVEX = List.of("(A)^2", "exp(A/2)", "abs(A)", "(A)^4", "A", "-ln(9+A)");
    private static final List<String> LINKS =
            List.of("A+B", "A-2*B", "A*B+A", "A^2+B^2+B", "sin(A)+B", "A-B^2", "exp(A/2)-B", "-A^2-B");

    private final Random random;
    private final String tolerance;
    private final List<BigDecimal> point = new ArrayList<>();

    /** A point of the box close by, with the same integers. In a tree it is on the feasible side of every wall. */
    private final List<BigDecimal> neighbour = new ArrayList<>();

    private final List<String> ranges = new ArrayList<>();
    private final List<String> terms = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();

    private PlantedModels(long seed, double tolerance) {
        // The first numbers of Random hardly differ between small seeds.
        random = new Random(new Random(seed).nextLong());
        this.tolerance = BigDecimal.valueOf(tolerance).toPlainString();
    }

    /** One of up to four variables, with kinks, jumps and partial domains. The tolerance is 0 for rigor. */
    public static Plant small(Kind kind, long seed, double tolerance) {
        return new PlantedModels(seed * Kind.values().length + kind.ordinal(), tolerance).small(kind);
    }

    /**
     * A smooth tree of so many variables, with inequalities between neighbours, and maybe one on the sum of all. Its
     * feasible set has an interior beside the minimizer.
     */
    public static Plant tree(Shape shape, int size, long seed, boolean withSum) {
        return new PlantedModels(seed, 0).tree(shape, size, withSum, false);
    }

    /**
     * The same, but some variables are integers, and some constraints equations, so there may be no point that doubles
     * can prove feasible. The tolerance is 0 for rigor.
     */
    public static Plant mixedTree(Shape shape, int size, long seed, boolean withSum, double tolerance) {
        return new PlantedModels(seed, tolerance).tree(shape, size, withSum, true);
    }

    private Plant small(Kind kind) {
        int size = (kind == Kind.INTEGERS ? 1 : 2) + random.nextInt(3);
        boolean mixed = kind == Kind.MIXED;
        List<String> all = new ArrayList<>();
        for (int v = 0; v < size; v++) {
            boolean whole = kind == Kind.INTEGERS ? v == 0 || random.nextBoolean() : mixed && oneIn(3);
            all.add(variable(whole, mixed && oneIn(8)));
            if (!oneIn(4)) {
                terms.add(weight() + "*" + well(all.get(v)));
            }
        }
        int walls = switch (kind) {
            case WALL -> 1;
            case CORNER -> size + random.nextInt(2);
            default -> random.nextInt(mixed ? 3 : 2);
        };
        int equations = kind == Kind.EQUATIONS ? 1 + random.nextInt(size - 1) : mixed ? random.nextInt(2) : 0;
        for (int k = 0; k < walls; k++) {
            wall(formula(all), random.nextBoolean());
        }
        for (int k = 0; k < equations; k++) {
            equation(formula(all));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            constraints.add(rise(formula(all)) + " <= " + pick(List.of("1", "0.1", "1e-5")));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            terms.add(pick(List.of("A^2", "abs(A)", "(1-cos(3*A))", "max(A,0)")).replace("A", rise(formula(all))));
        }
        return finish(oneIn(5));
    }

    private Plant tree(Shape shape, int size, boolean withSum, boolean mixed) {
        List<String> all = new ArrayList<>();
        for (int v = 0; v < size; v++) {
            all.add(variable(mixed && oneIn(4), false));
            terms.add(weight() + "*" + well(all.get(v)));
        }
        for (int v = shape == Shape.BAND ? 2 : 1; v < size; v++) {
            String a = all.get(shape == Shape.STAR ? 0 : v - 1);
            String b = shape == Shape.BAND ? "(" + all.get(v) + "-" + all.get(v - 2) + "/2)" : all.get(v);
            terms.add(weight() + "*(1-cos(2*" + rise(link(a, b)) + "))");
            if (mixed && oneIn(4)) {
                equation(link(a, b));
            } else if (oneIn(3)) {
                constraints.add(rise(link(a, b)) + " <= 0.5");
            } else {
                openWall(link(a, b));
            }
        }
        if (withSum) {
            String power = oneIn(3) ? "^2" : "";
            String sum = all.stream().map(x -> weight() + "*" + x + power).collect(Collectors.joining("+"));
            if (mixed && oneIn(2)) {
                equation(sum);
            } else {
                openWall(sum);
            }
        }
        return finish(false);
    }

    /** Its planted value is often no double, and now and then on a bound. */
    private String variable(boolean whole, boolean open) {
        String name = "x" + point.size();
        BigDecimal at = BigDecimal.valueOf(whole ? random.nextInt(-2, 4) : random.nextInt(-6, 7))
                .multiply(new BigDecimal(whole ? "1" : pick(List.of("0.25", "0.25", "0.1"))));
        point.add(at);
        List<String> reaches = whole ? List.of("1", "2", "3.5", "4", "0.5") : List.of("1", "2", "0.5", "1.7", "3");
        int side = random.nextInt(12);
        BigDecimal lo = side == 0 ? at : at.subtract(new BigDecimal(pick(reaches)));
        BigDecimal hi = side == 1 ? at : at.add(new BigDecimal(pick(reaches)));
        int step = whole ? 0 : (side == 0 || (side > 1 && side % 2 == 0) ? 1 : -1) * (101 + 7 * (point.size() % 13));
        neighbour.add(at.add(BigDecimal.valueOf(step, 5)));
        if (open) {
            ranges.add(name + ";");
            constraints.add("(" + name + "-(" + lo + "))*(" + name + "-(" + hi + ")) <= 0");
        } else {
            ranges.add(name + " in [" + lo + "," + hi + "];");
        }
        if (side < 2 && random.nextBoolean()) {
            terms.add((side == 0 ? "" : "-") + weight() + "*" + rise(name));
        }
        if (whole) {
            constraints.add("integer(" + name + ")");
            terms.add(pick(List.of("A*(A-1)", "A*(A+0.75)", "2*A*(A-0.5)", "-sin(pi*A)^2/2", "0"))
                    .replace("A", rise(name)));
        }
        return name;
    }

    /** Positive but at the planted value. */
    private String well(String variable) {
        return pick(List.of("A^2", "A^2", "(A^2/4+1-cos(4*A))", "A^2*(1.25+sin(3*A))", "(exp(A)-1-A)"))
                .replace("A", rise(variable));
    }

    /** Walls that face any way can leave nothing but the planted point, which then cannot be proved feasible. */
    private void openWall(String formula) {
        Problem rise =
                Cases.problem("variables x; minimize " + at(neighbour, formula) + "-" + at(point, formula) + ";");
        wall(formula, new Exact(20).value(rise, Exact.point(0)).signum() < 0);
    }

    private void wall(String formula, boolean below) {
        constraints.add(formula + (below ? " <= " : " >= ") + at(point, formula));
        if (!oneIn(8)) {
            terms.add((below ? "-" : "") + weight() + "*" + rising(formula));
        }
    }

    private void equation(String formula) {
        boolean below = random.nextBoolean();
        constraints.add(formula + " = " + at(point, formula) + (below ? " - " : " + ") + tolerance);
        if (!oneIn(8)) {
            terms.add((below ? "-" : "") + weight() + "*" + rising(formula));
        }
    }

    /** Has the sign of the formula's rise. It is not always a multiple, which a linear argument would see through. */
    private String rising(String formula) {
        boolean small = formula.length() < 60 && oneIn(3);
        return small ? pick(List.of("atan(A)", "(exp(A/4)-1)")).replace("A", rise(formula)) : rise(formula);
    }

    private String rise(String formula) {
        return "(" + formula + "-" + at(point, formula) + ")";
    }

    private static String at(List<BigDecimal> values, String formula) {
        return "("
                + VARIABLE.matcher(formula).replaceAll(x -> "(" + values.get(Integer.parseInt(x.group(1))) + ")")
                + ")";
    }

    private String link(String a, String b) {
        boolean swap = random.nextBoolean();
        return pick(LINKS).replace("A", swap ? b : a).replace("B", swap ? a : b);
    }

    /** One that has a modest value at the planted point. */
    private String formula(List<String> all) {
        while (true) {
            String formula = switch (random.nextInt(7)) {
                case 0 -> linear(all);
                case 1 ->
                    pick(CONVEX).replace("A", linear(all)) + "+" + pick(CONVEX).replace("A", pick(all));
                case 2 -> link(pick(all), pick(all));
                case 3 -> Formulas.random(random, POLYNOMIAL, all, 2) + "+" + pick(all);
                case 4 -> Formulas.random(random, Formulas.PIECEWISE, all, 1) + "-" + pick(all);
                default -> Formulas.random(random, Formulas.TAME, all, 2) + "+" + weight() + "*" + pick(all);
            };
            String names = all.stream().map(name -> name + ";").collect(Collectors.joining(" "));
            Problem problem = Cases.problem("variables " + names + " minimize " + formula + ";");
            BigDecimal value = new Exact(30).value(problem, point.toArray(BigDecimal[]::new));
            if (value != null && Math.abs(value.doubleValue()) < 100) {
                return formula;
            }
        }
    }

    private String linear(List<String> all) {
        return IntStream.range(0, 2 + random.nextInt(2))
                .mapToObj(k -> pick(List.of("+", "-")) + weight() + "*" + pick(all))
                .collect(Collectors.joining("", "(0", ")/2"))
                .transform(sum -> "(" + sum + ")");
    }

    private Plant finish(boolean maximize) {
        BigDecimal least = new BigDecimal(pick(List.of("0", "1", "-2.5", "0.3", "17")));
        Collections.shuffle(constraints, random);
        String objective =
                least + terms.stream().map(term -> " + (" + term + ")").collect(Collectors.joining());
        String text = "variables " + String.join(" ", ranges)
                + (maximize ? " maximize -(" + objective + ");" : " minimize " + objective + ";")
                + " constraints " + String.join("; ", constraints) + "; end";
        return new Plant(text, maximize ? least.negate() : least, List.copyOf(point));
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    private String weight() {
        return pick(WEIGHTS);
    }

    private String pick(List<String> choices) {
        return Formulas.pick(random, choices);
    }
}
