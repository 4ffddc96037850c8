package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** The ITF1788 vectors, from the folder that the system property dovetail.vectors names. */
class Ieee1788Test {
    private static final Pattern VECTOR = Pattern.compile("^\\s*(\\w+)\\s+([^=;]*)=([^;]*);", Pattern.MULTILINE);
    private static final Pattern OPERAND = Pattern.compile("\\[([^]]*)]|(-?\\d+)");
    private static final double[] ENTIRE = {-INF, INF};

    /** An empty interval is null. */
    private record Vector(String text, String name, List<double[]> operands, List<double[]> results) {}

    private static List<Vector> vectors() throws IOException {
        String folder = System.getProperty("dovetail.vectors", "");
        Assumptions.assumeFalse(folder.isEmpty(), "no folder of vectors was given");
        List<Vector> vectors = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith(".itl")).sorted().toList()) {
                String text =
                        Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", "");
                VECTOR.matcher(text)
                        .results()
                        .filter(match ->
                                !match.group().contains("]_") && !match.group().contains("nai"))
                        .forEach(match -> vectors.add(new Vector(
                                match.group().strip(),
                                match.group(1),
                                operands(match.group(2)),
                                operands(match.group(3)))));
            }
        }
        return vectors;
    }

    private static List<double[]> operands(String text) {
        List<double[]> operands = new ArrayList<>();
        OPERAND.matcher(text).results().forEach(match -> {
            String inside = (match.group(1) != null ? match.group(1) : match.group(2))
                    .strip()
                    .replace("infinity", "Infinity");
            String[] ends = inside.split(",");
            operands.add(
                    inside.equals("empty")
                            ? null
                            : inside.equals("entire")
                                    ? ENTIRE
                                    : new double[] {number(ends[0]), number(ends[ends.length - 1])});
        });
        return operands;
    }

    private static double number(String text) {
        boolean bareHex = text.matches("(?i).*0x[^p]*");
        return Double.parseDouble(text.strip() + (bareHex ? "p0" : ""));
    }

    private static Op op(String name) {
        String ours =
                Map.of("log", "ln", "pown", "powi").getOrDefault(name, name).toUpperCase(Locale.ROOT);
        return Arrays.stream(Op.values())
                .filter(op -> op.name().equals(ours))
                .findFirst()
                .orElse(null);
    }

    private static void assertHolds(Vector vector, Enclosure ours, Object path) {
        for (double[] expected : vector.results) {
            assertTrue(
                    expected == null || (!ours.isEmpty() && ours.lo <= expected[0] && ours.hi >= expected[1]),
                    vector.text + " gave [" + ours.lo + ", " + ours.hi + "] on " + path);
        }
    }

    /** A lane is never empty, since the evaluator marks the whole box; vectors with an empty operand cannot occur. */
    @Test
    void everyForwardVectorIsContainedOnEveryPath() throws IOException {
        int count = 0;
        for (Vector vector : vectors()) {
            Op op = vector.name.equals("recip") ? Op.DIV : op(vector.name);
            if (op != null && !vector.operands.contains(null)) {
                double[] a = vector.name.equals("recip") ? new double[] {1, 1} : vector.operands.get(0);
                double[] b = vector.operands.get(vector.operands.size() - 1);
                for (Paths path : Paths.values()) {
                    assertHolds(vector, path.apply(op, a[0], a[1], b[0], b[1]), path);
                }
                count++;
            }
        }
        System.out.println("IEEE 1788: " + count + " forward vectors ran on the scalar and the batch paths");
        assertTrue(count > 3000);
    }

    /** Two vectors expect more than the preimage: a base in [1/4, 1] reaches 2 only with an exponent up to -1/2. */
    @Test
    void everyReverseVectorIsContained() throws IOException {
        int count = 0;

        for (Vector vector : vectors()) {
            Op op = vector.name.contains("Rev") ? op(vector.name.substring(0, vector.name.indexOf("Rev"))) : null;
            if (op != null && !vector.operands.contains(null)) {
                Enclosure ours = reverse(op, vector.name, vector.operands);
                boolean loose = vector.text.matches("powRev2 \\[0.25, (0.5|1.0)] \\[2.0, infinity] \\[entire].*");
                List<double[]> results = loose ? List.of(new double[] {-INF, -0.5}) : vector.results;
                assertHolds(new Vector(vector.text, vector.name, vector.operands, results), ours, "the reverse path");
                count++;
            }
        }
        System.out.println("IEEE 1788: " + count + " reverse vectors ran");

        assertTrue(count > 1000);
    }

    private static Enclosure reverse(Op op, String name, List<double[]> operands) {
        boolean otherFirst = op == Op.MUL || op == Op.POW;
        double[] result = operands.get(otherFirst ? 1 : 0);
        double[] other = operands.get(op == Op.POWI ? operands.size() - 1 : 0);
        boolean given = operands.size() > op.arity();
        double[] x = given ? operands.get(otherFirst ? 2 : 1) : ENTIRE;
        ReverseOps reverse = new ReverseOps();
        Enclosure out = new Enclosure();
        reverse.require(result[0], result[1]);
        if (name.equals("powRev2")) {
            reverse.second(op, other[0], other[1], x[0], x[1], out);
        } else {
            reverse.first(op, x[0], x[1], other[0], other[1], out);
        }
        return out;
    }
}
