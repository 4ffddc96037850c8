package dev.dovetail.internal.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A user's function.
 *
 * @param shapes each parameter's rows and columns
 * @param symbols the names in which its body takes a derivative
 */
record Routine(
        List<String> parameters, List<int[]> shapes, List<Assignment> steps, Syntax result, Set<String> symbols) {
    /** {@code name = value} in a function's body. */
    record Assignment(String name, Syntax value) {}

    static Routine of(List<String> parameters, List<int[]> shapes, List<Assignment> steps, Syntax result) {
        Deque<Syntax> pending = new ArrayDeque<>(List.of(result));
        for (Assignment step : steps) {
            pending.add(step.value);
        }
        Set<String> symbols = new HashSet<>();
        while (!pending.isEmpty()) {
            Syntax next = pending.pop();
            boolean derivative = next.form() == Syntax.Form.CALL
                    && Vocabulary.word(next.part(0).text()).equals("diff");
            for (int i = 2; derivative && i < next.parts().size(); i++) {
                symbols.add(next.part(i).root().text());
            }
            pending.addAll(next.parts());
        }
        return new Routine(parameters, shapes, steps, result, symbols);
    }
}
