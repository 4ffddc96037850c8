package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ends of ranges that were chosen, as a checkpoint holds them: two words for each symbol, each a number or a dash.
 * A resumed fit takes them from there, so that they need not come out the same again.
 */
final class StoredRanges {
    private static final String NOT_CHOSEN = "-";

    private StoredRanges() {}

    /** Empty if no end was chosen. */
    static String write(List<Bounds> given, List<Bounds> used) {
        List<String> words = new ArrayList<>();
        for (int t = 0; t < given.size(); t++) {
            words.add(word(given.get(t).lower, used.get(t).lower));
            words.add(word(given.get(t).upper, used.get(t).upper));
        }
        return words.stream().allMatch(NOT_CHOSEN::equals) ? "" : String.join(" ", words);
    }

    private static String word(@Nullable Node given, @Nullable Node used) {
        Rational value = given != null || used == null ? null : used.exact();
        return value == null
                ? NOT_CHOSEN
                : new BigDecimal(value.numerator())
                        .divide(new BigDecimal(value.denominator()))
                        .stripTrailingZeros()
                        .toString();
    }

    /** Text that does not suit the given ranges leaves them as they are, and the fingerprint then refuses the file. */
    static List<Bounds> read(List<Bounds> given, String text) {
        String[] words = text.split(" ", -1);
        List<Bounds> ranges = new ArrayList<>();
        try {
            for (int t = 0; t < given.size() && words.length == 2 * given.size(); t++) {
                ranges.add(
                        new Bounds(end(given.get(t).lower, words[2 * t]), end(given.get(t).upper, words[2 * t + 1])));
            }
        } catch (IllegalArgumentException | ArithmeticException unsuitable) {
            return given;
        }
        return ranges.isEmpty() ? given : ranges;
    }

    private static @Nullable Node end(@Nullable Node given, String word) {
        return given != null || word.equals(NOT_CHOSEN) ? given : Node.number(Rational.parse(word));
    }
}
