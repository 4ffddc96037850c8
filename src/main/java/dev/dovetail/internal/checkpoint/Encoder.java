package dev.dovetail.internal.checkpoint;

import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** Writes a search in the checkpoint format, straight from its lists. The search must be between rounds. */
public final class Encoder {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final CRC32C checksum = new CRC32C();

    private Encoder(OutputStream out) {
        this.out = out;
    }

    public static void write(Search search, Header header, OutputStream out) throws IOException {
        byte[] method = header.method().getBytes(StandardCharsets.US_ASCII);
        Encoder encoder = new Encoder(out);
        boolean anyCut = search.trees.stream().anyMatch(tree -> CutsSection.of(tree) != null);
        byte[] ranges = header.ranges().getBytes(StandardCharsets.US_ASCII);
        int plain = search.forest.widestJoint() > 1 ? Header.WIDE : anyCut ? Header.CUT : 1;
        int version = ranges.length > 0 ? Header.RANGES : plain;
        int extra = ranges.length > 0 ? Short.BYTES + ranges.length : 0;
        boolean cut = version >= Header.CUT;
        encoder.buffer.put(Header.MAGIC).putInt(version).putLong(length(search, cut) + method.length + extra);
        if (extra > 0) {
            encoder.buffer.putShort((short) ranges.length).put(ranges);
        }
        encoder.buffer.put(header.fingerprint()).put((byte) method.length).put(method);
        encoder.buffer.putLong(header.boxes()).putLong(header.effort()).putInt(search.trees.size());
        for (TreeSearch tree : search.trees) {
            encoder.tree(tree);
            if (cut) {
                CutsSection.write(tree, encoder);
            }
        }
        encoder.flush();
        out.write(
                ByteBuffer.allocate(4).putInt((int) encoder.checksum.getValue()).array());
    }

    private static long length(Search search, boolean cut) {
        long length = 32 + 1 + 8 + 8 + 4;
        for (TreeSearch tree : search.trees) {
            long n = tree.tree.variables().length;
            length += cut ? CutsSection.length(tree) : 0;
            length += 4 + 4 * n + 16 + 1 + (tree.certificate.witness() == null ? 0 : 8 * n) + 4;
            for (WorkList list : tree.lists) {
                length += 8 + 4L * list.positions.length + 8;
                length += list.size() * (16L * list.positions.length + list.subject.commons);
            }
        }
        return length;
    }

    private void tree(TreeSearch tree) throws IOException {
        int[] variables = tree.tree.variables();
        room().putInt(variables.length);
        for (int variable : variables) {
            room().putInt(variable);
        }
        double[] best = tree.certificate.witness();
        room().putDouble(tree.certificate.lower())
                .putDouble(tree.certificate.floor())
                .put((byte) (best == null ? 0 : 1));
        for (double x : best == null ? new double[0] : best) {
            room().putDouble(x);
        }
        room().putInt(tree.lists.size());
        for (WorkList list : tree.lists) {
            room().putInt(list.positions.length).putInt(list.subject.commons);
            for (int position : list.positions) {
                room().putInt(variables[position]);
            }
            room().putLong(list.size());
            for (BoxCursor box = list.cursor(); box.next(); ) {
                for (int j = 0; j < list.positions.length; j++) {
                    room().putDouble(box.lo(j)).putDouble(box.hi(j));
                }
                for (int e = 0; e < list.subject.commons; e++) {
                    room().put((byte) (box.isOpen(e) ? 1 : 0));
                }
            }
        }
    }

    ByteBuffer room() throws IOException {
        if (buffer.remaining() < 32) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        checksum.update(buffer.array(), 0, buffer.position());
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
