package dev.dovetail.internal.checkpoint;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.index.TileExchange;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Tree;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a checkpoint that holds a tree's cuts, and what is proved of its segments. It follows the tree's lists.
 */
final class CutsSection {

    /** More pieces, or numbers in a plan, than any function is drawn with. */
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
            length += Double.BYTES
                    + (2L * Integer.BYTES + Double.BYTES) * (cuts.segments().size() - 1);
            for (Exchange exchange : cuts.exchanges().values()) {
                length += Integer.BYTES + (long) Double.BYTES * Stored.of(exchange).numbers.length;
            }
        }
        return length;
    }

    /** An exchange function as the file has it. */
    private record Stored(int count, double[] numbers) {
        static Stored of(Exchange exchange) {
            if (exchange instanceof TileExchange tiles) {
                double[] plan = tiles.plan();
                return new Stored(plan.length, plan);
            }
            double[] pieces = ((LineExchange) exchange).pieces();
            return new Stored(pieces.length / 3, pieces);
        }

        void write(Encoder encoder) throws IOException {
            encoder.room().putInt(count);
            for (double number : numbers) {
                encoder.room().putDouble(number);
            }
        }
    }

    static void write(TreeSearch tree, Encoder encoder) throws IOException {
        Cuts cuts = of(tree);
        encoder.room().putInt(cuts == null ? 0 : cuts.segments().size());
        if (cuts == null) {
            return;
        }
        for (Segment segment : cuts.segments()) {
            encoder.room().putDouble(Objects.requireNonNull(tree.cuts()).lower(segment));
            Exchange exchange = cuts.exchanges().get(segment.top());
            if (exchange != null) {
                encoder.room().putInt(segment.top()).putInt(variable(tree, segment.top()));
                Stored.of(exchange).write(encoder);
            }
        }
        for (int k = 0; k < cuts.opening().seams().length; k++) {
            Stored.of(Objects.requireNonNull(cuts.exchanges().get(Cuts.seam(k))))
                    .write(encoder);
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
        // The segments' bounds depend on the root, and on which subfunction has which term. A change to either needs a
        // migration here.
        Opening opening = Opening.of(tree.tree);
        decoder.require(segments > 1 && stored.equals(tree.lists) && opening != null);
        Tree open = Objects.requireNonNull(opening).tree();
        Bounds[] bounds = new Bounds[tree.tree.variables().length];
        for (WorkList list : stored) {
            for (int j = 0; j < list.positions.length; j++) {
                bounds[list.positions[j]] = list.subject.bounds[j];
            }
        }
        Map<Integer, Exchange> exchanges = new HashMap<>();
        Map<Integer, Double> lowers = new HashMap<>(Map.of(0, in.readDouble()));
        while (lowers.size() < segments) {
            double lower = in.readDouble();
            int top = in.readInt();
            decoder.require(top > 0
                    && top < stored.size()
                    && in.readInt() == variable(tree, top)
                    && lowers.put(top, lower) == null);
            List<Bounds> ranges = open.subfunctions().get(top).joint(0).stream()
                    .map(position -> bounds[opening.origins()[position]])
                    .toList();
            exchanges.put(top, ranges.size() > 1 ? tiles(ranges, in, decoder) : lines(ranges.get(0), in, decoder));
        }
        for (int k = 0; k < opening.seams().length; k++) {
            exchanges.put(Cuts.seam(k), lines(bounds[opening.origins()[opening.seams()[k]]], in, decoder));
        }
        decoder.require(!lowers.containsValue(Double.NaN));
        tree.restoreCuts(new Cuts(opening, exchanges), lowers);
    }

    private static Exchange lines(Bounds range, DataInputStream in, Decoder decoder) throws IOException {
        int size = in.readInt();
        decoder.require(size > 0 && size <= MOST_PIECES);
        Exchange exchange = LineExchange.exactly(range.outerLo, range.outerHi, numbers(3 * size, in));
        decoder.require(exchange != null);
        return Objects.requireNonNull(exchange);
    }

    private static Exchange tiles(List<Bounds> ranges, DataInputStream in, Decoder decoder) throws IOException {
        int size = in.readInt();
        decoder.require(size > 0 && size <= MOST_PIECES);
        double[] range = ranges.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.outerLo, one.outerHi))
                .toArray();
        Exchange exchange = TileExchange.exactly(range, numbers(size, in));
        decoder.require(exchange != null);
        return Objects.requireNonNull(exchange);
    }

    private static double[] numbers(int count, DataInputStream in) throws IOException {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }
}
