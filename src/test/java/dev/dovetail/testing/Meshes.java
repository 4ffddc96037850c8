package dev.dovetail.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded random models whose subfunctions share two or three variables, with kinks, jumps and partial domains. */
public final class Meshes {
    private static final List<String> LINKS = List.of("sin(2*A)", "A^2", "abs(A)", "-A^2/4", "sqrt(A+1.5)", "cos(3*A)");
    private static final List<String> RANGES = List.of("[-2,2]", "[-1,1]", "[0,1.5]", "[-1.3,0.7]");

    private Meshes() {}

    /** Each new variable is joined to up to {@code width} earlier ones that are joined already. */
    public static String mesh(Random random, int variables, int width) {
        List<List<String>> groups = new ArrayList<>(
                List.of(IntStream.range(0, width).mapToObj(v -> "v" + v).toList()));
        StringJoiner objective = new StringJoiner(" + ");
        for (int v = width; v < variables; v++) {
            List<String> own = new ArrayList<>(
                    random.nextBoolean() ? groups.get(groups.size() - 1) : Formulas.pick(random, groups));
            Collections.shuffle(own, random);
            own = new ArrayList<>(own.subList(0, Math.min(own.size(), random.nextInt(10) == 0 ? 1 : width)));
            boolean inPairs = random.nextBoolean();
            for (String other : inPairs ? own : List.<String>of()) {
                objective.add(link(random, List.of(other, "v" + v)));
            }
            own.add("v" + v);
            objective.add(inPairs ? "0" : link(random, own));
            objective.add(Formulas.random(random, Formulas.TAME, own, 1 + random.nextInt(2)));
            objective.add(random.nextInt(15) == 0 ? "floor(2*" + own.get(0) + ")/4" : "0");
            groups.add(own);
        }
        return model(
                random,
                IntStream.range(0, variables).mapToObj(v -> "v" + v + " in " + Formulas.pick(random, RANGES) + ";"),
                objective);
    }

    /** A ring in which the links repeat with a period, and may each have a variable of their own. */
    public static String ring(Random random, int length, int period) {
        List<String> own = random.nextInt(4) == 0 ? List.of("P", "Q", "R") : List.of("P", "Q");
        List<String> links = Stream.generate(
                        () -> link(random, own) + " + " + Formulas.random(random, Formulas.TAME, own, 2))
                .limit(period)
                .toList();
        StringJoiner objective = new StringJoiner(" + ");
        for (int k = 0; k < length; k++) {
            objective.add(links.get(k % period)
                    .replace("P", "v" + k)
                    .replace("Q", "v" + (k + 1) % length)
                    .replace("R", "v" + (length + k)));
        }
        String range = Formulas.pick(random, RANGES);
        return model(
                random,
                IntStream.range(0, length * (own.size() - 1)).mapToObj(v -> "v" + v + " in " + range + ";"),
                objective);
    }

    /** A chain with gaps, and a few terms between any variables: rings that cross, touch and carry branches. */
    public static String tangle(Random random, int variables) {
        StringJoiner objective = new StringJoiner(" + ");
        for (int v = 1; v < variables; v++) {
            objective.add(link(random, List.of("v" + v, "v" + (random.nextInt(5) > 0 ? v - 1 : random.nextInt(v)))));
        }
        for (int extra = random.nextInt(4); extra >= 0; extra--) {
            objective.add(link(
                    random,
                    random.ints(0, variables)
                            .distinct()
                            .limit(2 + random.nextInt(4) / 3)
                            .mapToObj(v -> "v" + v)
                            .toList()));
        }
        return model(
                random,
                IntStream.range(0, variables).mapToObj(v -> "v" + v + " in " + Formulas.pick(random, RANGES) + ";"),
                objective);
    }

    private static String link(Random random, List<String> own) {
        StringBuilder inner = new StringBuilder("(0." + random.nextInt(10));
        own.forEach(name -> inner.append(Formulas.pick(random, List.of("+", "-", "+0.5*", "-0.7*")))
                .append(name));
        return Formulas.pick(random, LINKS)
                .replace("A", inner + (random.nextInt(3) == 0 ? "*" + own.get(0) + ")" : ")"));
    }

    private static String model(Random random, Stream<String> declarations, StringJoiner objective) {
        List<String> shuffled = new ArrayList<>(declarations.toList());
        Collections.shuffle(shuffled, random);
        return "variables " + String.join(" ", shuffled) + (random.nextInt(5) == 0 ? " maximize " : " minimize ")
                + objective;
    }
}
