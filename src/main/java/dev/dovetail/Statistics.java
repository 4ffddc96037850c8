package dev.dovetail;

import dev.dovetail.internal.solve.Measures;
import dev.dovetail.internal.text.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What a solve cost. The values are measurements, and the keys of the maps are labels for people: both may change. */
public final class Statistics {
    private final Measures measures;

    Statistics(Measures measures) {
        this.measures = measures;
    }

    /** Returns the elapsed time, with the merge and with any that {@link Options#withElapsed} gave. */
    public double seconds() {
        return measures.seconds();
    }

    /** Returns the time spent merging final lists. */
    public double mergeSeconds() {
        return measures.mergeSeconds();
    }

    /** Returns the number of workers. */
    public int threads() {
        return measures.threads();
    }

    /** Returns the number of boxes evaluated, with those of any runs that this one resumed. */
    public long boxes() {
        return measures.boxes();
    }

    /** Returns the paper's effort: 1 for each value of a subfunction, and 1 for each partial derivative. */
    public long effort() {
        return measures.effort();
    }

    /** Returns the number of rounds. */
    public long rounds() {
        return measures.rounds();
    }

    /** Returns how often an idle worker took a share of another's work. */
    public long steals() {
        return measures.steals();
    }

    /** Returns the most memory that the lists and the index held. */
    public long peakBytes() {
        return measures.peakBytes();
    }

    /** Returns the most boxes that were in the lists between two rounds. */
    public long peakLiveBoxes() {
        return measures.peakLiveBoxes();
    }

    /** Returns the number of boxes that each rule discarded. */
    public Map<String, Long> discards() {
        return Collections.unmodifiableMap(measures.discards());
    }

    /** Returns the number of boxes that each thread evaluated, the largest first. */
    public List<Long> boxesByThread() {
        return List.copyOf(measures.boxesByThread());
    }

    /** Returns, for a solve on one thread, the time outside work that more threads would share. */
    public OptionalDouble serialSeconds() {
        return present(measures.serialSeconds());
    }

    /** Returns, for a solve on one thread, the longest chain of dependent work: the time on endless cores. */
    public OptionalDouble spanSeconds() {
        return present(measures.spanSeconds());
    }

    /** Returns, for each quantity its values by percentile, if {@link Options#withHistograms} asked. */
    public Map<String, Map<Integer, Long>> histograms() {
        return Collections.unmodifiableMap(measures.histograms());
    }

    private static OptionalDouble present(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return Numbers.fixed(seconds(), 2) + " s on " + Numbers.count(threads(), "thread", "threads") + ", "
                + Numbers.count(boxes(), "box", "boxes");
    }
}
