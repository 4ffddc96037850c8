package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.expr.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Subfunctions connected by joints. Unless there is only one, the root is the first joint of the first, and lies at the
 * centre, so that sweeps can run along several branches at once.
 *
 * @param variables the model's numbers for the tree's variables, rising
 * @param subfunctions each after the one that is next toward the root
 * @param uncharged the objective without the charges for long sums. It has the same values at feasible points, and
 *     reads no hidden variable
 */
public record Tree(Term objective, int[] variables, List<Subfunction> subfunctions, Term uncharged, Outline outline) {
    Tree(Term objective, int[] variables, List<Subfunction> subfunctions, Term uncharged) {
        this(objective, variables, subfunctions, uncharged, new Outline(variables.length, subfunctions));
    }

    /** One with no charges for long sums. */
    public Tree(Term objective, int[] variables, List<Subfunction> subfunctions) {
        this(objective, variables, subfunctions, objective);
    }

    /** The model's numbers for a subfunction's variables. */
    public int[] modelVariables(Subfunction subfunction) {
        int[] numbers = new int[subfunction.variables().length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = variables[subfunction.variables()[i]];
        }
        return numbers;
    }

    /**
     * Some of the subfunctions, which must be connected and in order, as a tree of their own. Each keeps its common
     * variables, even those that it now holds alone. Its variables are positions in this tree, and its objective is
     * unchanged.
     */
    public Tree part(int[] numbers) {
        IntSet held = new IntSet();
        for (int s : numbers) {
            for (int position : subfunctions.get(s).variables()) {
                held.add(position);
            }
        }
        int[] positions = held.rising();
        List<Subfunction> parts = new ArrayList<>();
        for (int s : numbers) {
            Subfunction whole = subfunctions.get(s);
            int[] local = whole.variables().clone();
            for (int j = 0; j < local.length; j++) {
                local[j] = Arrays.binarySearch(positions, local[j]);
            }
            parts.add(new Subfunction(
                    whole.term(), local, whole.commons(), whole.joints(), whole.carried(), whole.requirements()));
        }
        return new Tree(objective, positions, parts);
    }

    /**
     * For each subfunction, the one that is next toward the root; -1 for the first. The others at the root count as its
     * children.
     */
    public int[] parents() {
        return outline.parents.clone();
    }

    /** Whether it has a constraint or an integer variable. */
    public boolean isRestricted() {
        return outline.isRestricted;
    }

    /** The most variables in one of its joints; 0 for a lone subfunction. */
    public int widestJoint() {
        return outline.widestJoint;
    }

    /** The variables of its largest subfunction. */
    public int largestSubfunction() {
        return outline.largestSubfunction;
    }

    /** How many of its variables are the user's. The hidden ones come after those. */
    public int declared() {
        return variables.length - outline.hidden;
    }

    /** A restricted tree as one subfunction of the user's variables, with its long sums whole. */
    public Tree merged() {
        Set<Requirements.Row> rows = new LinkedHashSet<>();
        BitSet integers = new BitSet();
        Restrictions source = Restrictions.NONE;
        for (Subfunction subfunction : subfunctions) {
            Requirements own = subfunction.requirements();
            if (own != null) {
                own.rows().forEach(row -> rows.add(Objects.requireNonNullElse(row.whole(), row)));
                integers.or(own.integers());
                source = own.source();
            }
        }
        int[] all = IntStream.range(0, declared()).toArray();
        Subfunction whole = new Subfunction(
                uncharged,
                all,
                0,
                new int[0][],
                new BitSet(),
                new Requirements(
                        rows.stream()
                                .sorted(Comparator.comparingInt(row -> row.body().id))
                                .toList(),
                        integers,
                        source,
                        uncharged));
        return new Tree(uncharged, Arrays.copyOf(variables, all.length), List.of(whole));
    }
}
