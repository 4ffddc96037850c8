package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.choose.Chooser;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A second search of a tree's objective under another structure, which shares its points and bounds with the first.
 *
 * <p>It starts from the hull of the first one's live boxes. That holds every minimizer that they do, so a bound over it
 * is a bound over them.
 */
final class Companion {
    final TreeSearch search;

    private final Context context;
    private final TreeSearch main;

    private Companion(Context context, TreeSearch main, TreeSearch search) {
        this.context = context;
        this.main = main;
        this.search = search;
    }

    /** The other tree has the same variables, but for hidden ones. Null if there are no live boxes. */
    static @Nullable Companion start(Context context, TreeSearch main, Forest forest, Tree other) {
        double[] lo = new double[main.tree.variables().length];
        double[] hi = new double[lo.length];
        Arrays.fill(lo, INF);
        Arrays.fill(hi, -INF);
        for (WorkList list : main.lists) {
            for (BoxCursor box = list.cursor(); box.next(); ) {
                for (int j = 0; j < list.positions.length; j++) {
                    int position = list.positions[j];
                    lo[position] = list.carried.get(j) ? lo[position] : Math.min(lo[position], box.lo(j));
                    hi[position] = list.carried.get(j) ? hi[position] : Math.max(hi[position], box.hi(j));
                }
            }
        }
        if (IntStream.range(0, other.variables().length).anyMatch(position -> lo[position] > hi[position])) {
            return null;
        }
        Kernels kernels = new Kernels(context.settings.parts().has(Feature.POLYNOMIALS));
        TreeSearch search = new TreeSearch(context.forPart(forest), forest, other, kernels);
        search.lists.forEach(list -> list.addWhole(lo, hi));
        search.restore(-INF, INF);
        share(main, search);
        search.seed();
        return new Companion(context, main, search);
    }

    /**
     * Runs rounds while {@code isBehind} says so and the gap is too wide. False if it can go no further, and has been
     * released.
     */
    boolean keepPace(double tolerance, BooleanSupplier isBehind) {
        report();
        while (isBehind.getAsBoolean() && main.certificate.gap() > tolerance) {
            share(main, search);
            search.advance(tolerance, () -> false);
            report();
            if (context.workers.stop.isDue() || context.memory.isFull() || isExhausted()) {
                release();
                return false;
            }
        }
        return true;
    }

    /** Whether doubles can do no better in this way. */
    boolean isExhausted() {
        return search.review() == Chooser.Review.EXHAUSTED;
    }

    private void report() {
        share(search, main);
        main.certificate.raiseLower(search.certificate.lower());
    }

    /** No proof reads the hidden variables of a witness. */
    private static void share(TreeSearch from, TreeSearch to) {
        double[] witness = from.certificate.witness();
        if (witness != null && from.certificate.upper() < to.certificate.upper()) {
            to.certificate.offer(from.certificate.upper(), Arrays.copyOf(witness, to.tree.variables().length));
        }
    }

    void release() {
        search.forgetBoxes();
    }
}
