package dev.dovetail.internal.spark;

import dev.dovetail.Options;
import dev.dovetail.SparkBridge;
import dev.dovetail.internal.checkpoint.CheckpointFile;
import dev.dovetail.internal.cli.Main;
import dev.dovetail.internal.grid.Forecast;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The entry point for spark-submit. It is the ordinary command line, with a cluster behind {@code solve}. */
public final class SparkMain implements UnaryOperator<Options> {
    private static final int LIMIT_REACHED = 3;

    /** The launchers' flags, which matter more here: every executor compiles the search anew. */
    static final List<String> JAVA_FLAGS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:FreqInlineSize=50",
            "-XX:Tier4BackEdgeThreshold=2000000000",
            "-XX:Tier4InvocationThreshold=60000",
            "-XX:Tier4CompileThreshold=60000",
            "-XX:-UseCountedLoopSafepoints",
            "-XX:+UseTransparentHugePages");

    private final boolean threadsGiven;
    private @Nullable JavaSparkContext spark;

    private SparkMain(boolean threadsGiven) {
        this.threadsGiven = threadsGiven;
    }

    public static void main(String[] args) {
        SparkMain launcher = new SparkMain(Arrays.stream(args).anyMatch(arg -> arg.matches("--threads(=.*)?")));
        int code = Main.run(args, launcher);
        if (launcher.spark != null) {
            code = exitCode(code, launcher.spark.getConf());
            launcher.spark.close();
        }
        // On YARN, any call of exit counts as a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    /**
     * YARN runs a driver again if it exits with any code but 0. Reaching a limit is no failure, and the status tells of
     * it.
     */
    static int exitCode(int code, SparkConf conf) {
        boolean inYarn = conf.get("spark.master", "").equals("yarn")
                && conf.get("spark.submit.deployMode", "client").equals("cluster");
        return inYarn && code == LIMIT_REACHED ? 0 : code;
    }

    /**
     * Whether the long trees are the work: any other is left to the driver, and has no subfunction larger than theirs.
     */
    private static boolean isForSegments(Search search) {
        return search.trees.stream().anyMatch(TreeSearch::mayCut)
                && search.trees.stream()
                        .allMatch(one ->
                                one.mayCut() || one.tree.subfunctions().stream().allMatch(Forecast::suits));
    }

    /** Starts Spark only when a model has been read and is about to be solved. */
    @Override
    public Options apply(Options options) {
        JavaSparkContext context = new JavaSparkContext(new SparkConf()
                .setIfMissing("spark.app.name", "Dovetail")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.executor.defaultJavaOptions", String.join(" ", JAVA_FLAGS))
                .setIfMissing("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.rpc.message.maxSize", "1024"));
        spark = context;
        int cpus = context.getConf().getInt("spark.task.cpus", 1);
        int driverCores = context.getConf().getInt("spark.driver.cores", 0);
        return SparkBridge.withPrelude(
                threadsGiven || driverCores == 0 ? options : options.withThreads(driverCores),
                (request, search, header, stop, listener) -> {
                    Cluster cluster =
                            new Cluster(context, request, threadsGiven ? request.threads() : cpus, stop, listener);
                    if (!isForSegments(search)) {
                        return new Driver(cluster, request, search, header, stop, listener).run();
                    }
                    // Dividing a long chain's domain gains nothing, since every part would have to search all the other
                    // links.
                    search.offload(new Segments(cluster, stop));
                    return request.resume() == null ? header : CheckpointFile.resume(request.resume(), header, search);
                });
    }
}
