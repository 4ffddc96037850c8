package dev.dovetail.internal.cli;

import static dev.dovetail.internal.cli.CommandLineTest.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol by which AMPL and its kin call a solver. */
class AmplTest {
    @TempDir
    Path folder;

    private String stub(UnaryOperator<String> edit) throws IOException {
        Files.writeString(
                folder.resolve("m.nl"), edit.apply(Files.readString(Cases.FOLDER.resolve("nl/objective-variable.nl"))));
        return folder + "/m";
    }

    private List<String> solution() throws IOException {
        return Files.readAllLines(folder.resolve("m.sol"));
    }

    @Test
    void theSolutionFileHasThePointAndTheResultCode() throws IOException {
        String stub = stub(text -> text);
        assertEquals(
                0,
                run("", Map.of("dovetail_options", "threads 1 rel_eps_f=1e-8"), stub, "-AMPL", "timelimit=100")
                        .code());
        assertEquals(
                List.of("", "Options", "3", "1", "1", "0", "1", "0", "4", "4"),
                solution().subList(1, 11));
        assertEquals(-168.656637, Double.parseDouble(solution().get(14)), 1e-5);
        assertEquals("objno 0 0", solution().get(15));
        assertEquals(0, run(stub + ".nl -AMPL timeout=0").code());
        assertTrue(solution().contains("objno 0 400"));
        assertEquals(2, run(stub + ".nl -AMPL nonsense=1").code());
    }

    @Test
    void withNoOptionsInTheHeaderEveryValueFollowsTheMessage() throws IOException {
        assertEquals(
                0,
                run(stub(text -> text.replaceFirst("g3 1 1 0", "g0")) + " -AMPL")
                        .code());
        assertEquals(List.of("", "0"), solution().subList(1, 3));
        assertEquals(-168.656637, Double.parseDouble(solution().get(6)), 1e-3);
        assertEquals(List.of("objno 0 0"), solution().subList(7, solution().size()));
    }

    @Test
    void crossedBoundsAreInfeasible() throws IOException {
        String stub = stub(text -> text.replaceFirst("(?m)^0 -\\S+ \\S+", "0 2 1"));
        assertEquals(0, run(stub + " -AMPL").code());
        assertTrue(
                solution().get(0).contains("infeasible; v0: the bounds are reversed"),
                solution().get(0));
        assertEquals(List.of("4", "0", "objno 0 200"), solution().subList(9, 12));
        assertEquals(2, run("solve " + stub + ".nl").code());
    }

    @ParameterizedTest
    @ValueSource(strings = {"my run.ckpt", "it's a = b.ckpt", "say \"hi\" twice"})
    void aValueMayHoldSpaces(String name) throws IOException {
        String stub = stub(text -> text);
        Path file = folder.resolve(name);
        String quoted = "checkpoint=\"" + file.toString().replace("\"", "\"\"") + "\"";
        for (List<String> words : List.of(
                List.of("checkpoint=" + file),
                List.of("checkpoint", file.toString()),
                List.of(quoted + " threads=1"),
                List.<String>of())) {
            String[] args =
                    Stream.concat(Stream.of(stub, "-AMPL"), words.stream()).toArray(String[]::new);
            assertEquals(
                    0,
                    run("", Map.of("dovetail_options", words.isEmpty() ? quoted + " threads 1" : ""), args)
                            .code(),
                    words.toString());
            Files.delete(file);
        }
    }

    @Test
    void theUsualSwitchesWork() throws IOException {
        assertTrue(
                run("-=").out().contains("rel_eps_f") && run("-?").out().startsWith("usage: dovetail [options] stub"));
        String stub = stub(text -> text);
        for (String line : List.of("-s " + stub, "-e -s " + stub + ".nl threads=1", stub + " wantsol=1")) {
            assertEquals(0, run(line).code());
            assertTrue(solution().contains("objno 0 0"));
            Files.delete(folder.resolve("m.sol"));
        }
    }
}
