package dev.dovetail.internal.merge;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.tape.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Boxes and regions that cover every global minimizer. Each is a product of one from each tree. */
public final class Cover {
    /** The most coordinates of boxes in memory at once; and fewer, for speed, when the search has been stopped. */
    private static final long ROOM = 12_000_000;

    private static final long HURRIED_ROOM = 400_000;

    /** The most final boxes that are ever listed one by one. */
    private static final long MOST_LISTED = 20_000_000;

    /** Receives a box as the ends of each of the model's variables. It must not keep the arrays. */
    public interface Sink {
        void accept(double[] lo, double[] hi, boolean unique);
    }

    /** The number of final boxes; an upper estimate, or the largest long, if they are too many to list. */
    public final long boxCount;

    /** Whether the final boxes can be listed. */
    public final boolean isListed;

    /** Whether separate regions were merged to keep their number down. */
    public final boolean isWidened;

    /** The size of each subfunction's final list. */
    public final List<Long> listSizes = new ArrayList<>();

    private final Problem problem;
    private final List<int[]> variables = new ArrayList<>();
    private final List<Boxes> boxes = new ArrayList<>();
    private final List<Boxes> regions = new ArrayList<>();
    private final List<boolean[]> unique = new ArrayList<>();
    private final boolean hasUnused;

    /** From within the pool, once the search has ended. */
    public Cover(Search search, Workers workers, Memory memory, int maxRegions) {
        problem = search.forest.declared();
        long room = Math.min(workers.stop.isDue() ? HURRIED_ROOM : ROOM, Math.max(memory.headroom(), 0) / 64);
        TreeCover[] covers = new TreeCover[search.trees.size()];
        long share = Math.max(room / Math.max(1, Math.min(covers.length, 64)), 256);
        workers.forEach(
                covers.length,
                t -> covers[t] =
                        TreeCover.of(search.trees.get(t), workers, search.settings.width(), share, maxRegions));
        Evaluator evaluator = new Evaluator();
        double count = 1;
        boolean widened = false;
        int allowed = maxRegions;
        int searched = problem.defined() == null ? 0 : 1;
        for (int t = 0; t < covers.length; t++) {
            TreeSearch tree = search.trees.get(t);
            Boxes found = covers[t].regions();
            widened |= covers[t].widened() || found.size() > allowed;
            found = found.size() > allowed ? found.hulls(Grouping.atMost(found, allowed)) : found;
            allowed /= Math.max(1, found.size());
            boolean[] proved = new boolean[found.size()];
            for (int r = 0; r < proved.length && !workers.stop.isDue(); r++) {
                proved[r] = new Uniqueness(tree, evaluator).holds(found, r);
            }
            variables.add(Arrays.copyOf(tree.tree.variables(), tree.tree.declared()));
            regions.add(found);
            unique.add(proved);
            if (covers[t].boxes() != null) {
                boxes.add(covers[t].boxes());
            }
            count *= (double) covers[t].count();
            searched += tree.tree.declared();
            for (WorkList list : tree.lists) {
                listSizes.add(list.size());
            }
        }
        for (Node.Unknown variable : problem.variables()) {
            searched += variable.bounds.only() != null ? 1 : 0;
        }
        hasUnused = searched < problem.variables().size();
        boxCount = (long) count;
        isListed = boxes.size() == covers.length && boxCount <= MOST_LISTED;
        isWidened = widened;
    }

    public void forEachRegion(Sink sink) {
        forEachProduct(regions, true, sink);
    }

    /** The final boxes if they are {@link #isListed}, and otherwise the regions. */
    public void forEachBox(Sink sink) {
        forEachProduct(isListed ? boxes : regions, false, sink);
    }

    /** A variable that is in no tree keeps its whole range. */
    private void forEachProduct(List<Boxes> factors, boolean withProofs, Sink sink) {
        double[] lo = new double[problem.variables().size()];
        double[] hi = new double[lo.length];
        for (int v = 0; v < lo.length; v++) {
            lo[v] = problem.bounds(v).outerLo;
            hi[v] = problem.bounds(v).outerHi;
        }
        int[] choice = new int[factors.size()];
        boolean more = true;
        for (Boxes factor : factors) {
            more &= factor.size() > 0;
        }
        while (more) {
            boolean proved = withProofs && !hasUnused;
            for (int t = 0; t < choice.length; t++) {
                proved = proved && unique.get(t)[choice[t]];
                for (int j = 0; j < variables.get(t).length; j++) {
                    lo[variables.get(t)[j]] = factors.get(t).lo(choice[t], j);
                    hi[variables.get(t)[j]] = factors.get(t).hi(choice[t], j);
                }
            }
            problem.encloseDefined(lo, hi);
            sink.accept(lo, hi, proved);
            int t = choice.length - 1;
            while (t >= 0 && ++choice[t] == factors.get(t).size()) {
                choice[t--] = 0;
            }
            more = t >= 0;
        }
    }
}
