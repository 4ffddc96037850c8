package dev.dovetail.internal.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.grid.Shelf.Room;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.testing.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShelfTest {
    /** They fill three pages, and two more are taken than were laid out. */
    @Test
    void noTwoRoomsOverlap() {
        int length = 100_000;
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        Shelf<int[]> shelf = new Shelf<>(int[]::new, Integer.BYTES, length, 23);
        shelf.build(workers);
        workers.shutdown();
        List<Room<int[]>> rooms = Stream.generate(shelf::take).limit(25).toList();
        for (Room<int[]> room : rooms) {
            assertEquals(length, room.length());
            assertTrue(Arrays.stream(room.page(), room.from(), room.from() + length)
                    .allMatch(value -> value == 0));
            Arrays.fill(room.page(), room.from(), room.from() + length, 1);
        }
        assertSame(rooms.get(0).page(), rooms.get(1).page());
    }
}
