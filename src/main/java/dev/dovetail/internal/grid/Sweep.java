package dev.dovetail.internal.grid;

import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** The messages in one direction along a tree, in the orders in which they can be worked out and corrected. */
final class Sweep {
    /** The levels of a band, as a rule. */
    static final int BAND = 64;

    /** Some levels in a row. The messages of a level are equally far from the root, and hear only the level before. */
    record Band(List<List<Message>> levels) {
        Message last() {
            List<Message> level = levels.get(levels.size() - 1);
            return level.get(level.size() - 1);
        }
    }

    private final Network network;
    private final List<List<Message>> levels = new ArrayList<>();

    /** The messages behind each subfunction at the root. They hear no others of this sweep. */
    private final List<List<Message>> branches = new ArrayList<>();

    Sweep(Network network, boolean isUpward) {
        this.network = network;
        for (int b = 0; b < network.levels.get(0).size(); b++) {
            branches.add(new ArrayList<>());
        }
        for (int k = 0, count = network.levels.size(); k < count; k++) {
            List<Message> level = new ArrayList<>(2);
            for (int s : network.levels.get(isUpward ? count - 1 - k : k)) {
                int from = level.size();
                if (isUpward) {
                    level.add(network.behind(s));
                }
                for (int e = 1; !isUpward && e < network.parts.get(s).commons(); e++) {
                    level.add(Objects.requireNonNull(network.at(s, e).parent));
                }
                for (int m = from; m < level.size(); m++) {
                    branches.get(network.branches[s]).add(level.get(m));
                }
            }
            if (!level.isEmpty()) {
                levels.add(level);
            }
        }
    }

    /** Its levels in bands of equal length, of at most so many. */
    List<Band> bands(int longest) {
        int count = levels.isEmpty() ? 0 : (levels.size() - 1) / longest + 1;
        List<Band> bands = new ArrayList<>();
        for (int b = 0; b < count; b++) {
            bands.add(new Band(levels.subList(b * levels.size() / count, (b + 1) * levels.size() / count)));
        }
        return bands;
    }

    /** Has a band's first level hear what its neighbours say as of now. */
    void listen(Band band) {
        band.levels.get(0).forEach(message -> network.listen(message, true));
    }

    /** Works out the messages of a band that has listened. */
    void run(Band band, int pass, Workers workers) {
        for (int k = 0; k < band.levels.size() && !workers.stop.isDue(); k++) {
            List<Message> level = band.levels.get(k);
            if (k > 0) {
                level.forEach(message -> network.listen(message, false));
            }
            workers.forEach(level.size(), m -> network.workOut(level.get(m), pass, workers));
        }
    }

    /** Corrects each message for what those before it have come to say, and returns the number that have moved. */
    int correct(Workers workers) {
        AtomicInteger moved = new AtomicInteger();
        workers.forEach(branches.size(), b -> {
            BitSet stirred = new BitSet();
            double[] scratch = new double[network.store.fineness.mostPoints()];
            int count = 0;
            for (Message message : branches.get(b)) {
                count += network.correct(message, stirred, scratch) ? 1 : 0;
            }
            moved.addAndGet(count);
        });
        network.at(0, 0).gather();
        return moved.get();
    }
}
