package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.solve.Listener;
import dev.dovetail.internal.solve.Request;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs tasks on Spark, until one of its jobs fails. The driver then goes on alone, so that nothing is lost but time.
 */
final class Cluster {
    private final JavaSparkContext spark;
    private final Stop stop;
    private final Listener listener;
    final Job job;
    private volatile boolean failed;

    /** {@code threads} are those of one task. */
    Cluster(JavaSparkContext spark, Request request, int threads, Stop stop, Listener listener) {
        this.spark = spark;
        this.stop = stop;
        this.listener = listener;
        SparkConf conf = spark.getConf();
        int cores = spark.isLocal() ? spark.defaultParallelism() : conf.getInt("spark.executor.cores", 0);
        job = Job.of(request, threads, cores, conf.getInt("spark.task.cpus", 1));
    }

    /** Sends a model to the executors, as they come to need it. */
    SharedModel share(Problem problem, int widestJoint) {
        return new SharedModel(spark.broadcast(Parcels.wrap(ShippedProblem.of(problem))), widestJoint);
    }

    /** The tasks to have at once; 0 after a failure. */
    int slots() {
        return failed ? 0 : slots(spark.getConf(), spark.defaultParallelism());
    }

    /** Dynamic allocation adds executors only while tasks are waiting, so it is given twice as many as can run. */
    static int slots(SparkConf conf, int cores) {
        long wanted = cores;
        if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
            long most = (long) conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
                    * conf.getInt("spark.executor.cores", 1);
            wanted = Math.max(wanted, Math.min(2 * wanted, most));
        }
        return (int) Math.max(1, wanted / conf.getInt("spark.task.cpus", 1));
    }

    /** Starts a task on each input, in their order. */
    <T extends Serializable> Tasks<T> start(
            List<? extends Serializable> inputs, Function<byte[], byte[]> task, Class<T> output) {
        JavaRDD<byte[]> parcels = spark.parallelize(
                        inputs.stream().map(Parcels::wrap).toList(), inputs.size())
                .map(task);
        return new Tasks<>(parcels.rdd(), output, stop, this::fail);
    }

    /** Runs a task on each input. Empty if the job fails, or if the solve is stopped first. */
    <T extends Serializable> List<T> run(
            List<? extends Serializable> inputs, Function<byte[], byte[]> task, Class<T> output) {
        SortedMap<Integer, T> outputs = start(inputs, task, output).await(() -> false);
        return outputs.size() == inputs.size() ? List.copyOf(outputs.values()) : List.of();
    }

    private void fail(Throwable cause) {
        failed = true;
        // A signal stops Spark and the solve at the same time, in either order.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        if (!stop.isDue()) {
            listener.warning("a Spark job failed, so the driver goes on alone: "
                    + cause.toString().lines().findFirst().orElse(""));
        }
    }
}
