package dev.dovetail.testing;

import dev.dovetail.Interval;
import dev.dovetail.Model;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.reader.ModelReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The models under src/test/resources/cases, with what is known of them. */
public final class Cases {
    public static final Path FOLDER = Path.of("src", "test", "resources", "cases");

    /** {@code known} is a value that the objective takes or approaches, or null. */
    public record Case(Path file, List<String> statuses, String known, List<double[]> minimizers) {
        @Override
        public String toString() {
            return file.getFileName().toString();
        }
    }

    private Cases() {}

    public static List<Case> in(String folder) {
        try {
            return Files.readAllLines(FOLDER.resolve(folder).resolve("expected.tsv")).stream()
                    .skip(1)
                    .map(line -> (line + "\t\t").split("\t", -1))
                    .map(row -> new Case(
                            FOLDER.resolve(folder).resolve(row[0]),
                            List.of(row[1].split("\\|")),
                            row[2].isEmpty() ? null : row[2],
                            points(row[3])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<double[]> points(String list) {
        return Pattern.compile("\\[([^\\[\\]]+)]")
                .matcher(list)
                .results()
                .map(match -> Arrays.stream(match.group(1).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** A model by its folder and name, such as paper/l5p. */
    public static Model model(String name) {
        try {
            return Model.read(FOLDER.resolve(name + ".bch"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Problem problem(String text) {
        return ModelReader.read("test", text).problem();
    }

    public static String eggholder(int variables) {
        return "variables x[" + variables + "] in [-512,512]; minimize sum(i=1:" + (variables - 1)
                + ", -(x(i+1)+47)*sin(sqrt(abs(x(i+1)+47+x(i)/2))) - x(i)*sin(sqrt(abs(x(i)-x(i+1)-47))));";
    }

    /** One dense subfunction with many local minima. Each variable more takes about ten times as long. */
    public static String dense(int variables) {
        return "variables x[" + variables + "] in [-3,3]; minimize sum(i=1:" + (variables - 1) + ", sum(j=i+1:"
                + variables + ", sin(x(i)*x(j)/2 + i - 2*j))) + sum(i=1:" + variables + ", x(i)^2)/10;";
    }

    public static boolean covers(List<Interval> box, double[] point, double margin) {
        return IntStream.range(0, point.length)
                .allMatch(v -> box.get(v).lower() - margin <= point[v]
                        && point[v] <= box.get(v).upper() + margin);
    }

    /** A chain with several valleys in each link, and no two links alike. */
    public static String varied(int variables) {
        return "variables x[" + variables + "] in [-6,6]; minimize sum(i=1:" + (variables - 1)
                + ", (2+sin(7*i))*sin(2*x(i)-x(i+1)+i)*cos(3*x(i+1)+i^2) + (x(i)-x(i+1))^2/40);";
    }

    /** Each term holds three variables in a row, so neighbours share two. */
    public static String band(int variables) {
        return "variables x[" + variables + "] in [-2,2]; minimize sum(i=1:" + (variables - 2)
                + ", cos(x(i)*x(i+2)+2*i)*sin(2*x(i+1)-x(i)+i^2) + (x(i)+x(i+1)-x(i+2))^2/15);";
    }

    /** A ring of one link, in which A and B stand for two neighbours and I for the link's number. */
    public static String ring(int variables, String range, String link) {
        StringJoiner links = new StringJoiner(" + ");
        for (int i = 1; i <= variables; i++) {
            links.add(link.replace("A", "x(" + i + ")")
                    .replace("B", "x(" + (i % variables + 1) + ")")
                    .replace("I", "" + i));
        }
        return "variables x[" + variables + "] in " + range + "; minimize " + links + ";";
    }
}
