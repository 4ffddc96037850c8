package dev.dovetail.internal.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.Planted;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.Status;
import dev.dovetail.internal.solve.Request;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Processes;
import dev.dovetail.testing.Processes.Running;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** spark-submit, with a master, two workers and two executor processes, all on loopback. */
class ClusterIT {
    private static final Path JAR = Path.of(System.getProperty("dovetail.jar"));
    private static final Path HOME = JAR.resolveSibling("home");
    private static final String KRYO = "serializer=org.apache.spark.serializer.KryoSerializer";

    /** However slowly they start, the first job waits for both. */
    private static final String[] BOTH_EXECUTORS = {
        "cores.max=2",
        "scheduler.minRegisteredResourcesRatio=1",
        "scheduler.maxRegisteredResourcesWaitingTime=" + Budget.HANG_SECONDS + "s"
    };

    @TempDir
    Path folder;

    private Running submit(String master, String model, String arguments, String... settings) throws IOException {
        Files.writeString(folder.resolve("m.bch"), model);
        List<String> command = new ArrayList<>(List.of(Processes.JAVA, "-Xmx1g", "-cp", HOME.resolve("jars") + "/*"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
        for (String setting : List.of(
                "driver.host=127.0.0.1",
                "driver.bindAddress=127.0.0.1",
                "ui.enabled=false",
                "master.rest.enabled=false",
                "local.dir=" + folder)) {
            command.addAll(List.of("--conf", "spark." + setting));
        }
        for (String setting : settings) {
            command.addAll(List.of("--conf", "spark." + setting));
        }
        command.addAll(List.of(JAR.toString(), "solve", "m.bch", "--json"));
        command.addAll(List.of(arguments.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"));
        return Processes.start(folder, builder);
    }

    private static boolean logs(Running run, String text) {
        try {
            return run.err().contains(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void losingAnExecutorInMidRunCostsOnlyTime() throws Exception {
        Result local = Solver.solve(Model.parse(Cases.dense(7)));
        try (Running run = submit("local-cluster[2,1,1024]", Cases.dense(7), "--threads 1", BOTH_EXECUTORS)) {
            run.await(() -> logs(run, "Starting task 1.0 in stage 1.0"));
            Thread.sleep(500);
            List<ProcessHandle> executors = run.process().children().toList();
            assertEquals(2, executors.size());
            executors.get(0).destroyForcibly();
            assertEquals(0, run.exitCode(), run.err());
            assertTrue(logs(run, "Lost task"), "the executor held no part when it was killed: " + run.err());
            assertEquals("optimal", run.field("status"));
            assertTrue(Double.parseDouble(run.field("lower")) <= local.upper());
            assertEquals(local.upper(), Double.parseDouble(run.field("upper")), 2e-5);
        }
    }

    @Test
    void aTreeKeepsItsMinimizersAndAStoppedRunResumesLocally() throws Exception {
        String model = Cases.eggholder(60).replace("[-512,512]", "[-512,512+0*pi]");
        try (Running run = submit("local[3]", model, "-t 5 --eps-x 1e-3 --checkpoint run.ckpt", KRYO)) {
            assertTrue(run.exitCode() == 3 || run.exitCode() == 0, run.err());
            assertFalse(logs(run, "goes on alone"), run.err());
            Result fresh = Solver.solve(Model.parse(model));
            Result resumed =
                    Solver.solve(Model.parse(model), Options.defaults().withResume(folder.resolve("run.ckpt")));
            assertEquals(Status.OPTIMAL, resumed.status());
            // On a busy machine the time can run out before there is any bound.
            double lower = Double.parseDouble(run.field("lower").replace("inf", "Infinity"));
            assertTrue(lower <= fresh.upper() && resumed.lower() <= fresh.upper());
            assertTrue(run.out().contains("\"regions\":[{"));
        }
    }

    /** The checkpoint's own point does not contradict its bound. Only a better one, found by a task, does. */
    @Test
    void boundsThatCrossOnTheClusterAreAFault() throws Exception {
        Path checkpoint = folder.resolve("run.ckpt");
        Result stopped = Solver.solve(
                Model.parse(Cases.dense(5)),
                Options.defaults().withTimeout(Duration.ZERO).withCheckpoint(checkpoint));
        assertTrue(stopped.point().isEmpty());
        Planted.lowerBound(checkpoint, 100);
        try (Running run = submit("local[2]", Cases.dense(5), "--resume run.ckpt")) {
            assertEquals(1, run.exitCode(), run.err());
            assertTrue(run.out().isEmpty() && logs(run, "is above the upper bound"), run.err());
        }
    }

    @Test
    void aChainsSegmentsAreTasksAndGiveTheLocalAnswer() throws Exception {
        Result local = Solver.solve(Model.parse(Cases.varied(70)));
        try (Running run = submit("local[2]", Cases.varied(70), "-q", KRYO)) {
            assertEquals(0, run.exitCode(), run.err());
            assertTrue(logs(run, "Finished task 4.0 in stage 0.0") && !logs(run, "goes on alone"), run.err());
            assertEquals(local.lower(), Double.parseDouble(run.field("lower")));
            assertEquals(local.statistics().boxes(), Long.parseLong(run.field("boxes")));
        }
    }

    @Test
    void aRingIsSlicedLikeAnyOtherTree() throws Exception {
        String model = Cases.ring(8, "[-6,6]", "(2+sin(7*I))*sin(2*A-B+I)*cos(3*B+I^2) + (A-B)^2/40");
        Result local = Solver.solve(Model.parse(model));
        try (Running run = submit("local[2]", model, "-q", KRYO)) {
            assertEquals(0, run.exitCode(), run.err());
            assertFalse(logs(run, "goes on alone"), run.err());
            assertEquals("2", run.field("widestJoint"));
            assertTrue(Double.parseDouble(run.field("lower")) <= local.upper());
            assertEquals(local.upper(), Double.parseDouble(run.field("upper")), 1e-6 * Math.abs(local.upper()));
        }
    }

    /** The tolerance is so wide that the answer would show if the tasks had another. */
    @Test
    void constraintsAndIntegersReachTheTasks() throws Exception {
        String model = Cases.dense(4) + " constraints x*x = 5; x(1) + x(2) <= -1; integer(x(4)); end";
        Result local = Solver.solve(Model.parse(model), Options.defaults().withEquationTolerance(0.25));
        try (Running run = submit("local[2]", model, "-q --eps-h 0.25", KRYO)) {
            assertEquals(0, run.exitCode(), run.err());
            assertTrue(logs(run, "Finished task") && !logs(run, "goes on alone"), run.err());
            assertTrue(Double.parseDouble(run.field("lower")) <= local.upper());
            assertEquals(local.upper(), Double.parseDouble(run.field("upper")), 2e-5);
        }
    }

    @Test
    void aFailedJobLeavesAnAnswerAndACheckpoint() throws Exception {
        try (Running run = submit("local[2]", Cases.dense(4), "--checkpoint run.ckpt", "driver.maxResultSize=1")) {
            assertEquals(0, run.exitCode(), run.err());
            assertTrue(logs(run, "goes on alone") && Files.exists(folder.resolve("run.ckpt")), run.err());
            assertEquals("optimal", run.field("status"));
        }
    }

    @Test
    void segmentsThatAFailedJobLeavesAreSolvedByTheDriver() throws Exception {
        Result local = Solver.solve(Model.parse(Cases.varied(70)));
        try (Running run = submit("local[2]", Cases.varied(70), "-q", "driver.maxResultSize=2k")) {
            assertEquals(0, run.exitCode(), run.err());
            assertTrue(logs(run, "Finished task") && logs(run, "goes on alone"), run.err());
            assertEquals(local.lower(), Double.parseDouble(run.field("lower")));
        }
    }

    @Test
    void dynamicAllocationIsGivenABacklogUpToItsLimit() {
        SparkConf conf = new SparkConf(false).set("spark.executor.cores", "4").set("spark.task.cpus", "2");
        assertEquals(4, Cluster.slots(conf, 8));
        assertEquals(8, Cluster.slots(conf.set("spark.dynamicAllocation.enabled", "true"), 8));
        assertEquals(6, Cluster.slots(conf.set("spark.dynamicAllocation.maxExecutors", "3"), 8));
    }

    @Test
    void onlyInsideYarnIsALimitNoFailure() {
        SparkConf conf = new SparkConf(false).setMaster("yarn");
        assertEquals(3, SparkMain.exitCode(3, conf));
        assertEquals(0, SparkMain.exitCode(3, conf.set("spark.submit.deployMode", "cluster")));
        assertEquals(1, SparkMain.exitCode(1, conf));
    }

    @Test
    void tasksThatShareAnExecutorShareItsHeap() {
        Job job = new Job("auto", 0, 0, 0, Map.of(), 2, 0, 8, 2);
        assertEquals(Request.safeMemory() / 4, job.budget(Long.MAX_VALUE).budget());
    }
}
