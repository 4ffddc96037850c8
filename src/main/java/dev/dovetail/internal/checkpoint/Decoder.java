package dev.dovetail.internal.checkpoint;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.WorkList;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Checks a checkpoint, and adds its work to a search that has not started. */
public final class Decoder {
    /** Opens the checkpoint's bytes, which are read twice: nothing is believed before the checksum is. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /**
     * Takes only every {@code of}-th box, starting at {@code index}, of the longest list. The shares cover the whole.
     */
    public record Share(int index, int of) {
        public static final Share ALL = new Share(0, 1);
    }

    private final String name;
    private final int version;
    private final DataInputStream in;
    private final Search search;

    private Decoder(String name, int version, DataInputStream in, Search search) {
        this.version = version;
        this.name = name;
        this.in = in;
        this.search = search;
    }

    /**
     * Returns the checkpoint's own header.
     *
     * @param expected the fingerprint and the method that it must have
     * @param divided the subfunction, counted through all trees, whose list the share applies to
     */
    public static Header read(String name, Bytes bytes, Header expected, Search search, int divided, Share share)
            throws IOException {
        int version;
        try (InputStream raw = bytes.open()) {
            version = verify(name, raw);
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(bytes.open(), 1 << 16))) {
            in.skipNBytes(Header.PREFIX);
            Decoder decoder = new Decoder(name, version, in, search);
            Header header = decoder.header(expected);
            decoder.trees(divided, share);
            return header;
        } catch (EOFException e) {
            throw new Refusal(name, "the checkpoint is damaged: its counts do not fit its length");
        }
    }

    /** Returns the format version. */
    private static int verify(String name, InputStream raw) throws IOException {
        byte[] prefix = raw.readNBytes(Header.PREFIX);
        int known = Math.min(prefix.length, Header.MAGIC.length);
        if (!Arrays.equals(prefix, 0, known, Header.MAGIC, 0, known)) {
            throw new Refusal(name, "this is not a Dovetail checkpoint, or its start is damaged");
        }
        if (prefix.length < Header.PREFIX) {
            throw new Refusal(name, "the checkpoint is truncated");
        }
        int version = ByteBuffer.wrap(prefix).getInt(Header.MAGIC.length);
        if (version > Header.VERSION) {
            throw new Refusal(
                    name,
                    "the checkpoint has format version " + version
                            + ", from a newer Dovetail; this one reads up to version " + Header.VERSION);
        }
        CRC32C checksum = new CRC32C();
        checksum.update(prefix);
        byte[] buffer = new byte[1 << 16];
        long left = ByteBuffer.wrap(prefix).getLong(Header.MAGIC.length + Integer.BYTES);
        for (int read = 1; left > 0 && read > 0; left -= read) {
            read = raw.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
            checksum.update(buffer, 0, read);
        }
        byte[] trailer = raw.readNBytes(Integer.BYTES + 1);
        if (trailer.length < Integer.BYTES) {
            throw new Refusal(name, "the checkpoint is truncated");
        }
        if (trailer.length > Integer.BYTES || ByteBuffer.wrap(trailer).getInt() != (int) checksum.getValue()) {
            throw new Refusal(name, "the checkpoint is damaged: its checksum does not match");
        }
        return version;
    }

    /**
     * The chosen ranges of a checkpoint; empty if it has none. They are not checked: they only say which model to set
     * up, and {@link #read} then refuses a file that is damaged or belongs to another.
     */
    static String ranges(Bytes bytes) throws IOException {
        try (DataInputStream in = new DataInputStream(bytes.open())) {
            byte[] prefix = new byte[Header.PREFIX];
            in.readFully(prefix);
            return ByteBuffer.wrap(prefix).getInt(Header.MAGIC.length) < Header.RANGES ? "" : ranges(in);
        }
    }

    private static String ranges(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readUnsignedShort()), StandardCharsets.US_ASCII);
    }

    private Header header(Header expected) throws IOException {
        String ranges = version >= Header.RANGES ? ranges(in) : "";
        byte[] fingerprint = in.readNBytes(expected.fingerprint().length);
        if (!Arrays.equals(fingerprint, expected.fingerprint())) {
            throw new Refusal(name, "the checkpoint belongs to another model");
        }
        String method = new String(in.readNBytes(in.readUnsignedByte()), StandardCharsets.US_ASCII);
        if (!method.equals(expected.method())) {
            throw new Refusal(
                    name, "the checkpoint was written by the method " + method + ", and only that can resume it");
        }
        return new Header(fingerprint, method, in.readLong(), in.readLong(), ranges);
    }

    void require(boolean condition) {
        if (!condition) {
            throw new Refusal(name, "the checkpoint is damaged: its contents do not fit the model");
        }
    }

    private int[] integers(int count) throws IOException {
        require(count > 0 && count <= search.forest.problem().variables().size());
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.readInt();
        }
        return values;
    }

    private void trees(int divided, Share share) throws IOException {
        require(in.readInt() == search.trees.size());
        Map<Integer, TreeSearch> byFirstVariable = new HashMap<>();
        WorkList dividedList = null;
        int number = 0;
        for (TreeSearch tree : search.trees) {
            byFirstVariable.put(tree.tree.variables()[0], tree);
            for (WorkList list : tree.lists) {
                dividedList = number++ == divided ? list : dividedList;
            }
        }
        while (!byFirstVariable.isEmpty()) {
            int[] variables = integers(in.readInt());
            TreeSearch tree = byFirstVariable.remove(variables[0]);
            require(tree != null && Arrays.equals(variables, tree.tree.variables()));
            tree(Objects.requireNonNull(tree), dividedList, share);
        }
    }

    private void tree(TreeSearch tree, @Nullable WorkList dividedList, Share share) throws IOException {
        double lower = in.readDouble();
        double floor = in.readDouble();
        require(!Double.isNaN(lower) && !Double.isNaN(floor));
        tree.restore(lower, floor);
        if (in.readBoolean()) {
            double[] point = new double[tree.tree.variables().length];
            for (int i = 0; i < point.length; i++) {
                point[i] = in.readDouble();
            }
            tree.offer(point);
        }
        // Lists are matched by their variables, so the order of subfunctions and of coordinates is free to change.
        Map<Set<Integer>, Deque<WorkList>> byVariables = new HashMap<>();
        for (WorkList list : tree.lists) {
            Set<Integer> key = new HashSet<>(modelVariables(tree, list));
            byVariables.putIfAbsent(key, new ArrayDeque<>(1));
            Objects.requireNonNull(byVariables.get(key)).add(list);
        }
        require(in.readInt() == tree.lists.size());
        List<WorkList> inOrder = new ArrayList<>();
        while (inOrder.size() < tree.lists.size()) {
            int size = in.readInt();
            int commons = in.readInt();
            List<Integer> stored = Arrays.stream(integers(size)).boxed().toList();
            WorkList found = byVariables
                    .getOrDefault(new HashSet<>(stored), new ArrayDeque<>(0))
                    .poll();
            require(found != null && found.positions.length == size && found.subject.commons == commons);
            WorkList list = Objects.requireNonNull(found);
            int[] order = stored.stream()
                    .mapToInt(modelVariables(tree, list)::indexOf)
                    .toArray();
            boxes(list, order, list.equals(dividedList) ? share : Share.ALL);
            inOrder.add(list);
        }
        if (version >= Header.CUT) {
            CutsSection.read(tree, inOrder, in, this);
        }
    }

    private static List<Integer> modelVariables(TreeSearch tree, WorkList list) {
        return Arrays.stream(list.positions)
                .mapToObj(p -> tree.tree.variables()[p])
                .toList();
    }

    private void boxes(WorkList list, int[] order, Share share) throws IOException {
        double[] lo = new double[order.length];
        double[] hi = new double[order.length];
        boolean[] open = new boolean[order.length];
        ByteBuffer record = ByteBuffer.allocate(16 * order.length + list.subject.commons);
        long count = in.readLong();
        for (long box = 0; box < count; box++) {
            in.readFully(record.clear().array());
            for (int j : order) {
                lo[j] = record.getDouble();
                hi[j] = record.getDouble();
                Bounds bounds = list.subject.bounds[j];
                require(bounds.outerLo <= lo[j]
                        && lo[j] <= hi[j]
                        && hi[j] <= bounds.outerHi
                        && lo[j] < INF
                        && hi[j] > -INF);
            }
            for (int e = 0; e < list.subject.commons; e++) {
                open[order[e]] = record.get() != 0;
            }
            if (box % share.of == share.index) {
                list.add(lo, hi, open);
            }
        }
    }
}
