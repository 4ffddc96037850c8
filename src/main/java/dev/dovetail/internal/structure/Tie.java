package dev.dovetail.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A variable that is read in two places of a tree, and only carried by the subfunctions between them. It is what closes
 * a ring.
 *
 * @param position the variable's in the tree
 * @param first with {@code second}, the number of a subfunction that reads it in each place
 */
public record Tie(int position, int first, int second) {
    /** Through fewer subfunctions than this, carrying a variable costs little. */
    static final int FEWEST_CARRIERS = 2;

    /** Those of a tree, in the order of their variables. */
    public static List<Tie> in(Tree tree) {
        List<Subfunction> parts = tree.subfunctions();
        int[] parents = tree.parents();
        int[] carriers = new int[tree.variables().length];
        Map<Integer, List<Integer>> places = new TreeMap<>();
        for (int s = 0; s < parents.length; s++) {
            Subfunction part = parts.get(s);
            for (int e = 0; e < part.commons(); e++) {
                int position = part.variables()[e];
                if (part.carried().get(e)) {
                    carriers[position]++;
                } else if (s == 0 || !reads(parts.get(parents[s]), position)) {
                    places.computeIfAbsent(position, key -> new ArrayList<>()).add(s);
                }
            }
        }
        List<Tie> ties = new ArrayList<>();
        places.forEach((position, readers) -> {
            if (readers.size() == 2 && carriers[position] >= FEWEST_CARRIERS) {
                ties.add(new Tie(position, readers.get(0), readers.get(1)));
            }
        });
        return ties;
    }

    private static boolean reads(Subfunction part, int position) {
        int coordinate = part.coordinate(position);
        return coordinate >= 0 && !part.carried().get(coordinate);
    }
}
