package dev.dovetail.internal.solve;

import java.util.List;
import java.util.Map;

/**
 * What a solve cost.
 *
 * @param discards the boxes that each rule discarded, for the rules that discarded any
 * @param serialSeconds with one thread, the time outside parallel loops; else NaN
 * @param spanSeconds with one thread, the time that the search would take on endless cores; else NaN
 * @param histograms for each quantity, its value at some percentiles
 */
public record Measures(
        double seconds,
        double mergeSeconds,
        int threads,
        long boxes,
        long effort,
        long rounds,
        long steals,
        long peakBytes,
        long peakLiveBoxes,
        Map<String, Long> discards,
        List<Long> boxesByThread,
        double serialSeconds,
        double spanSeconds,
        Map<String, Map<Integer, Long>> histograms) {
    /** The same work, after which so many more seconds went by. */
    public Measures later(double more) {
        return new Measures(
                seconds + more,
                mergeSeconds,
                threads,
                boxes,
                effort,
                rounds,
                steals,
                peakBytes,
                peakLiveBoxes,
                discards,
                boxesByThread,
                serialSeconds,
                spanSeconds,
                histograms);
    }
}
