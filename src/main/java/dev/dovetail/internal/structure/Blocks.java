package dev.dovetail.internal.structure;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** Biconnected components, by Hopcroft and Tarjan's depth-first search, with its stack made explicit. */
final class Blocks {
    /** Half-edge 2e leads along edge e, and 2e+1 back. */
    private final IntArrayList target = new IntArrayList();

    private final IntArrayList next = new IntArrayList();
    private final int[] first;
    private final int[] order;
    private final int[] low;
    private int visited;
    private int blocks;

    private Blocks(int variables) {
        first = new int[variables];
        Arrays.fill(first, -1);
        order = new int[variables];
        low = new int[variables];
    }

    /**
     * The block of each summand, numbered from 0; -1 for one with fewer than two variables. A cycle through a summand's
     * variables keeps them in one block just as a clique would, with far fewer edges.
     */
    static int[] of(int[][] supports, int variables) {
        Blocks graph = new Blocks(variables);
        int[] result = new int[supports.length];
        for (int s = 0; s < supports.length; s++) {
            int[] support = supports[s];
            result[s] = support.length < 2 ? -1 : graph.target.size() / 2;
            for (int i = 0; support.length > 1 && i < support.length; i++) {
                graph.link(support[i], support[(i + 1) % support.length]);
                graph.link(support[(i + 1) % support.length], support[i]);
            }
        }
        int[] blockOfEdge = new int[graph.target.size() / 2];
        for (int v = 0; v < variables; v++) {
            if (graph.order[v] == 0 && graph.first[v] >= 0) {
                graph.search(v, blockOfEdge);
            }
        }
        for (int s = 0; s < result.length; s++) {
            result[s] = result[s] < 0 ? -1 : blockOfEdge[result[s]];
        }
        return result;
    }

    private void link(int from, int to) {
        target.addInt(to);
        next.addInt(first[from]);
        first[from] = target.size() - 1;
    }

    private void search(int root, int[] blockOfEdge) {
        IntArrayList path = new IntArrayList();
        IntArrayList edges = new IntArrayList();
        order[root] = ++visited;
        low[root] = visited;
        int v = root;
        while (first[v] >= 0 || !path.isEmpty()) {
            int half = first[v];
            if (half >= 0) {
                first[v] = next.getInt(half);
                int w = target.getInt(half);
                if (order[w] == 0) {
                    edges.addInt(half >> 1);
                    path.addInt(half);
                    order[w] = ++visited;
                    low[w] = visited;
                    v = w;
                } else if (order[w] < order[v] && (half ^ 1) != path.getInt(path.size() - 1)) {
                    edges.addInt(half >> 1);
                    low[v] = Math.min(low[v], order[w]);
                }
                continue;
            }
            int entry = path.popInt();
            int parent = target.getInt(entry ^ 1);
            low[parent] = Math.min(low[parent], low[v]);
            if (low[v] >= order[parent]) {
                int edge;
                do {
                    edge = edges.popInt();
                    blockOfEdge[edge] = blocks;
                } while (edge != entry >> 1);
                blocks++;
            }
            v = parent;
        }
    }
}
