package dev.dovetail.internal.checkpoint;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.state.WorkList;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a checkpoint that holds a tree's cuts, and what is proved of its segments. It follows the tree's lists.
 */
final class CutsSection {
    private static final int PIECE_BYTES = 3 * Double.BYTES;

    /** More pieces than any function is drawn with. */
    private static final int MOST_PIECES = 1 << 20;

    private CutsSection() {}

    static @Nullable Cuts of(TreeSearch tree) {
        CutSearch search = tree.cuts();
        return search == null ? null : search.cuts();
    }

    static long length(TreeSearch tree) {
        Cuts cuts = of(tree);
        long length = Integer.BYTES;
        if (cuts != null) {
            length += Double.BYTES;
            for (Exchange exchange : cuts.exchanges().values()) {
                length += 3 * Integer.BYTES + Double.BYTES + (long) PIECE_BYTES * exchange.size();
            }
        }
        return length;
    }

    static void write(TreeSearch tree, Encoder encoder) throws IOException {
        Cuts cuts = of(tree);
        encoder.room().putInt(cuts == null ? 0 : cuts.segments().size());
        for (Segment segment : cuts == null ? List.<Segment>of() : cuts.segments()) {
            encoder.room().putDouble(Objects.requireNonNull(tree.cuts()).lower(segment));
            Exchange exchange = Objects.requireNonNull(cuts).exchanges().get(segment.top());
            if (exchange != null) {
                encoder.room()
                        .putInt(segment.top())
                        .putInt(variable(tree, segment.top()))
                        .putInt(exchange.size());
                for (int piece = 0; piece < exchange.size(); piece++) {
                    encoder.room()
                            .putDouble(exchange.end(piece))
                            .putDouble(exchange.left(piece))
                            .putDouble(exchange.right(piece));
                }
            }
        }
    }

    private static int variable(TreeSearch tree, int list) {
        return tree.tree.variables()[tree.lists.get(list).positions[0]];
    }

    /** {@code stored} are the tree's lists in the order of the file. */
    static void read(TreeSearch tree, List<WorkList> stored, DataInputStream in, Decoder decoder) throws IOException {
        int segments = in.readInt();
        if (segments == 0) {
            return;
        }
        // The segments depend on the root, so a change to the order of the subfunctions needs a migration here.
        decoder.require(segments > 1 && stored.equals(tree.lists));
        Map<Integer, Exchange> exchanges = new HashMap<>();
        Map<Integer, Double> lowers = new HashMap<>(Map.of(0, in.readDouble()));
        while (lowers.size() < segments) {
            double lower = in.readDouble();
            int top = in.readInt();
            decoder.require(top > 0
                    && top < stored.size()
                    && in.readInt() == variable(tree, top)
                    && lowers.put(top, lower) == null);
            exchanges.put(top, exchange(stored.get(top).subject.bounds[0], in, decoder));
        }
        decoder.require(!lowers.containsValue(Double.NaN));
        tree.restoreCuts(new Cuts(tree.tree, exchanges), lowers);
    }

    private static Exchange exchange(Bounds range, DataInputStream in, Decoder decoder) throws IOException {
        int size = in.readInt();
        decoder.require(size > 0 && size <= MOST_PIECES);
        double[] pieces = new double[3 * size];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = in.readDouble();
        }
        Exchange exchange = Exchange.exactly(range.outerLo, range.outerHi, pieces);
        decoder.require(exchange != null);
        return Objects.requireNonNull(exchange);
    }
}
