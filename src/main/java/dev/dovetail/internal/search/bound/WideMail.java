package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.index.Tiles;
import dev.dovetail.internal.index.WideInbox;
import dev.dovetail.internal.index.WideOutbox;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.search.state.Face;
import dev.dovetail.internal.search.state.Port;

/** One face's inbox and outbox, for the length of a pass, with each box's tile. */
final class WideMail {
    private final int width;
    final WideInbox inbox;
    final WideOutbox outbox;

    /** By each box's place in the list. */
    int[] tileOf = new int[0];

    private final Tiles tiles = new Tiles();
    private long charged;

    WideMail(int width) {
        this.width = width;
        inbox = new WideInbox(width);
        outbox = new WideOutbox(width);
    }

    /** Starts on a list of so many boxes. Any threads may then {@link #enrol} its shards. */
    void start(int boxes) {
        tileOf = tileOf.length < boxes ? new int[boxes + boxes / 2] : tileOf;
        tiles.open(boxes);
    }

    /** Finds the tiles of a shard's boxes. {@code start} is the shard's place in the list. */
    void enrol(Face face, Shard shard, Layout layout, int start) {
        int first = layout.cells(face.coordinates[0]);
        int second = layout.cells(face.coordinates[width / 2]);
        int third = layout.cells(face.coordinates[width - 1]);
        for (int box = 0; box < shard.size(); box++) {
            tileOf[start + box] = tiles.number(
                    Layout.cell(shard.get(first, box)),
                    Layout.cell(shard.get(second, box)),
                    Layout.cell(shard.get(third, box)));
        }
    }

    /** Once all shards are enrolled: hears the other sides if asked, and empties the outbox. */
    void open(Face face, boolean hears, boolean speaks, boolean concurrent) {
        tiles.close(face.cells);
        Port<Profile> narrow = face.narrow;
        if (hears && narrow != null) {
            outbox.open(narrow.incoming);
            outbox.collect(face.outgoing);
        }
        if (hears) {
            inbox.deliver(narrow != null ? face.outgoing : face.incoming, tiles);
        }
        if (speaks) {
            outbox.open(tiles, concurrent);
        }
    }

    void collect(Face face) {
        outbox.collect(face.outgoing);
        if (face.narrow != null) {
            face.outgoing.writeTo(face.narrow.outgoing);
        }
    }

    /** Counts what it has grown by. It is kept for as long as the search runs. */
    void charge(Memory memory) {
        long bytes = tiles.bytes() + inbox.bytes() + outbox.bytes() + (long) Integer.BYTES * tileOf.length;
        memory.charge(bytes - charged);
        charged = bytes;
    }
}
