package dev.dovetail.internal.spark;

import dev.dovetail.Options;
import dev.dovetail.SparkBridge;
import dev.dovetail.internal.cli.Main;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The entry point for spark-submit. It is the ordinary command line, with a cluster behind {@code solve}. */
public final class SparkMain implements UnaryOperator<Options> {
    private final boolean threadsGiven;
    private @Nullable JavaSparkContext spark;

    private SparkMain(boolean threadsGiven) {
        this.threadsGiven = threadsGiven;
    }

    public static void main(String[] args) {
        SparkMain launcher = new SparkMain(Arrays.stream(args).anyMatch(arg -> arg.matches("--threads(=.*)?")));
        int code = Main.run(args, launcher);
        if (launcher.spark != null) {
            launcher.spark.close();
        }
        // On YARN, any call of exit counts as a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    /** Starts Spark only when a model has been read and is about to be solved. */
    @Override
    public Options apply(Options options) {
        JavaSparkContext context = new JavaSparkContext(new SparkConf()
                .setIfMissing("spark.app.name", "Dovetail")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.rpc.message.maxSize", "1024"));
        spark = context;
        int cpus = context.getConf().getInt("spark.task.cpus", 1);
        return SparkBridge.withPrelude(
                threadsGiven ? options : options.withThreads(cpus),
                (request, search, header, stop, listener) ->
                        new Driver(context, request, search, header, stop, listener).run());
    }
}
