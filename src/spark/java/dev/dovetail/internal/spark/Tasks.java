package dev.dovetail.internal.spark;

import dev.dovetail.internal.parallel.Stop;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * A Spark job that is running. Each task's output can be had as soon as that task ends, which Spark's Java API does not
 * offer.
 */
final class Tasks<T extends Serializable> {
    private static final long POLL_MILLIS = 50;

    private record Arrival(int task, byte[] parcel) {}

    private record Only() implements Function1<Iterator<byte[]>, byte[]>, Serializable {
        @Override
        public byte[] apply(Iterator<byte[]> parcels) {
            return parcels.next();
        }
    }

    private final Class<T> type;
    private final Stop stop;
    private final Consumer<Throwable> onFailure;
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final FutureAction<BoxedUnit> action;
    private int awaited;

    /** Each partition holds one parcel. */
    Tasks(RDD<byte[]> parcels, Class<T> type, Stop stop, Consumer<Throwable> onFailure) {
        this.type = type;
        this.stop = stop;
        this.onFailure = onFailure;
        awaited = parcels.getNumPartitions();
        List<Object> partitions =
                IntStream.range(0, awaited).<Object>mapToObj(Integer::valueOf).toList();
        action = parcels.context()
                .submitJob(
                        parcels,
                        new Only(),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (task, parcel) -> {
                            arrivals.add(new Arrival((Integer) task, parcel));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    /** Whether no more output will come: all has, or the job has failed, or it was called off. */
    boolean isOver() {
        return awaited <= 0;
    }

    /** Waits until it is over, or {@code pause} says so. Returns the outputs that are new, by their tasks' numbers. */
    SortedMap<Integer, T> await(BooleanSupplier pause) {
        SortedMap<Integer, T> outputs = new TreeMap<>();
        do {
            // Read before the queue, so that nothing can have arrived in between.
            boolean hasEnded = action.isCompleted();
            Arrival arrival = next();
            if (arrival != null) {
                outputs.put(arrival.task, Parcels.open(arrival.parcel, type));
                awaited--;
            } else if (stop.isDue()) {
                cancel();
            } else if (hasEnded) {
                awaited = 0;
                onFailure.accept(action.value().get().failed().get());
            }
        } while (!isOver() && !pause.getAsBoolean());
        return outputs;
    }

    private @Nullable Arrival next() {
        try {
            return arrivals.poll(stop.isDue() ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            stop.request(Stop.Reason.CANCELLED);
            return null;
        }
    }

    void cancel() {
        awaited = 0;
        action.cancel();
    }
}
