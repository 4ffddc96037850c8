package dev.dovetail.internal.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.HdrHistogram.Histogram;

/** Distributions of batch sizes and times and of round times. Workers record into histograms of their own. */
final class Timings {
    private static final int[] PERCENTILES = {0, 10, 25, 50, 75, 90, 99, 100};

    private record Batches(Histogram sizes, Histogram microseconds) {}

    private final Map<Thread, Batches> batches = new ConcurrentHashMap<>();
    private final Histogram rounds = new Histogram(2);
    private long roundStart = System.nanoTime();

    void batch(long start, int boxes) {
        Batches own =
                batches.computeIfAbsent(Thread.currentThread(), t -> new Batches(new Histogram(3), new Histogram(2)));
        own.sizes.recordValue(boxes);
        own.microseconds.recordValue((System.nanoTime() - start) / 1000);
    }

    void round() {
        long now = System.nanoTime();
        rounds.recordValue((now - roundStart) / 1000);
        roundStart = now;
    }

    Map<String, Map<Integer, Long>> percentiles() {
        Batches all = new Batches(new Histogram(3), new Histogram(2));
        for (Batches own : batches.values()) {
            all.sizes.add(own.sizes);
            all.microseconds.add(own.microseconds);
        }
        Map<String, Map<Integer, Long>> result = new LinkedHashMap<>();
        result.put("boxes per batch", percentiles(all.sizes));
        result.put("microseconds per batch", percentiles(all.microseconds));
        result.put("microseconds per round", percentiles(rounds));
        return result;
    }

    private static Map<Integer, Long> percentiles(Histogram histogram) {
        Map<Integer, Long> values = new TreeMap<>();
        for (int percentile : PERCENTILES) {
            values.put(percentile, histogram.getValueAtPercentile(percentile));
        }
        return Collections.unmodifiableMap(values);
    }
}
