package dev.dovetail.internal.tape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Parts of a fit that are one function, each of a variable that no other part reads: the {@code exp(-k*x)} and {@code
 * exp(-m*x)} of two decays. Where those variables meet, the parts cannot be told apart.
 *
 * @param variables for each of the parts, its own
 * @param anchor what the function is where its variable is 0: another part, up to the sign; {@link #ZERO}; or {@link
 *     #NONE}
 */
public record Family(int[] parts, int[] variables, int anchor) {
    public static final int ZERO = -1;
    public static final int NONE = -2;

    /**
     * Finds them. A part is in one at most, and an anchor is in none.
     *
     * @param parts for each body, its parts, of which the last is the offset
     * @param owners for each variable, the one part that reads it; -1 if there are more
     */
    static List<Family> find(List<Body> bodies, List<List<Vertex>> parts, int[] owners) {
        int factors = parts.get(0).size() - 1;
        List<Family> families = new ArrayList<>();
        BitSet placed = new BitSet();
        placed.set(factors);
        for (int k = 0; k < owners.length; k++) {
            if (owners[k] < 0 || placed.get(owners[k])) {
                continue;
            }
            List<Vertex> own = image(bodies, parts, owners[k], k, k);
            IntArrayList members = new IntArrayList();
            BitSet taken = (BitSet) placed.clone();
            for (int other = k; other < owners.length; other++) {
                if (owners[other] >= 0
                        && !taken.get(owners[other])
                        && image(bodies, parts, owners[other], other, k).equals(own)) {
                    members.addInt(other);
                    taken.set(owners[other]);
                }
            }
            int anchor = anchor(bodies, parts, image(bodies, parts, owners[k], k, -1), owners);
            if (members.size() > 1 || anchor != NONE) {
                int[] variables = members.toIntArray();
                int[] held = new int[variables.length];
                for (int i = 0; i < held.length; i++) {
                    held[i] = owners[variables[i]];
                }
                families.add(new Family(held, variables, anchor));
                placed = taken;
            }
        }
        return families;
    }

    /** A part in each body, with one variable replaced by another, or for -1 by zero. */
    private static List<Vertex> image(List<Body> bodies, List<List<Vertex>> parts, int part, int from, int to) {
        List<Vertex> images = new ArrayList<>();
        for (int b = 0; b < bodies.size(); b++) {
            Graph graph = bodies.get(b).graph();
            Vertex value = to < 0 ? graph.constant(0) : graph.vertex(to);
            images.add(Separation.substitute(graph, parts.get(b).get(part), from, value));
        }
        return images;
    }

    private static int anchor(List<Body> bodies, List<List<Vertex>> parts, List<Vertex> atZero, int[] owners) {
        boolean vanishes = true;
        List<Vertex> negated = new ArrayList<>();
        for (int b = 0; b < bodies.size(); b++) {
            vanishes &= atZero.get(b).isExactly(0);
            negated.add(
                    atZero.get(b).isExactly(0)
                            ? atZero.get(b)
                            : bodies.get(b).graph().times(atZero.get(b), -1));
        }
        BitSet owning = new BitSet();
        for (int owner : owners) {
            if (owner >= 0) {
                owning.set(owner);
            }
        }
        for (int part = 0; !vanishes && part < parts.get(0).size() - 1; part++) {
            List<Vertex> other = image(bodies, parts, part, -1, -1);
            if (!owning.get(part) && (other.equals(atZero) || other.equals(negated))) {
                return part;
            }
        }
        return vanishes ? ZERO : NONE;
    }
}
