package dev.dovetail.internal.boxes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.parallel.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShardTest {
    private static final int COLUMNS = 5;

    private final Memory memory = new Memory(1 << 20);

    private Shard empty() {
        return new Shard(COLUMNS, memory.pages(COLUMNS * Shard.PAGE_BOXES));
    }

    /** Each box is told by one number, from which all its columns follow. */
    private static void add(Shard shard, List<Long> boxes, int count, Random random) {
        int first = shard.add(count);
        random.longs(count).forEach(boxes::add);
        for (int column = 0; column < COLUMNS; column++) {
            long shift = column;
            shard.write(
                    column,
                    first,
                    count,
                    boxes.stream().skip(first).mapToLong(box -> box + shift).toArray());
        }
    }

    private static void assertHolds(List<Long> boxes, Shard shard) {
        assertEquals(boxes.size(), shard.size());
        long[] values = new long[boxes.size()];
        for (int column = 0; column < COLUMNS; column++) {
            shard.read(column, 0, values.length, values);
            for (int box = 0; box < values.length; box++) {
                assertEquals(boxes.get(box) + column, values[box]);
                assertEquals(values[box], shard.get(column, box));
            }
        }
    }

    @Test
    void aLoneBoxTakesNoWholePage() {
        empty().add(1);
        assertTrue(memory.used() < 2 * COLUMNS * Long.BYTES, memory.used() + " bytes");
    }

    @Test
    void boxesKeepTheirColumnsAsShardsGrowShrinkAndJoin() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Shard shard = empty();
            List<Long> boxes = new ArrayList<>();
            for (int step = 0; step < 8; step++) {
                int count = random.nextInt(6) == 0 ? random.nextInt(150) : random.nextInt(3);
                switch (random.nextInt(3)) {
                    case 0 -> add(shard, boxes, count, random);
                    case 1 -> {
                        Shard other = empty();
                        List<Long> more = new ArrayList<>();
                        add(other, more, count, random);
                        shard.absorb(other);
                        boxes.addAll(more);
                    }
                    default -> {
                        if (!boxes.isEmpty()) {
                            int box = random.nextInt(boxes.size());
                            shard.remove(new int[] {box}, 1);
                            boxes.set(box, boxes.get(boxes.size() - 1));
                            boxes.remove(boxes.size() - 1);
                        }
                    }
                }
                assertHolds(boxes, shard);
            }
            shard.truncate(0);
            assertEquals(0, memory.used());
        }
    }
}
