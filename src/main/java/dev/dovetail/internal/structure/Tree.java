package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;
import java.util.List;

/**
 * Subfunctions connected by common variables. Unless there is only one, the root is the first variable of the first,
 * and lies at the centre, so that sweeps can run along several branches at once.
 *
 * @param variables the model's numbers for the tree's variables, rising
 * @param subfunctions each after the one that is next toward the root
 */
public record Tree(Term objective, int[] variables, List<Subfunction> subfunctions) {
    /** The model's numbers for a subfunction's variables. */
    public int[] modelVariables(Subfunction subfunction) {
        int[] numbers = new int[subfunction.variables().length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = variables[subfunction.variables()[i]];
        }
        return numbers;
    }
}
