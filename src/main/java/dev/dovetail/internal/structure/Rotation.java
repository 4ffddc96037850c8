package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Term;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a ring looks the same from every link, or from every second, third or fourth: that moving each variable's
 * value so many links on changes neither the objective nor the domain.
 *
 * <p>Any point can then be turned until the tied variable has the least value of those that it is moved to, its
 * <em>orbit</em>. So the infimum is that over the points at which it has. Without this, a ring of n equal links has n
 * minimizers, and each is proved separately.
 *
 * <p>The proof is that the two formulas are the same but for the order of sums and products. It assumes that the tree
 * has no constraint and no integer.
 */
public final class Rotation {
    private static final int LONGEST_PERIOD = 4;

    private final Tree tree;
    private final Bounds[] bounds;
    private final List<Term> terms;

    /** A number for each different formula that has been met. */
    private final Map<List<Object>, Integer> names = new HashMap<>();

    private Rotation(Tree tree, Bounds[] bounds) {
        this.tree = tree;
        this.bounds = bounds;
        terms = tree.objective().inOrder();
    }

    /** The positions in a tied variable's orbit. It is empty unless the tree is one ring that can be turned. */
    public static BitSet orbit(Tree tree, Tie tie, Bounds[] bounds) {
        List<int[]> links = links(tree, tie);
        BitSet orbit = new BitSet();
        Rotation rotation = links.isEmpty() ? null : new Rotation(tree, bounds);
        for (int period = 1; rotation != null && period <= LONGEST_PERIOD && orbit.isEmpty(); period++) {
            int[] image = links.size() % period == 0 ? turned(links, period, bounds.length) : null;
            if (image != null && rotation.keepsAll(image)) {
                for (int v = tie.position(); !orbit.get(v); v = image[v]) {
                    orbit.set(v);
                }
            }
        }
        return orbit;
    }

    /**
     * Round the ring from the tied variable: for each link, the variable that leads into it, and then its private ones.
     */
    private static List<int[]> links(Tree tree, Tie tie) {
        Map<List<Integer>, List<Subfunction>> holders = new HashMap<>();
        for (Subfunction part : tree.subfunctions()) {
            for (int j = 0; j < part.joints().length; j++) {
                List<Integer> joint = part.joint(j);
                if (j > 1 || joint.size() != 2 || !joint.contains(tie.position())) {
                    return List.of();
                }
                holders.computeIfAbsent(joint, key -> new ArrayList<>()).add(part);
            }
        }
        List<int[]> links = new ArrayList<>();
        int entry = tie.position();
        for (Subfunction part = tree.subfunctions().get(tie.first()); part != null; ) {
            int[] link = Arrays.copyOfRange(part.variables(), part.commons() - 1, part.variables().length);
            link[0] = entry;
            links.add(link);
            List<Integer> exit =
                    part.joint(links.size() > 1 && part.joint(0).contains(entry) ? part.joints().length - 1 : 0);
            entry = exit.get(0) + exit.get(1) - tie.position();
            List<Subfunction> ahead = Objects.requireNonNullElse(holders.remove(exit), List.of());
            part = ahead.size() == 2 ? ahead.get(1 - ahead.indexOf(part)) : null;
        }
        return links;
    }

    /** Where each variable goes. Null unless that is a permutation of them all. */
    private static int @Nullable [] turned(List<int[]> links, int period, int variables) {
        int[] image = new int[variables];
        BitSet moved = new BitSet();
        int count = 0;
        for (int k = 0; k < links.size(); k++) {
            int[] from = links.get(k);
            int[] to = links.get((k + period) % links.size());
            for (int j = 0; j < from.length && from.length == to.length; j++) {
                image[from[j]] = to[j];
                moved.set(from[j]);
            }
            count += from.length;
        }
        return count == variables && moved.cardinality() == variables ? image : null;
    }

    private boolean keepsAll(int[] image) {
        int[] same = new int[image.length];
        for (int v = 0; v < image.length; v++) {
            same[v] = v;
            if (!bounds[v].isSameAs(bounds[image[v]])) {
                return false;
            }
        }
        return name(same) == name(image);
    }

    /**
     * The objective's number, with each variable renamed. Formulas with the same number have the same value and domain.
     */
    private int name(int[] image) {
        Int2IntHashMap named = new Int2IntHashMap(-1);
        for (Term term : terms) {
            int leaf = term.kind == Term.Kind.VARIABLE
                    ? image[Arrays.binarySearch(tree.variables(), term.variable)]
                    : term.variable;
            int[] operands = new int[term.operands.size()];
            for (int i = 0; i < operands.length; i++) {
                int operand = named.get(term.operand(i).id);
                operands[i] = term.kind == Term.Kind.SUM ? number(List.of(term.weights.get(i), operand)) : operand;
            }
            if (term.kind == Term.Kind.SUM || term.kind == Term.Kind.PRODUCT) {
                Arrays.sort(operands);
            }
            named.put(term.id, number(List.of(term.kind, term.op, term.number, leaf, IntBuffer.wrap(operands))));
        }
        return named.get(tree.objective().id);
    }

    private int number(List<Object> formula) {
        return names.computeIfAbsent(formula, key -> names.size());
    }
}
